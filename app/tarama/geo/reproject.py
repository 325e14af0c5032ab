"""Bring geometries into WGS84."""

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import shapely

if TYPE_CHECKING:
    from pyproj import CRS, Transformer

# 5254, EPSG:5254, urn:ogc:def:crs:EPSG::5254, or the OGC's address that ends in EPSG/0/5254.
EPSG_CODE = re.compile(r"(?:(?:\S*[:/])?EPSG[:/](?:[0-9.]*[:/])?\s*)?([0-9]{4,6})", re.IGNORECASE)
# A definition that names a file, which PROJ would open.
NAMES_A_FILE = re.compile(r"(init|grids|file|model)\s*=(?!@null\b)|PARAMETERFILE", re.IGNORECASE)
DEFINITION = re.compile(r"[A-Z_]+\s*\[|\{|\+proj=|ESRI:[0-9]+$", re.IGNORECASE)
WGS84_RADIUS = 6_378_137
# Cities stretch a zone a little past its edge. Much further means the wrong system.
DEGREES_PAST_ZONE = 3


class AlreadyDegreesError(ValueError):
    """A layer in degrees that is labelled as metres: reprojecting would move it to the equator."""


@dataclass(frozen=True)
class Reprojected:
    shapes: np.ndarray
    is_outside_zone: bool = False
    lacks_datum_shift: bool = False


def crs_label(crs: str) -> str:
    """Of WKT, only the name."""
    named = re.match(r'\w+\s*\[\s*"([^"]*)"', crs)
    return (named[1] if named else crs)[:100]


def to_wgs84(shapes: np.ndarray, crs: str) -> Reprojected:
    """x is the easting, as in every GIS file. Raises LookupError for what is not a map's system."""
    crs = crs.strip()
    code = EPSG_CODE.fullmatch(crs)
    if crs.upper().endswith("CRS84") or crs.upper() == "WGS84" or (code and code[1] == "4326"):
        return Reprojected(shapes)
    # PROJ would also match a loose name, which is a guess.
    if not code and (NAMES_A_FILE.search(crs) or not DEFINITION.match(crs)):
        raise LookupError(crs)
    from pyproj import CRS  # Slow to import, and many files need no reprojection.
    from pyproj.exceptions import ProjError

    try:
        return _transform(shapes, CRS.from_epsg(code[1]) if code else CRS.from_user_input(crs))
    except (ProjError, UnicodeError) as error:
        raise LookupError(crs) from error


def _transform(shapes: np.ndarray, system: "CRS") -> Reprojected:
    from pyproj import Transformer

    if not (system.is_projected or system.is_geographic):
        raise LookupError(system.name)
    points = shapely.get_coordinates(shapes)
    if not points.size:
        return Reprojected(shapes)
    if system.is_projected and (np.abs(points) <= (180, 90)).all():
        raise AlreadyDegreesError(system.name)
    transformer = Transformer.from_crs(system, 4326, always_xy=True)
    lon, lat = transformer.transform(points[:, 0], points[:, 1])
    moved = shapely.set_coordinates(shapes.copy(), np.column_stack([lon, lat]))

    zone, middle = system.area_of_use, (np.median(lon), np.median(lat))
    is_outside = bool(
        zone
        and zone.west < zone.east
        and not shapely.box(*zone.bounds).buffer(DEGREES_PAST_ZONE).intersects(shapely.Point(middle))
    )
    # Modern datums lie within a metre of WGS84. ED50, on another ellipsoid, lies about 100 m off.
    is_old = system.ellipsoid is not None and system.ellipsoid.semi_major_metre != WGS84_RADIUS
    lacks_shift = is_old and "ballpark" in _operation(transformer).lower()
    return Reprojected(moved, is_outside, lacks_shift)


def _operation(transformer: "Transformer") -> str:
    from pyproj.exceptions import ProjError

    try:
        return transformer.get_last_used_operation().description
    except ProjError:
        return transformer.description
