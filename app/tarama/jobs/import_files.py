"""Keep an uploaded file of surveys between its preview and its import, with the progress of work on it.

Progress lies beside the file, since the import holds the database's write lock until it ends.
"""

import json
import re
import shutil
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from tarama.core.errors import TaramaError
from tarama.core.progress import Stage, watching
from tarama.jobs.access import Actor, open_project
from tarama.store.database import Database

KEPT_SECONDS = 24 * 3600


def new_file(database: Database, actor: Actor, project_id: int, name: str) -> tuple[uuid.UUID, Path]:
    """Where to put an upload. Those of earlier days are cleared away."""
    file_id = uuid.uuid4()
    folder = _folder(database, actor, project_id, file_id)
    for old in folder.parent.glob("*"):
        with suppress(OSError):
            if old.stat().st_mtime < time.time() - KEPT_SECONDS:
                shutil.rmtree(old)
    (folder / "file").mkdir(parents=True, mode=0o700)
    plain = re.sub(r"[^\w .()+,-]", "_", name)[-100:].strip(" .")
    return file_id, folder / "file" / (plain or "upload")


@contextmanager
def working_on(database: Database, actor: Actor, project_id: int, file_id: uuid.UUID) -> Iterator[Path]:
    folder = _folder(database, actor, project_id, file_id)
    path = next(folder.glob("file/*"), None)
    if path is None:
        raise TaramaError("upload_not_found")

    def note(stage: Stage, done: int, total: int | None) -> None:
        with suppress(OSError):
            (folder / "progress.json").write_text(json.dumps([stage, done, total]))

    try:
        with watching(note):
            yield path
    finally:
        (folder / "progress.json").unlink(missing_ok=True)


def progress_of(
    database: Database, actor: Actor, project_id: int, file_id: uuid.UUID
) -> tuple[Stage | None, int, int | None]:
    try:
        stage, done, total = json.loads(
            (_folder(database, actor, project_id, file_id) / "progress.json").read_text()
        )
    except (OSError, ValueError):  # No work is under way, or the note is being written.
        return None, 0, None
    return stage, done, total


def discard_file(path: Path) -> None:
    shutil.rmtree(path.parent.parent, ignore_errors=True)


def _folder(database: Database, actor: Actor, project_id: int, file_id: uuid.UUID) -> Path:
    with database.read() as session:
        open_project(session, actor, project_id)
    return database.home / "pending-imports" / f"{project_id}-{file_id}"
