"""The query parameters that choose buildings, and say how to rank them."""

import datetime as dt
from dataclasses import replace
from typing import Annotated, Literal

from fastapi import Depends, Query

from tarama.api.dependencies import LARGEST_ID
from tarama.core.ranking_terms import Level, RankBy, ReviewState, Use
from tarama.jobs.ranking.priorities import View
from tarama.store.building_filter import BuildingFilter

Storeys = Annotated[int | None, Query(ge=1, le=150)]
Age = Annotated[int | None, Query(ge=0, le=1500, description="In years.")]


async def _traits(
    min_storeys: Storeys = None,
    max_storeys: Storeys = None,
    min_age: Age = None,
    max_age: Age = None,
    use: Annotated[tuple[Use, ...], Query()] = (),
    since: dt.date | None = None,
    until: dt.date | None = None,
    review: Annotated[tuple[ReviewState, ...], Query()] = (),
) -> BuildingFilter:
    return BuildingFilter(
        min_storeys=min_storeys,
        max_storeys=max_storeys,
        min_age=min_age,
        max_age=max_age,
        uses=use,
        since=since,
        until=until,
        reviews=review,
    )


Traits = Annotated[BuildingFilter, Depends(_traits)]


async def _view(
    traits: Traits,
    type: Annotated[Literal["rc", "masonry"] | None, Query(description="Rank one type alone.")] = None,
    rank_by: RankBy = "mean",
    level: Level = "areas",
    min_buildings: Annotated[
        int | None, Query(ge=1, le=LARGEST_ID, description="Instead of the project's setting.")
    ] = None,
) -> View:
    return View(replace(traits, type=type), rank_by, level, min_buildings)


RankingView = Annotated[View, Depends(_view)]
