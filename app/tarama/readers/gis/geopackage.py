"""Read a GeoPackage, which is a database: its schema may hold code as well as tables."""

import re
import sqlite3
from contextlib import closing
from pathlib import Path

from tarama.core.errors import TaramaError
from tarama.core.messages import Message, listing, message
from tarama.readers.gis import gdal
from tarama.readers.gis.archive import Member
from tarama.readers.gis.features import Offer

MAGIC = b"SQLite format 3\x00"
APPLICATION_IDS = (b"GPKG", b"GP10", b"GP11")
SPATIAL_INDEX = re.compile(
    r"""CREATE VIRTUAL TABLE ("[^"]+"|'[^']+'|\w+) USING rtree\s*\([\w\s,"]+\)""", re.IGNORECASE
)


def geopackage_offers(member: Member, folder: Path, file: str, notices: list[Message]) -> list[Offer]:
    header = member.read(72)
    if not header.startswith(MAGIC) or header[68:] not in APPLICATION_IDS:
        raise TaramaError("layer_damaged", file=file, format="GeoPackage")
    copy = member.copy_to(folder / "layer.gpkg")
    try:
        with closing(sqlite3.connect(copy, isolation_level=None)) as database:
            database.text_factory = lambda text: text.decode(errors="replace")
            _keep_plain_tables(database, file, notices)
            for system in database.execute("SELECT * FROM gpkg_spatial_ref_sys"):
                parts = (part if isinstance(part, bytes) else str(part).encode() for part in system)
                gdal.refuse_crs_files(b" ".join(parts), file)
    except (sqlite3.Error, UnicodeError) as error:  # SQLite's message may quote the damaged bytes.
        raise TaramaError("layer_damaged", file=file, format="GeoPackage") from error
    return gdal.offers(copy, file, "GeoPackage")


def _keep_plain_tables(database: sqlite3.Connection, file: str, notices: list[Message]) -> None:
    """A virtual table reads another file. A view or a computed column calls GDAL's own SQL functions."""
    database.execute("PRAGMA trusted_schema = OFF")
    # SQLite goes by each statement, and not by the type that the schema's row claims.
    for name, statement in database.execute("SELECT name, CAST(sql AS TEXT) FROM sqlite_master").fetchall():
        if re.match(r"CREATE (TABLE|VIEW|TRIGGER|(UNIQUE )?INDEX) ", statement or "CREATE INDEX ", re.I):
            continue
        if not SPATIAL_INDEX.fullmatch(statement):
            raise TaramaError("layer_points_outside", file=file, part=str(name)[:100])
    views = []
    for name, statement in database.execute("SELECT name, CAST(sql AS TEXT) FROM sqlite_master").fetchall():
        kind = (statement or "").upper()
        if kind.startswith(("CREATE VIEW ", "CREATE TRIGGER ")):
            quoted = str(name).replace('"', '""')
            database.execute(f'DROP {kind.split()[1]} IF EXISTS "{quoted}"')
            views.append(name)
        elif kind.startswith("CREATE TABLE "):
            computed = database.execute("SELECT name FROM pragma_table_xinfo(?) WHERE hidden = 2", [name])
            if column := computed.fetchone():
                raise TaramaError("layer_points_outside", file=file, part=f"{name}.{column[0]}"[:100])
    listed = [name for (name,) in database.execute("SELECT table_name FROM gpkg_contents") if name in views]
    if listed:
        notices.append(message("notice.views_not_read", file=file, views=listing(listed)))
