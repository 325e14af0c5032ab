"""Where photos lie in the data folder."""

import uuid
from pathlib import Path

from tarama.core.durable_file import write_durably
from tarama.photos.cleaning import CleanPhoto


def photo_path(home: Path, project_key: uuid.UUID, sha256: str, *, thumbnail: bool = False) -> Path:
    name = f"{sha256}.thumbnail.jpg" if thumbnail else f"{sha256}.jpg"
    return home / "photos" / str(project_key) / sha256[:2] / name


def keep_photo(home: Path, project_key: uuid.UUID, sha256: str, photo: CleanPhoto) -> None:
    write_durably(photo_path(home, project_key, sha256), [photo.full])
    write_durably(photo_path(home, project_key, sha256, thumbnail=True), [photo.thumbnail])
