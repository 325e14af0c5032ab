"""Match a large import's surveys with the rest: at its end, or once its process has died."""

import time
from contextlib import suppress

from sqlmodel import Session, col, select

from tarama.core.errors import TaramaError
from tarama.core.progress import report
from tarama.jobs.derived.counting import match_all
from tarama.store.database import Database
from tarama.store.imports import SILENCE, ImportRow


def finish_import(session: Session, made: ImportRow) -> None:
    if made.working_at:
        report("matching")
        match_all(session, made.project_id)
        made.working_at = None


def finish_abandoned_imports(database: Database) -> None:
    with database.read() as session:
        unfinished = session.exec(select(ImportRow).where(col(ImportRow.working_at).is_not(None)))
        abandoned = [made.id for made in unfinished if not made.is_running]
    for import_id in abandoned:
        with database.write() as session:
            if not (made := session.get_one(ImportRow, import_id)).is_running:
                finish_import(session, made)


def watch_imports(database: Database) -> None:
    """It never returns. A server runs it in a thread, since any process may be killed in an import."""
    while True:
        time.sleep(SILENCE.total_seconds() / 2)
        with suppress(TaramaError):  # The database is busy or away.
            finish_abandoned_imports(database)
