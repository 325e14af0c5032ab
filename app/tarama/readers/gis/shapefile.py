"""Read a shapefile, with its Turkish letters whatever wrote it."""

import codecs
import re
import struct
from collections.abc import Callable, Mapping
from pathlib import Path

from tarama.core.errors import TaramaError
from tarama.core.messages import Message, message
from tarama.readers.gis import gdal
from tarama.readers.gis.archive import Member
from tarama.readers.gis.features import Features

FILE_CODE = struct.pack(">i", 9994)
TURKISH_LETTERS = "çğıöşüÇĞİÖŞÜ"
# What a .cpg may say. Western pages are left out: Turkish files often claim one, and differ in six letters.
CODE_PAGES = {"1254": "cp1254", "88599": "cp1254", "28599": "cp1254", "857": "cp857"}


def read_shapefile(parts: Mapping[str, Member], folder: Path, file: str, notices: list[Message]) -> Features:
    """`parts` are the files that share the .shp's name, by extension."""
    if ".shx" not in parts:
        raise TaramaError("shapefile_part_missing", file=file, part=f"{parts['.shp'].name.stem}.shx")
    copies = {s: parts[s].copy_to(folder / f"layer{s}") for s in (".shp", ".shx", ".dbf") if s in parts}
    for suffix, copy in copies.items():
        if not _is_whole(copy):
            raise TaramaError("layer_damaged", file=file, format=suffix)
    if ".dbf" not in parts:
        notices.append(message("notice.no_dbf", file=file))

    # Latin-1 hands the bytes over as they are.
    raw = gdal.read(copies[".shp"], file, "shapefile", encoding="ISO-8859-1")
    texts = {text for name, values in raw.fields for text in (name, *values) if isinstance(text, str)}
    stated = parts[".cpg"].read(100).decode("latin-1") if ".cpg" in parts else ""
    decode = _decoder([text.encode("latin-1") for text in texts if not text.isascii()], stated, file, notices)
    decoded = {text: decode(text.encode("latin-1")) for text in texts}
    fields = [
        (decoded[name], [decoded[value] if isinstance(value, str) else value for value in values])
        for name, values in raw.fields
    ]
    crs = parts[".prj"].read(100_000).decode("utf-8-sig", "replace").strip() if ".prj" in parts else None
    return Features(fields, raw.geometries, crs or None)


def _is_whole(copy: Path) -> bool:
    """Each header states its file's length. GDAL would read a file that is cut short as blank rows."""
    with copy.open("rb") as source:
        header = source.read(32)
    if len(header) < 32:
        return False
    if copy.suffix == ".dbf":
        rows, header_bytes, row_bytes = struct.unpack_from("<IHH", header, 4)
        has_shapes = (copy.with_suffix(".shx").stat().st_size - 100) // 8 == rows
        return bool(has_shapes and copy.stat().st_size >= header_bytes + rows * row_bytes)
    return header.startswith(FILE_CODE) and copy.stat().st_size >= 2 * int.from_bytes(header[24:28])


def _decoder(texts: list[bytes], stated: str, file: str, notices: list[Message]) -> Callable[[bytes], str]:
    try:
        if not texts or not "".join(map(_utf8, texts)).isascii():
            return _utf8
    except UnicodeDecodeError:
        pass
    encoding = CODE_PAGES.get(re.sub(r"\D", "", stated))
    if encoding is None:
        sample = b" ".join(texts)
        encoding = max(
            ("cp1254", "cp857"), key=lambda page: sum(map(sample.count, TURKISH_LETTERS.encode(page)))
        )
        notices.append(message("notice.shapefile_encoding", file=file, encoding=encoding))
    return lambda text: text.decode(encoding, "replace")


def _utf8(text: bytes) -> str:
    """A field's width is in bytes, so its last letter may be cut in half."""
    return codecs.getincrementaldecoder("utf-8")().decode(text)
