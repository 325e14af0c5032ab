"""Take in photos, and find them again."""

import hashlib

from tarama.core.errors import TaramaError
from tarama.jobs.access import Actor, open_for_fieldwork
from tarama.photos.cleaning import clean_photo
from tarama.photos.files import delete_photo, has_photo, keep_photo, read_photo
from tarama.store.database import Database
from tarama.store.deletions import is_photo_erased
from tarama.store.tables import PhotoRow


def check_access(database: Database, actor: Actor, project_id: int) -> None:
    with database.read() as session:
        open_for_fieldwork(session, actor, project_id, "survey")


def add_photo(database: Database, actor: Actor, project_id: int, sha256: str, content: bytes) -> None:
    """Returns only when the photo is safely stored: the phone then deletes its own copy."""
    with database.read() as session:
        project = open_for_fieldwork(session, actor, project_id, "survey")
        is_recorded = session.get(PhotoRow, (project_id, sha256)) is not None
        if is_photo_erased(session, project_id, sha256):
            return
    if hashlib.sha256(content).hexdigest() != sha256:
        raise TaramaError("photo_damaged")
    if is_recorded and has_photo(database.files, project.key, sha256):
        return
    keep_photo(database.files, project.key, sha256, clean_photo(content))
    with database.write() as session:
        if is_photo_erased(session, project_id, sha256):  # While it was being stored.
            delete_photo(database.files, project.key, sha256)
        elif session.get(PhotoRow, (project_id, sha256)) is None:
            session.add(PhotoRow(project_id=project_id, sha256=sha256))


def find_photo(database: Database, actor: Actor, project_id: int, sha256: str, *, thumbnail: bool) -> bytes:
    with database.read() as session:
        project = open_for_fieldwork(session, actor, project_id)
        is_recorded = session.get(PhotoRow, (project_id, sha256)) is not None
    photo = read_photo(database.files, project.key, sha256, thumbnail=thumbnail) if is_recorded else None
    if photo is None:
        raise TaramaError("photo_not_found")
    return photo
