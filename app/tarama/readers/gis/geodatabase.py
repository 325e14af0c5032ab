"""Read an Esri file geodatabase."""

import re
from collections.abc import Sequence
from pathlib import Path

from tarama.readers.gis import gdal
from tarama.readers.gis.archive import Member
from tarama.readers.gis.features import Offer

CATALOGUE = "a00000001.gdbtable"
TABLE_FILE = re.compile(r"a[0-9a-f]{8}\.(gdbtable|gdbtablx)")
CHUNK_BYTES = 1 << 24
# A field's definition states its length in two bytes.
LONGEST_DEFINITION = 1 << 16


def geodatabase_offers(members: Sequence[Member], folder: Path, file: str) -> list[Offer]:
    """`members` are the files of its folder. Only the tables are copied, so no other driver finds a file."""
    copy = folder / "layer.gdb"
    copy.mkdir()
    for member in members:
        if TABLE_FILE.fullmatch(name := member.name.name.lower()):
            _check_crs(member.copy_to(copy / name), file)
    return gdal.offers(copy, file, "File Geodatabase")


def _check_crs(table: Path, file: str) -> None:
    """WKT lies in UTF-16 among a table's fields, and in UTF-8 in the catalogue."""
    with table.open("rb") as source:
        tail = b""
        while chunk := source.read(CHUNK_BYTES):
            gdal.refuse_crs_files((tail + chunk).replace(b"\x00", b""), file)
            tail = chunk[-LONGEST_DEFINITION:]
