"""Make boundaries valid without losing any of their land."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import GeometryType
from shapely.geometry.base import BaseGeometry


def repair_all(geometries: Sequence[BaseGeometry | None]) -> tuple[list[BaseGeometry | None], list[int]]:
    """`polygons_of` each geometry, and the places of those that needed repair."""
    shapes = shapely.force_2d(np.array(geometries, dtype=object))
    is_valid = shapely.is_valid(shapes)
    is_polygon = np.isin(shapely.get_type_id(shapes), (GeometryType.POLYGON, GeometryType.MULTIPOLYGON))
    for index in np.flatnonzero(~(is_valid & is_polygon) & ~shapely.is_missing(shapes)):
        shapes[index] = polygons_of(shapes[index])
    repaired = np.flatnonzero(~is_valid & ~shapely.is_missing(shapes))
    return list(shapely.orient_polygons(shapes)), repaired.tolist()


def polygons_of(geometry: BaseGeometry) -> BaseGeometry | None:
    """The flat, valid polygons in a geometry, or None if it covers no ground."""
    land = _land(shapely.force_2d(geometry))
    return shapely.orient_polygons(land) if land.area else None


def _land(geometry: BaseGeometry) -> BaseGeometry:
    if isinstance(geometry, shapely.Polygon):
        return geometry if geometry.is_valid else _from_rings(geometry)
    if isinstance(geometry, shapely.MultiPolygon | shapely.GeometryCollection):
        return shapely.union_all([land for part in geometry.geoms if (land := _land(part)).area])
    return shapely.Polygon()


def _from_rings(polygon: shapely.Polygon) -> BaseGeometry:
    """Some city files store every part as a hole of the first. So a ring's place decides what it is."""
    rings = dict.fromkeys(
        shapely.Polygon(ring).normalize() for ring in (polygon.exterior, *polygon.interiors)
    )
    patches = [shapely.make_valid(ring, method="structure", keep_collapsed=False) for ring in rings]
    land: BaseGeometry = shapely.Polygon()
    for patch in sorted(patches, key=lambda patch: -patch.area):
        is_hole = land.intersection(patch).area > patch.area / 2
        land = land.difference(patch) if is_hole else land.union(patch)
    return land
