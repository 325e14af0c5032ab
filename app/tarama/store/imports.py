"""The record of each import of surveys, by which it can be undone."""

import datetime as dt
from collections.abc import Sequence
from typing import Any

from sqlalchemy import Index
from sqlalchemy import select as select_columns
from sqlalchemy.orm import aliased
from sqlmodel import Field, Session, SQLModel, col, func, select

from tarama.store.revisions import BATCH, UNDO_ORIGINS
from tarama.store.tables import NEVER_REUSED, RevisionRow, now, serial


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
    """Writers take turns, so every revision from the first to the last is this import's."""
    added: int
    updated: int
    user_id: int | None = Field(foreign_key="users.id")
    made_at: dt.datetime = Field(default_factory=now)
    undone_at: dt.datetime | None = None


def imports_of(session: Session, project_id: int) -> Sequence[ImportRow]:
    """The latest first."""
    query = select(ImportRow).where(ImportRow.project_id == project_id).order_by(col(ImportRow.id).desc())
    return session.exec(query).all()


def later_revisions(session: Session, made: ImportRow) -> Sequence[tuple[int, int, str]]:
    """(survey number, revision number, origin) of what has happened to its surveys since, undoing aside."""
    own = select(RevisionRow.survey_number).where(
        col(RevisionRow.number).between(made.first_revision, made.last_revision)
    )
    query = select(RevisionRow.survey_number, RevisionRow.number, RevisionRow.origin).where(
        RevisionRow.number > made.last_revision,
        col(RevisionRow.survey_number).in_(own),
        col(RevisionRow.origin).not_in(UNDO_ORIGINS),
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
        .where(col(RevisionRow.number).between(start, min(start + BATCH - 1, made.last_revision)))
    )
    return session.connection().execute(query).all()
