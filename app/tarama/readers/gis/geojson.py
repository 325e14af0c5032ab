"""Read GeoJSON. GDAL is not used here: it would follow a `crs` link to another host."""

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np
from shapely.errors import ShapelyError
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from tarama.core.errors import TaramaError
from tarama.core.limits import check_rows
from tarama.core.progress import counted
from tarama.readers.gis.features import Features
from tarama.readers.gis.nesting import is_deep_geojson
from tarama.readers.gis.vertices import GEOJSON_VERTEX, check_text_vertices


def read_geojson(text: bytes, file: str) -> Features:
    check_text_vertices(text, GEOJSON_VERTEX, file)
    try:
        document = json.loads(text, object_hook=_with_array_rings)
    except json.JSONDecodeError as error:
        raise TaramaError("bad_json", file=file, line=error.lineno, place=error.colno) from error
    except (RecursionError, ValueError) as error:
        raise TaramaError("not_geojson", file=file) from error
    kind = document.get("type") if isinstance(document, dict) else None
    features = [document] if kind == "Feature" else document.get("features") if kind else None
    if not isinstance(features, list):
        raise TaramaError("not_geojson", file=file)
    for number, feature in enumerate(features, start=1):
        if not isinstance(feature, dict) or not isinstance(feature.get("properties") or {}, dict):
            raise TaramaError("bad_feature", file=file, row=number)

    check_rows(len(features), file)
    numbered = counted(enumerate(features, start=1), "reading", len(features))
    geometries = [_geometry(feature, number, file) for number, feature in numbered]
    properties = [feature.get("properties") or {} for feature in features]
    keys = dict.fromkeys(key for given in properties for key in given)
    fields = [(key, [given.get(key) for given in properties]) for key in keys]
    return Features(fields, geometries, _crs_name(document), [feature.get("id") for feature in features])


def _geometry(feature: Mapping[str, Any], number: int, file: str) -> BaseGeometry | None:
    if feature.get("geometry") is None:
        return None
    if is_deep_geojson(feature["geometry"]):
        raise TaramaError("bad_feature", file=file, row=number)
    try:
        with np.errstate(invalid="ignore"):
            geometry = shape(feature["geometry"])
    except (ShapelyError, ValueError, TypeError, LookupError, AttributeError, OverflowError) as error:
        raise TaramaError("bad_feature", file=file, row=number) from error
    return geometry


def _with_array_rings(member: dict[str, Any]) -> dict[str, Any]:
    """As lists, rings take ten times the memory, and `shape` converts them number by number."""

    def arrays(rings: Any) -> Any:
        made = [np.array(ring) for ring in rings]
        return (
            made
            if made and all(ring.ndim == 2 and ring.size and ring.dtype == float for ring in made)
            else rings
        )

    # What is not plainly a polygon is left for `shape` to judge.
    with suppress(ValueError, TypeError, LookupError):
        if member.get("type") == "Polygon":
            member["coordinates"] = arrays(member["coordinates"])
        elif member.get("type") == "MultiPolygon" and isinstance(member["coordinates"], list):
            member["coordinates"] = [arrays(part) for part in member["coordinates"]]
    return member


def _crs_name(document: Mapping[str, Any]) -> str:
    """The `crs` member of GeoJSON 2008, which city GIS still write."""
    crs = document.get("crs") or {"properties": {"name": "CRS84"}}
    details = crs.get("properties") if isinstance(crs, dict) else None
    if isinstance(details, dict) and "code" in details:
        return f"EPSG:{details['code']}"
    return str(details.get("name", crs) if isinstance(details, dict) else crs)
