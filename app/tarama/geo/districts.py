"""A district's outline, from its areas."""

from collections import defaultdict
from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from tarama.geo.area import Area

# Neighbours' edges seldom meet exactly. A hole under this share of its polygon is such a gap, not a lake.
SLIVER = 0.002


def district_areas(areas: Sequence[Area]) -> list[Area]:
    parts: defaultdict[str, list[BaseGeometry]] = defaultdict(list)
    for area in areas:
        if area.district:
            parts[area.district].append(area.boundary)
    return [Area(name, name, _without_slivers(shapely.union_all(shapes))) for name, shapes in parts.items()]


def _without_slivers(outline: BaseGeometry) -> BaseGeometry:
    polygons = [
        shapely.Polygon(
            polygon.exterior,
            [hole for hole in polygon.interiors if shapely.Polygon(hole).area > SLIVER * polygon.area],
        )
        for polygon in shapely.get_parts(outline)
    ]
    # A filled hole may have held an island.
    return shapely.union_all(polygons)
