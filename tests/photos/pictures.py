"""Made-up photos."""

import hashlib
import io

from PIL import Image

RED, BLUE = (255, 0, 0), (0, 0, 255)


def picture(size=(80, 40), file_format="JPEG", mode="RGB", **options):
    """Blue, with a red top left quarter."""
    image = Image.new("RGB", size, BLUE)
    image.paste(RED, (0, 0, size[0] // 2, size[1] // 2))
    encoded = io.BytesIO()
    image.convert(mode).save(encoded, file_format, **options)
    return encoded.getvalue()


def opened(content):
    return Image.open(io.BytesIO(content))


def sha256(content):
    return hashlib.sha256(content).hexdigest()
