"""Read FlatGeobuf."""

from pathlib import Path

from tarama.core.errors import TaramaError
from tarama.readers.gis import gdal
from tarama.readers.gis.archive import Member
from tarama.readers.gis.features import Features

MAGIC = b"fgb\x03fgb"
# Under 2^24, so the length ends in a zero byte, where the drivers that look for text stop looking.
LONGEST_HEADER = 10_000_000


def read_flatgeobuf(member: Member, folder: Path, file: str) -> Features:
    start = member.read(12)
    header_bytes = int.from_bytes(start[8:], "little")
    if not start.startswith(MAGIC) or header_bytes > LONGEST_HEADER:
        raise TaramaError("layer_damaged", file=file, format="FlatGeobuf")
    gdal.refuse_crs_files(member.read(12 + header_bytes), file)
    return gdal.read(member.copy_to(folder / "layer.fgb"), file, "FlatGeobuf")
