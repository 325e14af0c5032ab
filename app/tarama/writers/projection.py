"""The shapes of a batch, in the coordinate system that was asked for."""

import re
from collections.abc import Iterator

import numpy as np
import polars as pl
import shapely
from numpy.typing import NDArray
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError
from shapely.geometry.base import BaseGeometry

from tarama.core.errors import TaramaError
from tarama.writers.features import Features, positions
from tarama.writers.formats import WGS84, Target

# A town may straddle the edge of its 3° zone.
_MARGIN_DEGREES = 1


def epsg_code(text: str) -> int:
    """Only a code: PROJ would take other spellings as the names of files."""
    if match := re.fullmatch(r"(?:epsg:)?([0-9]{4,6})", text.strip(), re.IGNORECASE):
        try:
            crs = CRS.from_epsg(match[1])
            if (crs.is_projected or crs.is_geographic) and len(crs.axis_info) == 2:
                Transformer.from_crs(WGS84, crs)
                return int(match[1])
        except ProjError:
            pass
    raise TaramaError("bad_output_crs", crs=text[:60])


def geometry_type(features: Features) -> str:
    return "Point" if features.boundaries is None else "MultiPolygon"


def as_multipolygon(boundary: BaseGeometry) -> BaseGeometry:
    """A layer holds one type of geometry."""
    return shapely.orient_polygons(shapely.MultiPolygon(list(shapely.get_parts(boundary))))


def with_shapes(features: Features, target: Target) -> Iterator[tuple[pl.DataFrame, pl.Series]]:
    """Each batch with plain column types, and its shapes as WKB."""
    transformer = Transformer.from_crs(WGS84, target.epsg, always_xy=True)
    for batch in features.batches:
        shapes = _shapes(features, batch)
        if target.epsg != WGS84:
            shapes = shapely.transform(shapes, lambda points: _projected(points, transformer, target))
        plain = batch.cast({pl.selectors.enum() | pl.selectors.categorical(): pl.String, pl.Int16: pl.Int32})
        yield plain, pl.Series(shapely.to_wkb(shapes).tolist(), dtype=pl.Binary)


def _shapes(features: Features, batch: pl.DataFrame) -> NDArray[np.object_]:
    if features.boundaries is None:
        lon, lat = (axis.to_numpy() for axis in positions(batch))
        points = np.asarray(shapely.points(lon, lat))
        points[np.isnan(lon)] = None
        return points
    return np.array([as_multipolygon(features.boundaries[key]) for key in batch["area_id"]], dtype=object)


def _projected(points: NDArray[np.float64], transformer: Transformer, target: Target) -> NDArray[np.float64]:
    crs = CRS.from_epsg(target.epsg)
    projected = np.column_stack(transformer.transform(*points.T))
    if not np.isfinite(projected).all():
        raise TaramaError("beyond_output_crs", epsg=target.epsg, name=crs.name)
    if area := crs.area_of_use:
        low, high = np.array(area.bounds).reshape(2, 2)
        if ((points < low - _MARGIN_DEGREES) | (points > high + _MARGIN_DEGREES)).any():
            target.notice("notice.outside_output_crs", epsg=target.epsg, name=crs.name)
    return projected
