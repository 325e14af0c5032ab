"""What a ranking compares: a project's areas, their districts, or hexagons."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import polars as pl
from sqlmodel import Session

from screening_rules.score_counts import place_in
from tarama.core.errors import TaramaError
from tarama.core.ranking_terms import Level
from tarama.geo.area import Area
from tarama.geo.districts import district_areas
from tarama.geo.hexagons import hexagon_areas, hexagon_name
from tarama.store.areas import area_listing, load_areas
from tarama.store.building_filter import EVERY_BUILDING, BuildingFilter
from tarama.store.score_index import chosen_rows


class Units:
    """The units of one level, within one view of the database. Each has an `area_id`, whatever the level."""

    def __init__(self, session: Session, project_id: int, level: Level | None) -> None:
        """With no level: the areas, or hexagons where the project has none."""
        self._session, self._project_id = session, project_id
        self._areas = area_listing(session, project_id)
        self.level: Level = level or ("hexagons" if self._areas.is_empty() else "areas")
        self.has_districts = self._areas["district"].count() > 0
        if self.level == "districts" and not self.has_districts:
            raise TaramaError("no_districts")
        self._key = "hexagon" if self.level == "hexagons" else "area_id"

    @cached_property
    def _surveyed(self) -> pl.DataFrame:
        """How many buildings count in each unit, and in none."""
        counts = self.buildings(EVERY_BUILDING, []).lazy().group_by("area_id").len("surveyed").collect()
        return counts.cast({"area_id": pl.String, "surveyed": pl.Int64})

    @property
    def surveyed(self) -> int:
        return int(self._surveyed["surveyed"].sum())

    @cached_property
    def listing(self) -> pl.DataFrame:
        """As `Ranking.from_tally` takes them."""
        no_district = pl.lit(None, pl.String)
        if self.level == "areas":
            return self._areas
        if self.level == "hexagons":
            cells = self._surveyed.select("area_id").drop_nulls().sort("area_id")
            names = pl.Series([hexagon_name(cell) for cell in cells["area_id"]], dtype=pl.String)
            return cells.with_columns(name=names, district=no_district)
        known = pl.col("building_count")
        return (
            self._areas.drop_nulls("district")
            .group_by(area_id="district")
            .agg(pl.when(known.null_count() == 0).then(known.sum()))
            .with_columns(name="area_id", district=no_district)
        )

    def listing_with_totals(self) -> pl.DataFrame:
        """With `surveyed`, for a ranking of only some of the buildings."""
        totals = self.listing.join(self._surveyed, on="area_id", how="left")
        return totals.with_columns(pl.col("surveyed").fill_null(0))

    def buildings(self, chosen: BuildingFilter, columns: Sequence[str]) -> pl.DataFrame:
        """Those that count: `area_id`, and these columns of the index."""
        counting = replace(chosen, is_counted=True)
        rows = chosen_rows(self._session, self._project_id, counting, [self._key, *columns])
        rows = rows.rename({self._key: "area_id"})
        if self.level != "districts":
            return rows
        districts = self._areas["district"].extend_constant(None, 1).cast(pl.Categorical)
        return rows.with_columns(
            area_id=pl.lit(districts).gather(place_in(rows["area_id"], self._areas["area_id"]))
        )

    def boundaries(self) -> list[Area]:
        if self.level == "hexagons":
            return hexagon_areas(self.listing["area_id"])
        areas = load_areas(self._session, self._project_id)
        return district_areas(areas) if self.level == "districts" else areas

    def within(self, area_id: str, chosen: BuildingFilter) -> BuildingFilter:
        """Those of the chosen buildings that lie in one unit."""
        if area_id not in self.listing["area_id"]:
            raise TaramaError("area_not_found", id=area_id[:40])
        if self.level == "hexagons":
            return replace(chosen, hexagon=area_id)
        if self.level == "areas":
            return replace(chosen, area_id=area_id)
        return replace(chosen, area_ids=self._areas.filter(district=area_id)["area_id"].to_list())
