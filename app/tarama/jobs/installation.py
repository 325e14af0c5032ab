"""Open a data folder, ready for use."""

from pathlib import Path

from sqlmodel import select

from tarama.jobs.scoring import refresh_stale_scores
from tarama.store.database import Database
from tarama.store.tables import ProjectRow


def open_installation(home: Path) -> Database:
    database = Database(home)
    refresh_stale_scores(database)
    return database


def check_health(database: Database) -> None:
    with database.read() as session:
        session.exec(select(ProjectRow.id).limit(1)).all()
