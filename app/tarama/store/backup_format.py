"""What a backup holds. Later releases must go on reading format 1: docs/server.md describes it."""

import datetime as dt
import re

from pydantic import BaseModel, Field

FORMAT = 1
MANIFEST = "tarama-backup.json"
# One member for all the photos, because Python holds a zip's whole directory in memory.
PHOTOS = "photos.tar"
AUTHORITY = "https/authority.pem"
BASEMAP = re.compile(r"basemaps/[0-9a-f]{64}\.pmtiles")
PHOTO = re.compile(r"photos/[0-9a-f-]{36}/[0-9a-f]{2}/[0-9a-f]{64}(\.thumbnail)?\.jpg")


class SavedTable(BaseModel):
    columns: list[str]
    rows: int = 0
    last_number: int | None = Field(None, ge=0)


class Manifest(BaseModel):
    format: int = FORMAT
    release: str
    made_at: dt.datetime
    schema_version: str
    tables: dict[str, SavedTable] = {}
    photos: int | None = None
    """None in a backup of the database alone."""
    sha256: dict[str, str] = {}
    """Of every other member."""


def table_member(table: str) -> str:
    return f"tables/{table}.jsonl"
