"""Queries on the scores, which also serve as the index of each project's current surveys."""

import datetime as dt
import uuid
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import polars as pl
import sqlalchemy
from sqlmodel import Session, col, delete, func, insert, select
from sqlmodel.sql.expression import Select

from tarama.store.reviews import counted
from tarama.store.revisions import BATCH
from tarama.store.tables import RevisionRow, ScoreRow, SurveyRow

_TALLY_TYPES: dict[str, type[pl.DataType]] = {
    **dict.fromkeys(("pp", "pp_max", "other_pp", "other_pp_max", "count"), pl.Int64),
    "losses": pl.Binary,
}
Current = tuple[ScoreRow, uuid.UUID, RevisionRow]
"""A survey as it stands: its score, its id and its latest revision."""


@dataclass(frozen=True)
class SurveyFilter:
    type: str | None = None
    area_id: str | None = None
    bbox: tuple[float, float, float, float] | None = None

    def conditions(self, project_id: int) -> list[sqlalchemy.ColumnElement[bool]]:
        conditions = [col(ScoreRow.project_id) == project_id]
        if self.type:
            conditions.append(col(ScoreRow.type) == self.type)
        if self.area_id:
            conditions.append(col(ScoreRow.area_id) == self.area_id)
        if self.bbox:
            west, south, east, north = self.bbox
            conditions += [col(ScoreRow.lon).between(west, east), col(ScoreRow.lat).between(south, north)]
        return conditions


def save_scores(session: Session, rows: Sequence[Mapping[str, Any]]) -> None:
    drop_scores(session, [row["survey_number"] for row in rows])
    session.connection().execute(insert(ScoreRow), rows)


def drop_scores(session: Session, survey_numbers: Sequence[int]) -> None:
    session.exec(delete(ScoreRow).where(col(ScoreRow.survey_number).in_(survey_numbers)))


def count_surveys(session: Session, project_id: int, chosen: SurveyFilter | None = None) -> int:
    return session.exec(select(func.count()).where(*(chosen or SurveyFilter()).conditions(project_id))).one()


def count_tally(
    session: Session, project_id: int, chosen: SurveyFilter, columns: Sequence[str]
) -> pl.DataFrame:
    """How many of the buildings that count have each combination of these columns."""
    keys = [getattr(ScoreRow, column) for column in columns]
    query = (
        sqlalchemy.select(*keys, func.count())
        .where(*chosen.conditions(project_id), counted())
        .group_by(*keys)
    )
    schema = {column: _TALLY_TYPES.get(column, pl.String) for column in (*columns, "count")}
    return pl.DataFrame([tuple(row) for row in session.connection().execute(query)], schema, orient="row")


def survey_days(session: Session, project_id: int, chosen: SurveyFilter) -> tuple[dt.date, dt.date] | None:
    """The first and the last, of the surveys that count."""
    day = col(ScoreRow.surveyed_on)
    first, last = session.exec(
        select(func.min(day), func.max(day)).where(*chosen.conditions(project_id), counted())
    ).one()
    return (first, last) if first and last else None


def scored_positions(session: Session, project_id: int, chosen: SurveyFilter) -> pl.DataFrame:
    """`lon`, `lat` and `pp` of the buildings that count and have all three."""
    query = select(ScoreRow.lon, ScoreRow.lat, ScoreRow.pp).where(*chosen.conditions(project_id), counted())
    schema = {"lon": pl.Float64, "lat": pl.Float64, "pp": pl.Int64}
    batches = session.connection().execute(query).partitions(BATCH)
    tables = (pl.DataFrame([tuple(row) for row in batch], schema, orient="row") for batch in batches)
    return pl.concat([pl.DataFrame(schema=schema), *tables]).drop_nulls()


def current_surveys(
    project_id: int, chosen: SurveyFilter, after: int = 0
) -> Select[ScoreRow, uuid.UUID, RevisionRow]:
    return (
        select(ScoreRow, SurveyRow.id, RevisionRow)
        .join(SurveyRow, col(SurveyRow.number) == ScoreRow.survey_number)
        .join(RevisionRow, col(RevisionRow.number) == ScoreRow.revision_number)
        .where(*chosen.conditions(project_id), ScoreRow.survey_number > after)
        .order_by(col(ScoreRow.survey_number))
    )


def current_batches(
    session: Session,
    project_id: int,
    chosen: SurveyFilter,
    columns: Sequence[Any],
    after: int = 0,
    limit: int | None = None,
) -> Iterator[Sequence[Any]]:
    """Chosen columns of the current surveys, a batch at a time."""
    query = current_surveys(project_id, chosen, after).with_only_columns(*columns).limit(limit)
    yield from session.connection().execute(query).partitions(BATCH)


def next_cursor(
    session: Session, project_id: int, chosen: SurveyFilter, after: int, limit: int
) -> int | None:
    """The `after` of the following page, if there is one."""
    query = select(ScoreRow.survey_number).where(
        *chosen.conditions(project_id), ScoreRow.survey_number > after
    )
    edge = session.exec(query.order_by(col(ScoreRow.survey_number)).offset(limit - 1).limit(2)).all()
    return edge[0] if len(edge) == 2 else None
