"""Keep an uploaded file of surveys between its preview and its import, with the progress of work on it.

Both lie in the file store, where every worker finds them. The database will not do for the progress,
since the import holds its write lock until it ends.
"""

import json
import tempfile
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from tarama.core.durable_file import write_durably
from tarama.core.errors import TaramaError
from tarama.core.file_names import plain_file_name
from tarama.core.file_store import FileStore, chunks_of
from tarama.core.progress import Stage, watching
from tarama.jobs.access import Actor, check_right
from tarama.store.database import Database

FOLDER = "pending-imports"
KEPT_SECONDS = 24 * 3600
PROGRESS_SECONDS = 0.5


def keep_file(database: Database, actor: Actor, project_id: int, upload: Path, name: str) -> uuid.UUID:
    """Uploads of earlier days are cleared away."""
    file_id = uuid.uuid4()
    folder = _folder(database, actor, project_id, file_id)
    for old, written in database.files.listing(FOLDER).items():
        if written < time.time() - KEPT_SECONDS:
            database.files.delete_folder("/".join(old.split("/")[:2]))
    with upload.open("rb") as source:
        database.files.write(f"{folder}/file/{plain_file_name(name)}", chunks_of(source))
    return file_id


@contextmanager
def working_on(database: Database, actor: Actor, project_id: int, file_id: uuid.UUID) -> Iterator[Path]:
    folder = _folder(database, actor, project_id, file_id)
    due = 0.0

    def note(stage: Stage, done: int, total: int | None) -> None:
        nonlocal due
        if time.monotonic() >= due:
            with suppress(TaramaError):
                database.files.write(f"{folder}/progress.json", [json.dumps([stage, done, total]).encode()])
            due = time.monotonic() + PROGRESS_SECONDS

    try:
        with _on_disk(database.files, f"{folder}/file") as path, watching(note):
            yield path
    finally:
        with suppress(TaramaError):
            database.files.delete(f"{folder}/progress.json")


def progress_of(
    database: Database, actor: Actor, project_id: int, file_id: uuid.UUID
) -> tuple[Stage | None, int, int | None]:
    chunks = database.files.read(f"{_folder(database, actor, project_id, file_id)}/progress.json")
    stage, done, total = json.loads(b"".join(chunks)) if chunks else (None, 0, None)
    return stage, done, total


def discard_file(database: Database, actor: Actor, project_id: int, file_id: uuid.UUID) -> None:
    with suppress(TaramaError):  # The import stands, and a later upload clears the file away.
        database.files.delete_folder(_folder(database, actor, project_id, file_id))


@contextmanager
def _on_disk(files: FileStore, folder: str) -> Iterator[Path]:
    """The readers need a real file, under the user's name for it."""
    name = next(iter(files.listing(folder)), None)
    if name and (path := files.local_path(name)):
        yield path
    elif name and (chunks := files.read(name)):
        with tempfile.TemporaryDirectory(prefix="tarama-") as temporary:
            write_durably(path := Path(temporary, Path(name).name), chunks)
            yield path
    else:
        raise TaramaError("upload_not_found")


def _folder(database: Database, actor: Actor, project_id: int, file_id: uuid.UUID) -> str:
    check_right(database, actor, project_id)
    return f"{FOLDER}/{project_id}-{file_id}"
