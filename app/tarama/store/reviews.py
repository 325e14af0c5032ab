"""What reviewers have said of surveys, and which surveys count."""

import datetime as dt
from typing import Literal, get_args

from sqlalchemy import ColumnElement, Index
from sqlmodel import Field, Session, SQLModel, col, exists, func, select

from tarama.store.tables import NEVER_REUSED, ScoreRow, now, serial

ReviewState = Literal["pending", "approved", "sent_back", "rejected"]
REVIEW_STATES: tuple[ReviewState, ...] = get_args(ReviewState)
SETTLED = "settled"


class ReviewRow(SQLModel, table=True):
    """Only ever inserted."""

    __tablename__ = "reviews"
    __table_args__ = (Index(None, "survey_number"), NEVER_REUSED)

    number: int = serial()
    survey_number: int = Field(foreign_key="surveys.number")
    revision_number: int
    """The revision that the reviewer saw."""
    action: str
    """A review state; or `settled`, which closes the conflicts up to that revision."""
    comment: str
    user_id: int | None = Field(foreign_key="users.id")
    made_at: dt.datetime = Field(default_factory=now)


# The next two are derived, and hold only the exceptions.


class VerdictRow(SQLModel, table=True):
    """The review that holds for a survey as it stands. A survey without one is pending."""

    __tablename__ = "verdicts"
    __table_args__ = (Index(None, "project_id", "state"),)

    survey_number: int = Field(foreign_key="surveys.number", primary_key=True)
    project_id: int = Field(foreign_key="projects.id")
    state: str
    review_number: int


class UncountedRow(SQLModel, table=True):
    __tablename__ = "uncounted"
    __table_args__ = (Index(None, "counted_instead"),)

    survey_number: int = Field(foreign_key="surveys.number", primary_key=True)
    project_id: int = Field(foreign_key="projects.id")
    counted_instead: int | None
    """The survey of the same building that counts. A rejected survey has none."""


def counted() -> ColumnElement[bool]:
    """On ScoreRow: false for a rejected survey, and for all but one survey of a building."""
    return ~exists().where(col(UncountedRow.survey_number) == ScoreRow.survey_number).correlate(ScoreRow)


def review_state() -> ColumnElement[str]:
    """On ScoreRow."""
    state = select(VerdictRow.state).where(VerdictRow.survey_number == ScoreRow.survey_number)
    return func.coalesce(state.correlate(ScoreRow).scalar_subquery(), "pending")


def surveys_of_building(session: Session, survey_number: int) -> set[int]:
    """This survey, and those that are counted as one with it."""
    uncounted = session.get(UncountedRow, survey_number)
    counting = (uncounted and uncounted.counted_instead) or survey_number
    others = select(UncountedRow.survey_number).where(UncountedRow.counted_instead == counting)
    return {counting, *session.exec(others)}
