"""Make boundaries valid without losing any of their land."""

import shapely
from shapely.geometry.base import BaseGeometry


def polygons_of(geometry: BaseGeometry) -> BaseGeometry | None:
    """The flat, valid polygons in a geometry, or None if it covers no ground."""
    # "structure" turns a hole outside its shell into a part, which is how some city files store islands.
    valid = shapely.force_2d(geometry)
    if not valid.is_valid:
        valid = shapely.make_valid(valid, method="structure", keep_collapsed=False)
    if valid.geom_type == "GeometryCollection":
        valid = shapely.union_all([part for part in shapely.get_parts(valid) if part.area])
    return shapely.orient_polygons(valid) if valid.area else None
