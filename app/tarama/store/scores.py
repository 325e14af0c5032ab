"""Queries on the scores, which also say which surveys stand, and at which revision."""

import uuid
from collections.abc import Collection

import polars as pl
from sqlmodel import Session, col, delete, func, select
from sqlmodel.sql.expression import Select

from tarama.store.frames import among
from tarama.store.tables import RevisionRow, ScoreRow, SurveyRow

Current = tuple[ScoreRow, uuid.UUID, RevisionRow]
"""A survey as it stands: its score, its id and its latest revision."""


def drop_scores(session: Session, survey_numbers: Collection[int]) -> None:
    session.connection().execute(delete(ScoreRow).where(among(ScoreRow.survey_number, survey_numbers)))


def count_surveys(session: Session, project_id: int) -> int:
    return session.exec(select(func.count()).where(ScoreRow.project_id == project_id)).one()


def current_surveys(numbers: Collection[int]) -> Select[ScoreRow, uuid.UUID, RevisionRow]:
    return (
        select(ScoreRow, SurveyRow.id, RevisionRow)
        .join(SurveyRow, col(SurveyRow.number) == ScoreRow.survey_number)
        .join(RevisionRow, col(RevisionRow.number) == ScoreRow.revision_number)
        .where(among(ScoreRow.survey_number, numbers))
        .order_by(col(ScoreRow.survey_number))
    )


def page_after(numbers: pl.Series, after: int, limit: int | None) -> tuple[pl.Series, int | None]:
    """The numbers on a page, and the `after` of the following page, if there is one."""
    rest = numbers.filter(numbers > after)
    if limit is None or len(rest) <= limit:
        return rest, None
    return rest.head(limit), rest[limit - 1] if limit else None
