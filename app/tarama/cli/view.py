"""The options that choose buildings, and say how to rank them."""

import datetime as dt
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any, get_args

from typer import Option

from tarama.cli.terminal import text
from tarama.core import ranking_terms

if TYPE_CHECKING:
    from tarama.store.building_filter import BuildingFilter


def filter_option(name: str, **more: Any) -> Any:
    return Option(
        f"--{name.replace('_', '-')}",
        help=text(f"help.filter_{name}"),
        rich_help_panel=text("help.filter_panel"),
        **more,
    )


if TYPE_CHECKING:
    _Use = str
    _Review = str
else:  # Typer repeats an option of an Enum, but not of a Literal.
    _Use = StrEnum("Use", get_args(ranking_terms.Use))
    _Review = StrEnum("Review", get_args(ranking_terms.ReviewState))

_DAY = {"metavar": "DATE", "formats": ["%Y-%m-%d", "%d.%m.%Y"]}
_STOREYS = {"metavar": "N", "min": 1, "max": 150}
_AGE = {"metavar": "N", "min": 0, "max": 1500}
MinStoreys = Annotated[int | None, filter_option("min_storeys", **_STOREYS)]
MaxStoreys = Annotated[int | None, filter_option("max_storeys", **_STOREYS)]
MinAge = Annotated[int | None, filter_option("min_age", **_AGE)]
MaxAge = Annotated[int | None, filter_option("max_age", **_AGE)]
Uses = Annotated[list[_Use] | None, filter_option("use", metavar="USE")]
Since = Annotated[dt.datetime | None, filter_option("since", **_DAY)]
Until = Annotated[dt.datetime | None, filter_option("until", **_DAY)]
Reviews = Annotated[list[_Review] | None, filter_option("review", metavar="STATE")]
RankBy = Annotated[
    ranking_terms.RankBy, Option(metavar="|".join(get_args(ranking_terms.RankBy)), help=text("help.rank_by"))
]
LEVELS = "|".join(get_args(ranking_terms.Level))
Level = Annotated[ranking_terms.Level | None, Option(metavar=LEVELS, help=text("help.level"))]


def building_filter(
    building_type: str | None,
    min_storeys: int | None,
    max_storeys: int | None,
    min_age: int | None,
    max_age: int | None,
    uses: list[_Use] | None,
    since: dt.datetime | None,
    until: dt.datetime | None,
    reviews: list[_Review] | None,
) -> "BuildingFilter":
    from tarama.store.building_filter import BuildingFilter

    return BuildingFilter(
        type=building_type,
        min_storeys=min_storeys,
        max_storeys=max_storeys,
        min_age=min_age,
        max_age=max_age,
        uses=[str(use) for use in uses or ()],
        since=since.date() if since else None,
        until=until.date() if until else None,
        reviews=[str(state) for state in reviews or ()],
    )
