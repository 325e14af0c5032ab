"""An area to be ranked: usually a neighbourhood."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import polars as pl
from shapely.geometry.base import BaseGeometry

from screening_rules.catalogue import Answers

AREA_TABLE_SCHEMA = {
    "area_id": pl.String,
    "name": pl.String,
    "building_count": pl.Int64,
    "district": pl.String,
}


@dataclass(frozen=True)
class Area:
    id: str
    name: str
    boundary: BaseGeometry
    """A valid polygon or multipolygon in WGS84."""
    building_count: int | None = None
    hazard: Answers = field(default_factory=dict)
    district: str | None = None


def area_table(areas: Sequence[Area]) -> pl.DataFrame:
    """The areas as the ranking wants them."""
    return pl.DataFrame(
        [(a.id, a.name, a.building_count, a.district) for a in areas], AREA_TABLE_SCHEMA, orient="row"
    )
