"""Keep, read and delete a photo with its thumbnail. `files` is `Database.files`."""

import uuid

from tarama.core.file_store import FileStore
from tarama.photos.cleaning import CleanPhoto


def photo_name(project_key: uuid.UUID, sha256: str, *, thumbnail: bool = False) -> str:
    return f"photos/{project_key}/{sha256[:2]}/{sha256}{'.thumbnail' if thumbnail else ''}.jpg"


def keep_photo(files: FileStore, project_key: uuid.UUID, sha256: str, photo: CleanPhoto) -> None:
    files.write(photo_name(project_key, sha256, thumbnail=True), [photo.thumbnail])
    files.write(photo_name(project_key, sha256), [photo.full])


def has_photo(files: FileStore, project_key: uuid.UUID, sha256: str) -> bool:
    return files.has(photo_name(project_key, sha256))


def read_photo(
    files: FileStore, project_key: uuid.UUID, sha256: str, *, thumbnail: bool = False
) -> bytes | None:
    """A JPEG, or None if there is none."""
    chunks = files.read(photo_name(project_key, sha256, thumbnail=thumbnail))
    return None if chunks is None else b"".join(chunks)


def delete_photo(files: FileStore, project_key: uuid.UUID, sha256: str) -> None:
    for thumbnail in (False, True):
        files.delete(photo_name(project_key, sha256, thumbnail=thumbnail))
