"""Queries on surveys and their revisions."""

import uuid
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from sqlalchemy.orm import aliased
from sqlmodel import Session, col, exists, func, insert, select
from sqlmodel.sql.expression import Select

from tarama.core.progress import report
from tarama.store.tables import RevisionRow, ScoreRow, SurveyRow, now

BATCH = 20_000
# Undoing an import withdraws the surveys that it added, and restores those that it changed. A withdrawn
# survey has no score, and counts nowhere, until another revision brings it back.
WITHDRAWN, RESTORED = UNDO_ORIGINS = ("withdrawn", "restored")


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
    session: Session, project_id: int, surveys: Sequence[NewRevision], user_id: int | None
) -> None:
    """Many new surveys at once, each with its first revision."""
    connection, received_at = session.connection(), now()
    for start in range(0, len(surveys), BATCH):
        report("storing", start, len(surveys))
        batch = surveys[start : start + BATCH]
        added = connection.execute(
            insert(SurveyRow).returning(col(SurveyRow.id), col(SurveyRow.number)),
            [{"id": survey.survey_id, "project_id": project_id} for survey in batch],
        )
        numbers = {survey_id: number for survey_id, number in added}  # noqa: C416 (a Result has keys())
        shared = {"user_id": user_id, "received_at": received_at}
        connection.execute(
            insert(RevisionRow),
            [
                {
                    "id": s.id,
                    "survey_number": numbers[s.survey_id],
                    "record": s.record,
                    "origin": s.origin,
                    **shared,
                }
                for s in batch
            ],
        )


def append_revisions(
    session: Session, edits: Sequence[tuple[int, uuid.UUID, str]], origin: str, user_id: int | None
) -> None:
    """Many edits at once, each as (survey number, parent's id, record)."""
    shared = {"origin": origin, "user_id": user_id, "received_at": now()}
    for start in range(0, len(edits), BATCH):
        rows = [
            {"id": uuid.uuid4(), "survey_number": number, "parent_id": parent, "record": record, **shared}
            for number, parent, record in edits[start : start + BATCH]
        ]
        session.connection().execute(insert(RevisionRow), rows)


def last_revision_number(session: Session) -> int:
    return session.exec(select(func.max(RevisionRow.number))).one() or 0


def withdrawals(project_id: int) -> Select[uuid.UUID, RevisionRow]:
    """The surveys that stand withdrawn, in order, each with the revisions that withdrew it."""
    return (
        select(SurveyRow.id, RevisionRow)
        .join(SurveyRow, col(SurveyRow.number) == RevisionRow.survey_number)
        .where(SurveyRow.project_id == project_id, RevisionRow.origin == WITHDRAWN)
        .where(~exists().where(col(ScoreRow.survey_number) == SurveyRow.number))
        .order_by(col(RevisionRow.number))
    )


def latest_records(
    session: Session, project_id: int, after_revision: int = 0
) -> Iterator[Sequence[tuple[int, int, str]]]:
    """Batches of (survey number, revision number, record) for each survey's latest revision."""
    later = aliased(RevisionRow)
    query = (
        select(RevisionRow.survey_number, RevisionRow.number, RevisionRow.record)
        .join(SurveyRow, col(SurveyRow.number) == RevisionRow.survey_number)
        .where(
            SurveyRow.project_id == project_id,
            RevisionRow.number > after_revision,
            RevisionRow.origin != WITHDRAWN,
            ~exists().where(
                col(later.survey_number) == RevisionRow.survey_number, col(later.number) > RevisionRow.number
            ),
        )
    )
    for count, batch in enumerate(session.exec(query.execution_options(yield_per=BATCH)).partitions()):
        report("scoring", count * BATCH)
        yield batch
