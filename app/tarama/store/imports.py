"""The record of each import of surveys, by which it can be undone."""

import datetime as dt
from collections.abc import Sequence
from typing import Any

from sqlalchemy import Index
from sqlalchemy import select as select_columns
from sqlalchemy.orm import aliased
from sqlmodel import Field, Session, SQLModel, col, func, select

from tarama.core.errors import TaramaError
from tarama.store.frames import BATCH
from tarama.store.revisions import UNDO_ORIGINS, of_project
from tarama.store.tables import NEVER_REUSED, RevisionRow, now, serial

SILENCE = dt.timedelta(seconds=60)
"""An import that has stored nothing for this long has lost its process."""


class ImportRow(SQLModel, table=True):
    __tablename__ = "imports"
    __table_args__ = (Index(None, "project_id"), NEVER_REUSED)

    id: int = serial()
    project_id: int = Field(foreign_key="projects.id")
    file: str
    headings_digest: str
    """A later file with the same headings is offered the same mapping."""
    mapping: str
    first_revision: int
    last_revision: int
    """A project has one import at a time, so all that it imported from first to last is this one's."""
    added: int
    updated: int
    user_id: int | None = Field(foreign_key="users.id")
    made_at: dt.datetime = Field(default_factory=now)
    undone_at: dt.datetime | None = None
    working_at: dt.datetime | None = None
    """When it last stored a batch. None once its surveys have been matched with the rest."""
    left_out: int | None = None
    """Rows that it has yet to store, or never did because it was cut short."""

    @property
    def is_running(self) -> bool:
        return self.working_at is not None and now() - self.working_at < SILENCE


def refuse_while_importing(session: Session, project_id: int) -> None:
    if any(made.is_running for made in imports_of(session, project_id)):
        raise TaramaError("import_running")


def imports_of(session: Session, project_id: int) -> Sequence[ImportRow]:
    """The latest first."""
    query = select(ImportRow).where(ImportRow.project_id == project_id).order_by(col(ImportRow.id).desc())
    return session.exec(query).all()


def later_revisions(session: Session, made: ImportRow) -> Sequence[tuple[int, int, str]]:
    """(survey number, revision number, origin) of what has happened to its surveys since, undoing aside."""
    later = aliased(RevisionRow)
    query = (
        select(later.survey_number, later.number, later.origin)
        .join_from(RevisionRow, later, col(later.survey_number) == RevisionRow.survey_number)
        .where(*_own(made, made.first_revision, made.last_revision))
        .where(later.number > RevisionRow.number, col(later.origin).not_in(UNDO_ORIGINS))
    )
    return session.exec(query).all()


def revisions_made(session: Session, made: ImportRow, start: int) -> Sequence[Any]:
    """A batch from the number `start`, each with its survey's latest id and the revision before it."""
    other, before, latest = aliased(RevisionRow), aliased(RevisionRow), aliased(RevisionRow)
    highest = select(func.max(other.number)).where(other.survey_number == RevisionRow.survey_number)
    earlier = highest.where(other.number < RevisionRow.number)
    query: Any = (
        select_columns(
            col(RevisionRow.survey_number),
            col(RevisionRow.record),
            col(latest.id).label("latest_id"),
            col(before.record).label("record_before"),
            col(before.origin).label("origin_before"),
        )
        .select_from(RevisionRow)
        .join(latest, col(latest.number) == highest.correlate(RevisionRow).scalar_subquery())
        .outerjoin(before, col(before.number) == earlier.correlate(RevisionRow).scalar_subquery())
        .where(*_own(made, start, min(start + BATCH - 1, made.last_revision)))
    )
    return session.connection().execute(query).all()


def _own(made: ImportRow, first: int, last: int) -> list[Any]:
    return [
        col(RevisionRow.number).between(first, last),
        RevisionRow.origin == "import",
        of_project(made.project_id),
    ]
