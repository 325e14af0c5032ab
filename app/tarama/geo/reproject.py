"""Bring geometries into WGS84."""

from collections.abc import Sequence

import numpy as np
from shapely.geometry.base import BaseGeometry


def to_wgs84(geometries: Sequence[BaseGeometry | None], epsg: int) -> list[BaseGeometry | None]:
    """Raises LookupError for a code that PROJ does not know."""
    if epsg == 4326:
        return list(geometries)
    # GeoPandas takes most of a second to import, and most files need no reprojection.
    import geopandas
    from pyproj.exceptions import ProjError

    try:
        return list(geopandas.GeoSeries(np.array(geometries, dtype=object), crs=epsg).to_crs(4326))
    except ProjError as error:
        raise LookupError(epsg) from error
