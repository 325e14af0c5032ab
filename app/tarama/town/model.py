"""The finished town. All geometry here is WGS84 longitude and latitude."""

from dataclasses import dataclass
from typing import Literal

from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

SceneryKind = Literal["water", "park", "main_street", "street", "footprint"]
Columns = dict[str, str | int | float]


@dataclass(frozen=True)
class Neighbourhood:
    id: str
    name: str
    boundary: Polygon | MultiPolygon
    building_count: int
    hazard: Columns


@dataclass(frozen=True)
class Scenery:
    """Something for the map to draw. Streets are lines; the other kinds are polygons."""

    kind: SceneryKind
    geometry: BaseGeometry
    name: str | None


@dataclass(frozen=True)
class Town:
    name: str
    neighbourhoods: list[Neighbourhood]
    scenery: list[Scenery]
    surveys: list[Columns]
    centre: tuple[float, float]
