"""A project's scores as columns in memory, where a city is filtered, searched and ranked in milliseconds.

Each process reads a part when it is first asked for, and from then on only the surveys that have changed.
"""

from collections.abc import Callable, Collection
from functools import cache, partial
from typing import Any

import polars as pl
from sqlalchemy import select
from sqlmodel import Session, col

from screening_rules.defects import loss_columns, unpack
from tarama.store.building_filter import EVERY_BUILDING, BuildingFilter
from tarama.store.database import remembered
from tarama.store.evidence import FactsRow, in_scope
from tarama.store.frames import frames_by, read_frame
from tarama.store.mirror import KEY, Mirror, Read
from tarama.store.reviews import UncountedRow, VerdictRow
from tarama.store.tables import ScoreRow

_MAIN: dict[str, Any] = {
    **dict.fromkeys((KEY, "revision_number"), pl.Int32),
    **dict.fromkeys(("area_id", "type", "status", "use"), pl.Categorical()),
    **dict.fromkeys(("pp", "pp_max", "storeys", "age"), pl.Int16),
    **dict.fromkeys(("lon", "lat"), pl.Float64),
    "surveyed_on": pl.Date,
}
_SELDOM: dict[str, Any] = {
    **dict.fromkeys(("hexagon", "reason", "hazard_source", "score_notes"), pl.Categorical()),
    **dict.fromkeys(("other_pp", "other_pp_max"), pl.Int16),
}


def indexed(session: Session, project_id: int, columns: Collection[str]) -> pl.DataFrame:
    """A row for each standing survey, in the order of arrival. It has these columns, and may have more."""
    parts = [read for read, held in _parts().items() if read is _main or not held.isdisjoint(columns)]
    main, *others = (
        remembered(session, (read, project_id), partial(Mirror, read, project_id)).rows(session)
        for read in parts
    )
    return main.hstack([column for part in others for column in part.drop(KEY)])


def chosen_rows(
    session: Session, project_id: int, chosen: BuildingFilter, columns: Collection[str]
) -> pl.DataFrame:
    tests = chosen.tests()
    needed = {*columns, *(name for test in tests for name in test.meta.root_names())}
    rows = indexed(session, project_id, needed)
    return (
        (rows.lazy().filter(tests).select(list(columns)).collect()) if tests else rows.select(list(columns))
    )


def chosen_numbers(session: Session, project_id: int, chosen: BuildingFilter = EVERY_BUILDING) -> pl.Series:
    return chosen_rows(session, project_id, chosen, [KEY])[KEY]


@cache
def _parts() -> dict[Read, set[str]]:
    return {_main: set(_MAIN), _seldom: set(_SELDOM), _losses: set(loss_columns()), _words: {"words"}}


def _read(
    session: Session,
    table: Any,
    columns: Collection[str],
    project_id: int,
    numbers: Collection[int] | None,
    compact: Callable[[pl.DataFrame], pl.DataFrame],
) -> pl.DataFrame:
    query = select(*(getattr(table, name) for name in dict.fromkeys([KEY, *columns])))
    query = query.where(in_scope(table, project_id, numbers))
    frames = (
        frames_by(session, query, table.survey_number)
        if numbers is None
        else [read_frame(session, query).sort(KEY)]
    )
    return pl.concat((compact(frame.cast({KEY: pl.Int32})) for frame in frames), rechunk=True)


def _main(session: Session, project_id: int, numbers: Collection[int] | None) -> pl.DataFrame:
    def compact(frame: pl.DataFrame) -> pl.DataFrame:
        return frame.with_columns(pl.col("surveyed_on").str.to_date("%Y-%m-%d")).cast(pl.Schema(_MAIN))

    states = _read(
        session,
        VerdictRow,
        ["state"],
        project_id,
        numbers,
        lambda frame: frame.cast({"state": pl.Categorical}),
    )
    left_out = select(col(UncountedRow.survey_number)).where(in_scope(UncountedRow, project_id, numbers))
    return (
        _read(session, ScoreRow, _MAIN, project_id, numbers, compact)
        .join(states, on=KEY, how="left", maintain_order="left")
        .with_columns(
            pl.col("state").fill_null("pending"),
            is_counted=~pl.col(KEY).is_in(read_frame(session, left_out)[KEY].cast(pl.Int32).implode()),
        )
    )


def _seldom(session: Session, project_id: int, numbers: Collection[int] | None) -> pl.DataFrame:
    return _read(
        session, ScoreRow, _SELDOM, project_id, numbers, lambda frame: frame.cast(pl.Schema(_SELDOM))
    )


def _losses(session: Session, project_id: int, numbers: Collection[int] | None) -> pl.DataFrame:
    return _read(
        session,
        ScoreRow,
        ["losses"],
        project_id,
        numbers,
        lambda frame: frame.select(KEY).hstack(unpack(frame["losses"])),
    )


def _words(session: Session, project_id: int, numbers: Collection[int] | None) -> pl.DataFrame:
    return _read(session, FactsRow, ["words"], project_id, numbers, lambda frame: frame)
