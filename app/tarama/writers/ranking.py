"""A ranking, with what every view of it must say alongside."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import polars as pl

from screening_rules.intervals import priority_sign
from screening_rules.ranking import rank_counts
from screening_rules.result import STATUSES
from screening_rules.score_counts import count_scores
from screening_rules.survey_needs import Need, survey_needs, usual_top
from tarama.core.ranking_terms import Level, RankBy
from tarama.writers.colour_scale import Band, colour_bands


@dataclass(frozen=True)
class Filters:
    """Those that chose the buildings, beside their type. A range has None for an open end."""

    storeys: tuple[int | None, int | None] = (None, None)
    age: tuple[int | None, int | None] = (None, None)
    days: tuple[dt.date | None, dt.date | None] = (None, None)
    uses: Sequence[str] = ()
    reviews: Sequence[str] = ()


@dataclass(frozen=True)
class Ranking:
    table: pl.DataFrame
    """What `rank_counts` gives, and each area's `district`."""
    edition: int
    building_type: str | None
    min_buildings: int
    statuses: dict[str, int]
    """Every building of the type, whether or not it lies in an area."""
    in_no_area: int
    left_out: int
    """Buildings of another type, or of none."""
    lowest_quarter_limit: int | None
    is_made_up: bool = False
    rank_by: RankBy = "mean"
    level: Level = "areas"
    has_districts: bool = False
    layers_version: int = 0
    project: str = ""
    filters: Filters = field(default_factory=Filters)
    positions: pl.DataFrame | None = None
    """Each scored building's `lon`, `lat` and `pp`. Only the map file asks for them."""
    filtered_out: int = 0
    """Buildings that a filter other than the type leaves out."""

    @classmethod
    def from_tally(
        cls,
        rows: pl.DataFrame,
        areas: pl.DataFrame,
        edition: int,
        building_type: str | None,
        min_buildings: int,
        rank_by: RankBy = "mean",
    ) -> "Ranking":
        """`rows` are as `count_scores` takes them."""
        everything = count_scores(rows, areas["area_id"])
        if "surveyed" not in areas:
            areas = areas.with_columns(surveyed=everything.kinds.sum(axis=(1, 2))[:-1])
        counts = everything.of_type(building_type) if building_type else everything
        table = rank_counts(counts, areas, edition, min_buildings, rank_by)
        return cls(
            table=table.join(areas.select("area_id", "district"), on="area_id", maintain_order="left"),
            edition=edition,
            building_type=building_type,
            min_buildings=min_buildings,
            statuses=dict(zip(STATUSES, counts.kinds.sum(axis=(0, 1)).tolist(), strict=False)),
            in_no_area=int(counts.kinds[-1].sum()),
            left_out=int(everything.kinds.sum() - counts.kinds.sum()),
            lowest_quarter_limit=counts.lowest_quarter_limit,
            rank_by=rank_by,
        )

    def of_areas(self, area_ids: Sequence[str]) -> "Ranking":
        """These areas' rows, with the ranks that they hold among all."""
        return replace(self, table=self.table.filter(pl.col("area_id").is_in(area_ids)))

    @property
    def ranked(self) -> pl.DataFrame:
        return self.table.filter(pl.col("rank").is_not_null())

    @property
    def scored(self) -> int:
        return self.statuses["complete"] + self.statuses["partial"]

    @property
    def bands(self) -> list[Band]:
        """The colours of `value`."""
        return colour_bands(self.ranked["value"].to_list(), high_is_dark=priority_sign(self.rank_by) < 0)

    @property
    def usual_top(self) -> int:
        return usual_top(len(self.ranked))

    def needs(self, top: int) -> list[Need]:
        return survey_needs(self.table, top, self.min_buildings, self.rank_by)
