"""Set and find a project's basemap."""

import threading
from pathlib import Path

import shapely
from sqlmodel import select

from tarama.core.durable_file import write_durably
from tarama.core.errors import TaramaError
from tarama.core.file_store import chunks_of
from tarama.core.messages import Message, message
from tarama.jobs.access import Actor, check_right, open_for_fieldwork, require_admin
from tarama.jobs.audit import note
from tarama.jobs.projects import choose_project
from tarama.readers.basemap import Basemap
from tarama.store.areas import load_areas
from tarama.store.database import Database
from tarama.store.tables import BasemapRow

_fetching = threading.Lock()


def import_basemap(
    database: Database, actor: Actor, project: int | str | None, basemap: Basemap, notices: list[Message]
) -> str:
    if isinstance(project, int):
        check_right(database, actor, project)
    else:
        require_admin(actor)
    # Copied before the transaction, so that phones can sync while a large file is written.
    with basemap.path.open("rb") as source:
        database.files.write(basemap_name(basemap.digest), chunks_of(source))
    try:
        with database.write() as session:
            row = choose_project(session, actor, project, create=True)
            details = {
                name: getattr(basemap, name) for name in ("digest", "size", "is_vector", "attribution")
            }
            previous = session.get(BasemapRow, row.id)
            replaced = previous.digest if previous else None
            session.merge(BasemapRow(project_id=row.id, **details))
            note(session, actor, row.id, "layer_loaded", layer="basemap")
            areas = load_areas(session, row.id)
    except TaramaError:
        remove_if_unused(database, basemap.digest)
        raise
    if replaced:
        remove_if_unused(database, replaced)
    if areas and not any(area.boundary.intersects(shapely.box(*basemap.bounds)) for area in areas):
        notices.append(message("notice.basemap_elsewhere"))
    return row.name


def find_basemap(database: Database, actor: Actor, project_id: int, digest: str) -> Path:
    """The digest is part of the address, so that a download in parts never joins two files."""
    with database.read() as session:
        basemap = session.get(BasemapRow, open_for_fieldwork(session, actor, project_id).id)
    if basemap is None or basemap.digest != digest:
        raise TaramaError("not_found")
    path = database.files.local_path(basemap_name(digest)) or _local_copy(database, digest)
    if not path.exists():
        raise TaramaError("not_found")
    return path


def basemap_name(digest: str) -> str:
    return f"basemaps/{digest}.pmtiles"


def remove_if_unused(database: Database, digest: str) -> None:
    if not _is_used(database, digest):
        database.files.delete(basemap_name(digest))


def _is_used(database: Database, digest: str) -> bool:
    with database.read() as session:
        return session.exec(select(BasemapRow).where(BasemapRow.digest == digest)).first() is not None


def _local_copy(database: Database, digest: str) -> Path:
    """A map asks for hundreds of small ranges, so each machine fetches the file from the bucket once."""
    path = database.home / "cache" / basemap_name(digest)
    if path.exists():
        return path
    with _fetching:
        if not path.exists() and (chunks := database.files.read(basemap_name(digest))):
            for old in path.parent.glob("*.pmtiles"):
                if not _is_used(database, old.stem):
                    old.unlink(missing_ok=True)
            write_durably(path, chunks)
    return path
