"""Whose score, review state or counting each write changed, so that copies in memory can follow."""

import secrets
from collections.abc import Collection

import numpy as np
from sqlalchemy import Index, LargeBinary
from sqlmodel import Field, Session, SQLModel, col, delete, insert, select

from tarama.store.tables import NEVER_REUSED, serial

KEPT = 5000
"""A copy that is further behind than this is read afresh."""
NUMBER = np.dtype("<i4")


class ScoreChangeRow(SQLModel, table=True):
    """Derived. A project's latest entry always stays."""

    __tablename__ = "score_changes"
    __table_args__ = (Index(None, "project_id", "number"), NEVER_REUSED)

    number: int = serial()
    project_id: int = Field(foreign_key="projects.id")
    token: str
    """A rollback or a restore gives a number out again. This tells the two entries apart."""
    basis: str
    """The same until the whole project is scored again."""
    surveys: bytes = Field(sa_type=LargeBinary)
    """Their numbers."""


def log_change(session: Session, project_id: int, numbers: Collection[int]) -> None:
    if len(numbers):
        latest = latest_change(session, project_id)
        _add(session, project_id, latest[2] if latest else secrets.token_hex(8), numbers)


def log_rescoring(session: Session, project_id: int) -> None:
    _add(session, project_id, secrets.token_hex(8), ())


def latest_change(session: Session, project_id: int) -> tuple[int, str, str] | None:
    """Its number, token and basis."""
    query = select(ScoreChangeRow.number, ScoreChangeRow.token, ScoreChangeRow.basis)
    newest_first = query.where(ScoreChangeRow.project_id == project_id).order_by(
        col(ScoreChangeRow.number).desc()
    )
    row = session.connection().execute(newest_first.limit(1)).first()
    return (row.number, row.token, row.basis) if row else None


def changes_from(session: Session, project_id: int, number: int) -> list[tuple[int, str, bytes]]:
    """The number, token and surveys of that entry, if it is still kept, and of all later ones."""
    query = select(ScoreChangeRow.number, ScoreChangeRow.token, ScoreChangeRow.surveys).where(
        ScoreChangeRow.project_id == project_id, ScoreChangeRow.number >= number
    )
    return [(row[0], row[1], row[2]) for row in session.exec(query.order_by(col(ScoreChangeRow.number)))]


def _add(session: Session, project_id: int, basis: str, numbers: Collection[int]) -> None:
    surveys = np.fromiter(numbers, NUMBER, len(numbers)).tobytes()
    entry = {"project_id": project_id, "token": secrets.token_hex(8), "basis": basis, "surveys": surveys}
    run = session.connection().execute
    number = run(insert(ScoreChangeRow).returning(col(ScoreChangeRow.number)), entry).scalar_one()
    run(
        delete(ScoreChangeRow).where(
            col(ScoreChangeRow.project_id) == project_id, col(ScoreChangeRow.number) < number - KEPT
        )
    )
