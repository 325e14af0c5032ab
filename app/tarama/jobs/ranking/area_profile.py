"""One area against the whole project."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import polars as pl

from screening_rules.survey_needs import Need
from tarama.jobs.access import Actor
from tarama.jobs.ranking.priorities import Priorities, View, open_priorities
from tarama.store.database import Database
from tarama.store.mirror import KEY
from tarama.store.scores import Current, current_surveys
from tarama.writers.ranking import Ranking

BIN_POINTS = 20
LOWEST_SHOWN = 10


@dataclass(frozen=True)
class AreaProfile:
    ranking: Ranking
    area: dict[str, Any]
    top: int
    need: Need | None
    spread: pl.DataFrame
    """A row for each BIN_POINTS of PP: `low`, `high`, and the buildings of the `area` and the `project`."""
    defects: pl.DataFrame
    """With `project_points`, what each costs the project's buildings."""
    lowest: Sequence[Current]


def get_area_profile(
    database: Database, actor: Actor, project_id: int, view: View, area_id: str, top: int | None
) -> AreaProfile:
    with database.read() as session:
        priorities = open_priorities(session, actor, project_id, view)
        here = priorities.units.within(area_id, view.buildings)
        ranking = priorities.ranking()
        top = top or ranking.usual_top
        overall = priorities.defects_overall().select("defect", project_points="points")
        scored = priorities.units.buildings(here, [KEY, "pp", "pp_max"]).drop_nulls("pp")
        numbers = scored.sort("pp", "pp_max", KEY).head(LOWEST_SHOWN)[KEY].to_list()
        lowest = session.exec(current_surveys(numbers)).all()
        return AreaProfile(
            ranking=ranking,
            area=ranking.table.row(by_predicate=pl.col("area_id") == area_id, named=True),
            top=top,
            need=next((need for need in ranking.needs(top) if need.area_id == area_id), None),
            spread=_spread(priorities, scored),
            defects=priorities.defects(area_id).join(overall, on="defect", maintain_order="left"),
            lowest=sorted(lowest, key=lambda survey: numbers.index(survey[0].survey_number)),
        )


def _spread(priorities: Priorities, here: pl.DataFrame) -> pl.DataFrame:
    overall = priorities.units.buildings(priorities.view.buildings, ["pp"])

    def binned(buildings: pl.DataFrame, name: str) -> pl.DataFrame:
        scores = buildings.lazy().group_by("pp").len(name).drop_nulls().collect()
        return scores.group_by(low=pl.col("pp").cast(pl.Int64) // BIN_POINTS * BIN_POINTS).agg(
            pl.col(name).sum()
        )

    bins = binned(overall, "project").join(binned(here, "area"), on="low", how="left")
    lows = bins["low"].to_list()
    every = pl.Series("low", range(min(lows), max(lows) + 1, BIN_POINTS) if lows else [], pl.Int64).to_frame()
    filled = every.join(bins, on="low", how="left", maintain_order="left").fill_null(0)
    return filled.with_columns(high=pl.col("low") + BIN_POINTS)
