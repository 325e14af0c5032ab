"""The hazard inputs that a project's layers give at a position."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl
import shapely
from shapely.geometry.base import BaseGeometry

from screening_rules.catalogue import Answers, Value
from tarama.geo.hazard_grid import HazardGrid, Numbers

SOIL_COLUMNS = ("site_class", "soil_class")
ZONE_COLUMNS = (*SOIL_COLUMNS, "seismic_zone")


@dataclass(frozen=True)
class Zone:
    """Ground that has one soil class, or lies in one seismic zone."""

    column: str
    value: Value
    boundary: BaseGeometry


@dataclass(frozen=True)
class HazardLayers:
    zones: Sequence[Zone] = ()
    """Where two of one column hold a position, the first wins."""
    grid: HazardGrid | None = None

    @property
    def columns(self) -> set[str]:
        return {zone.column for zone in self.zones} | ({"ss"} if self.grid else set())

    def at(self, lon: float, lat: float) -> Answers:
        found = self.at_each(pl.Series([lon]), pl.Series([lat]))
        return {column: values[0] for column, values in found.items() if values[0] is not None}

    def at_each(self, lon: pl.Series, lat: pl.Series) -> dict[str, pl.Series]:
        x, y = lon.to_numpy(), lat.to_numpy()
        found = {"ss": pl.Series(self.grid.ss_at(x, y), nan_to_null=True)} if self.grid else {}
        for column in ZONE_COLUMNS:
            if zones := [zone for zone in self.zones if zone.column == column]:
                values = pl.Series([*(zone.value for zone in zones), None])
                found[column] = values.gather(_first_holders(zones, x, y))
        return found


def worst_first(zones: Sequence[Zone]) -> list[Zone]:
    """On a shared edge or an overlap the more hazardous value wins: the softer soil, or the lower zone."""
    by_value = sorted(zones, key=lambda zone: str(zone.value))
    soils = [zone for zone in reversed(by_value) if zone.column in SOIL_COLUMNS]
    return soils + [zone for zone in by_value if zone.column not in SOIL_COLUMNS]


def _first_holders(zones: Sequence[Zone], x: Numbers, y: Numbers) -> np.ndarray:
    """An index into `zones` for each position, or the index after the last."""
    boundaries = np.array([zone.boundary for zone in zones], dtype=object)
    placed = np.flatnonzero(~np.isnan(x))
    near, candidates = shapely.STRtree(boundaries).query(shapely.points(x[placed], y[placed]))
    near = placed[near]
    shapely.prepare(boundaries[np.unique(candidates)])
    holds = shapely.intersects_xy(boundaries[candidates], x[near], y[near])
    first = np.full(len(x), len(zones))
    np.minimum.at(first, near[holds], candidates[holds])
    return first
