"""Bring geometries into WGS84."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry


class AlreadyDegreesError(ValueError):
    """A layer in degrees that is labelled as metres: reprojecting would move it to the equator."""


def to_wgs84(geometries: Sequence[BaseGeometry | None], epsg: int) -> list[BaseGeometry | None]:
    """Raises LookupError for a code that is not a map's coordinate system."""
    if epsg == 4326:
        return list(geometries)
    # GeoPandas takes most of a second to import, and most files need no reprojection.
    import geopandas
    from pyproj import CRS
    from pyproj.exceptions import ProjError

    shapes = np.array(geometries, dtype=object)
    points = shapely.get_coordinates(shapes)
    try:
        crs = CRS.from_epsg(epsg)
        if not (crs.is_projected or crs.is_geographic):
            raise LookupError(epsg)
        if crs.is_projected and points.size and (np.abs(points) <= (180, 90)).all():
            raise AlreadyDegreesError(epsg)
        return list(geopandas.GeoSeries(shapes, crs=crs).to_crs(4326))
    except ProjError as error:
        raise LookupError(epsg) from error
