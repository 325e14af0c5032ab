"""Queries on surveys and their revisions."""

import uuid
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import polars as pl
from sqlalchemy import ColumnElement, literal_column
from sqlalchemy.orm import aliased
from sqlmodel import Session, col, exists, func, select
from sqlmodel.sql.expression import Select

from tarama.store.frames import frames_by, insert_frame, next_numbers
from tarama.store.tables import RevisionRow, ScoreRow, SurveyRow, now

# Undoing an import withdraws the surveys that it added, and restores those that it changed. A withdrawn
# survey has no score, and counts nowhere, until another revision brings it back.
WITHDRAWN, RESTORED = UNDO_ORIGINS = ("withdrawn", "restored")
_LATER = aliased(RevisionRow)


@dataclass(frozen=True)
class NewRevision:
    """A survey's first revision has the survey's own id, and no parent."""

    survey_id: uuid.UUID
    id: uuid.UUID
    parent_id: uuid.UUID | None
    record: str
    origin: Literal["import", "api", "phone", "rescue"]
    clock_skew: int | None = None


def find_survey(session: Session, project_id: int, survey_id: uuid.UUID) -> SurveyRow | None:
    return session.exec(
        select(SurveyRow).where(SurveyRow.id == survey_id, SurveyRow.project_id == project_id)
    ).first()


def find_revision(session: Session, revision_id: uuid.UUID) -> RevisionRow | None:
    return session.exec(select(RevisionRow).where(RevisionRow.id == revision_id)).first()


def revisions_of(session: Session, survey_number: int) -> Sequence[RevisionRow]:
    query = select(RevisionRow).where(RevisionRow.survey_number == survey_number)
    return session.exec(query.order_by(col(RevisionRow.number))).all()


def revision_before(session: Session, revision: RevisionRow) -> uuid.UUID | None:
    """The id of the revision that counted until this one came."""
    query = select(RevisionRow.id).where(
        RevisionRow.survey_number == revision.survey_number, RevisionRow.number < revision.number
    )
    return session.exec(query.order_by(col(RevisionRow.number).desc()).limit(1)).first()


def insert_surveys(
    session: Session, project_id: int, surveys: pl.DataFrame, **shared: object
) -> pl.DataFrame:
    """New surveys, each with its first revision. Gives their `survey_number` and `revision_number`.

    `surveys` has `id`, `record`, and any other columns of a revision that are not `shared`.
    """
    numbers = pl.DataFrame(
        {
            "survey_number": next_numbers(session, SurveyRow, len(surveys)),
            "revision_number": next_numbers(session, RevisionRow, len(surveys)),
        }
    )
    insert_frame(
        session, SurveyRow, surveys.select("id", number=numbers["survey_number"]), project_id=project_id
    )
    revisions = surveys.hstack(numbers).rename({"revision_number": "number"})
    insert_frame(session, RevisionRow, revisions, **{"received_at": now()} | shared)
    return numbers


def append_revisions(
    session: Session, edits: Sequence[tuple[int, uuid.UUID, str]], origin: str, user_id: int | None
) -> None:
    """Many edits at once, each as (survey number, parent's id, record)."""
    # Ids that start alike fall on few pages of their index.
    start = uuid.uuid4().hex[:6]
    rows = [(start + uuid.uuid4().hex[6:], number, parent.hex, record) for number, parent, record in edits]
    frame = pl.DataFrame(rows, ["id", "survey_number", "parent_id", "record"], orient="row")
    insert_frame(session, RevisionRow, frame, origin=origin, user_id=user_id, received_at=now())


def last_revision_number(session: Session) -> int:
    return session.exec(select(func.max(RevisionRow.number))).one() or 0


def withdrawals(project_id: int) -> Select[uuid.UUID, RevisionRow]:
    """The surveys that stand withdrawn, in order, each with the revisions that withdrew it."""
    return (
        select(SurveyRow.id, RevisionRow)
        .join(SurveyRow, col(SurveyRow.number) == RevisionRow.survey_number)
        .where(
            of_project(project_id), RevisionRow.origin == literal_column(f"'{WITHDRAWN}'")
        )  # For its index.
        .where(~exists().where(col(ScoreRow.survey_number) == SurveyRow.number))
        .order_by(col(RevisionRow.number))
    )


def of_project(project_id: int) -> ColumnElement[bool]:
    """On RevisionRow. A subquery, since SQLite would start a join from the project's million surveys."""
    its_project = select(SurveyRow.project_id).where(SurveyRow.number == RevisionRow.survey_number)
    return its_project.correlate(RevisionRow).scalar_subquery() == project_id


def latest_records(session: Session, project_id: int, after_revision: int = 0) -> Iterator[pl.DataFrame]:
    """Batches of `survey_number`, `revision_number` and `record`, of each standing survey as it is now."""
    query = select(RevisionRow.survey_number, RevisionRow.number, RevisionRow.record).where(
        of_project(project_id),
        RevisionRow.origin != WITHDRAWN,
        ~exists().where(
            col(_LATER.survey_number) == RevisionRow.survey_number, col(_LATER.number) > RevisionRow.number
        ),
    )
    for batch in frames_by(session, query, RevisionRow.number, after_revision):
        if len(batch):
            yield batch.rename({"number": "revision_number"})
