"""Turn an upload into a photo that is safe to keep and show."""

import io
import struct
import warnings
from dataclasses import dataclass

from PIL import ExifTags, Image

from tarama.core.errors import TaramaError

MAX_PHOTO_BYTES = 20 * 1024 * 1024
MAX_PIXELS = 64_000_000
KEPT_SIDE = 2048
THUMBNAIL_SIDE = 320

# A camera's faulty tags are dropped anyway, and a warning of them would break the log's lines of JSON.
warnings.filterwarnings("ignore", category=UserWarning, module=r"PIL\.")
# What makes a picture upright, by its EXIF orientation.
_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}


@dataclass(frozen=True)
class CleanPhoto:
    full: bytes
    thumbnail: bytes


def clean_photo(content: bytes) -> CleanPhoto:
    """Upright JPEGs made from the pixels alone, so that no position, name or hidden payload comes along."""
    too_large = TaramaError(
        "photo_too_large", megapixels=MAX_PIXELS // 10**6, megabytes=MAX_PHOTO_BYTES // 2**20
    )
    if len(content) > MAX_PHOTO_BYTES:
        raise too_large
    try:
        with Image.open(io.BytesIO(content), formats=("JPEG", "PNG", "WEBP")) as image:
            if image.width * image.height > MAX_PIXELS:
                raise too_large
            image.draft("RGB", (KEPT_SIDE, KEPT_SIDE))
            pixels = _upright(image)
    except Image.DecompressionBombError as error:
        raise too_large from error
    except (OSError, ValueError, SyntaxError) as error:
        raise TaramaError("not_a_photo") from error
    pixels.info.clear()
    return CleanPhoto(_jpeg(pixels, KEPT_SIDE), _jpeg(pixels, THUMBNAIL_SIDE))


def _upright(image: Image.Image) -> Image.Image:
    """Not `exif_transpose`, which writes the other tags back and fails on one that a camera got wrong."""
    pixels = image.convert("RGB")
    try:
        return pixels.transpose(_TURNS[image.getexif()[ExifTags.Base.Orientation]])
    except (KeyError, SyntaxError, struct.error):
        return pixels


def _jpeg(pixels: Image.Image, longest_side: int) -> bytes:
    pixels.thumbnail((longest_side, longest_side))
    encoded = io.BytesIO()
    pixels.save(encoded, "JPEG", quality=85)
    return encoded.getvalue()
