"""A ranking, with what every view of it must say alongside."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import polars as pl

from screening_rules.ranking import lowest_quarter_limit, rank_tally
from screening_rules.result import STATUSES
from tarama.writers.colour_scale import Band, colour_bands


@dataclass(frozen=True)
class Ranking:
    table: pl.DataFrame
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

    @classmethod
    def from_tally(
        cls,
        counts: pl.DataFrame,
        areas: pl.DataFrame,
        edition: int,
        building_type: str | None,
        min_buildings: int,
    ) -> "Ranking":
        everything = int(counts["count"].sum())
        if building_type:
            counts = counts.filter(pl.col("type") == building_type)
        return cls(
            table=rank_tally(counts, areas, edition, min_buildings),
            edition=edition,
            building_type=building_type,
            min_buildings=min_buildings,
            statuses={name: int(counts.filter(pl.col("status") == name)["count"].sum()) for name in STATUSES},
            in_no_area=int(counts.filter(pl.col("area_id").is_null())["count"].sum()),
            left_out=everything - int(counts["count"].sum()),
            lowest_quarter_limit=lowest_quarter_limit(counts),
        )

    def of_areas(self, area_ids: Sequence[str]) -> "Ranking":
        """These areas' rows, with the ranks that they hold among all."""
        return replace(self, table=self.table.filter(pl.col("area_id").is_in(area_ids)))

    @property
    def ranked(self) -> pl.DataFrame:
        return self.table.filter(pl.col("rank").is_not_null())

    @property
    def bands(self) -> list[Band]:
        return colour_bands(self.ranked["mean_pp"].to_list())
