import struct
import zlib

import pytest
from PIL import ExifTags, Image, PngImagePlugin

from tarama.core.errors import TaramaError
from tarama.photos.cleaning import clean_photo
from tests.photos.pictures import opened, picture

ORIENTATION, MAKE, GPS = ExifTags.Base.Orientation, ExifTags.Base.Make, ExifTags.Base.GPSInfo
SECRET = b"the surveyor's home"


def exif(tags):
    made = Image.Exif()
    made.update(tags)
    return made.tobytes()


def red_corner(content):
    image = opened(content)
    corners = {
        f"{row} {side}": image.getpixel((x, y))
        for row, y in (("top", 2), ("bottom", image.height - 3))
        for side, x in (("left", 2), ("right", image.width - 3))
    }
    return image.size, *(name for name, (red, _, blue) in corners.items() if red > blue)


def png_that_claims(side):
    content = picture(file_format="PNG")
    header = b"IHDR" + struct.pack(">II", side, side) + content[24:29]
    return content[:12] + header + struct.pack(">I", zlib.crc32(header)) + content[33:]


@pytest.mark.parametrize(
    ("file_format", "mode"),
    [("JPEG", "RGB"), ("JPEG", "CMYK"), ("PNG", "RGBA"), ("PNG", "P"), ("WEBP", "RGB")],
)
def test_any_usual_image_becomes_a_jpeg_of_the_same_picture(file_format, mode):
    kept = clean_photo(picture(file_format=file_format, mode=mode)).full
    assert (opened(kept).format, red_corner(kept)) == ("JPEG", ((80, 40), "top left"))


def test_a_large_photo_is_shrunk_in_proportion():
    photo = clean_photo(picture((4096, 1024)))
    assert (opened(photo.full).size, opened(photo.thumbnail).size) == ((2048, 512), (320, 80))


# EXIF 2.32, tag 274, says where the stored picture's first row and column belong.
@pytest.mark.parametrize(
    ("orientation", "size", "corner"),
    [
        (0, (80, 40), "top left"),
        (1, (80, 40), "top left"),
        (2, (80, 40), "top right"),
        (3, (80, 40), "bottom right"),
        (4, (80, 40), "bottom left"),
        (5, (40, 80), "top left"),
        (6, (40, 80), "top right"),
        (7, (40, 80), "bottom right"),
        (8, (40, 80), "bottom left"),
    ],
)
def test_the_pixels_are_turned_upright(orientation, size, corner):
    photo = clean_photo(picture(exif=exif({ORIENTATION: orientation})))
    assert red_corner(photo.full) == red_corner(photo.thumbnail) == (size, corner)


def test_a_tag_of_the_wrong_type_does_not_cost_the_photo():
    sound = exif({ORIENTATION: 6, MAKE: "Camera"})
    text_as_resolution = sound.replace(b"\x01\x0f\x00\x02", b"\x01\x1a\x00\x02")
    assert text_as_resolution != sound
    assert red_corner(clean_photo(picture(exif=text_as_resolution)).full) == ((40, 80), "top right")


@pytest.mark.parametrize("file_format", ["JPEG", "PNG", "WEBP"])
def test_no_position_or_other_metadata_is_kept(file_format):
    tags = exif({MAKE: SECRET.decode(), GPS: {1: "N", 2: (41.0, 0.0, 18.0)}})
    text = PngImagePlugin.PngInfo()
    text.add_text("comment", SECRET)
    sent = picture(file_format=file_format, exif=tags, comment=SECRET, xmp=SECRET, pnginfo=text) + SECRET
    assert opened(sent).getexif().get_ifd(GPS)
    for kept in vars(clean_photo(sent)).values():
        assert SECRET not in kept
        assert [marker for marker, _ in opened(kept).applist] == ["APP0"]  # The JFIF header alone.


REFUSED = {
    "nothing": (b"", "not_a_photo"),
    "text": (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not_a_photo"),
    "HEIC": (b"\0\0\0\x18ftypheic\0\0\0\0mif1heic" + bytes(200), "not_a_photo"),
    "GIF": (picture(file_format="GIF"), "not_a_photo"),
    "a truncated JPEG": (picture()[:-40], "not_a_photo"),
    "a truncated PNG": (picture(file_format="PNG")[:-60], "not_a_photo"),
    "a truncated WebP": (picture(file_format="WEBP")[:-20], "not_a_photo"),
    "81 megapixels": (png_that_claims(9000), "photo_too_large"),
    "a decompression bomb": (png_that_claims(60_000), "photo_too_large"),
}


@pytest.mark.parametrize("kind", REFUSED)
def test_the_real_type_and_size_are_checked(kind):
    content, code = REFUSED[kind]
    with pytest.raises(TaramaError) as refusal:
        clean_photo(content)
    assert refusal.value.code == code
