"""Read GeoJSON features, in WGS84. GDAL is not used here: it would follow a `crs` link to another host."""

import json
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl
import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from screening_rules.validation import UNSTORABLE
from tarama.core.errors import TaramaError
from tarama.core.messages import Message
from tarama.geo.reproject import AlreadyDegreesError, to_wgs84
from tarama.readers.cells import Cells, column_names
from tarama.readers.text import read_utf8


@dataclass(frozen=True)
class Layer:
    cells: Cells
    geometries: list[BaseGeometry | None]
    feature_ids: list[str | None]


def read_geojson(path: Path, known: Collection[str], notices: list[Message]) -> Layer:
    return parse_geojson(read_utf8(path, notices), known, path.name)


def parse_geojson(text: bytes, known: Collection[str], file: str) -> Layer:
    try:
        document = json.loads(text)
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

    geometries = [_geometry(feature, number, file) for number, feature in enumerate(features, start=1)]
    crs = _crs_name(document)
    try:
        geometries = to_wgs84(geometries, _epsg(crs))
    except LookupError as error:
        raise TaramaError("unknown_crs", file=file, crs=crs[:100]) from error
    except AlreadyDegreesError as error:
        raise TaramaError("wrong_crs", file=file, crs=crs[:100]) from error
    check_degrees(geometries, file, range(1, len(features) + 1))

    properties = [feature.get("properties") or {} for feature in features]
    keys = list(dict.fromkeys(key for given in properties for key in given))
    names = column_names([_text(key) or "" for key in keys], known, file)
    columns = {
        name: [_text(given.get(key)) for given in properties] for key, name in zip(keys, names, strict=True)
    }
    cells = Cells(
        pl.DataFrame(columns, dict.fromkeys(names, pl.String)), pl.Series(range(1, len(features) + 1))
    )
    return Layer(cells, geometries, [_text(feature.get("id")) for feature in features])


def check_degrees(geometries: list[BaseGeometry | None], file: str, row_numbers: Collection[int]) -> None:
    points, owners = shapely.get_coordinates(np.array(geometries, dtype=object), return_index=True)
    wrong = np.flatnonzero(~(np.abs(points) <= (180, 90)).all(axis=1))
    if wrong.size:
        x, y = points[wrong[0]]
        raise TaramaError("not_degrees", file=file, row=list(row_numbers)[owners[wrong[0]]], x=x, y=y)


def _geometry(feature: Mapping[str, Any], number: int, file: str) -> BaseGeometry | None:
    if feature.get("geometry") is None:
        return None
    try:
        with np.errstate(invalid="ignore"):
            geometry = shape(feature["geometry"])
    except (ShapelyError, ValueError, TypeError, LookupError, AttributeError, OverflowError) as error:
        raise TaramaError("bad_feature", file=file, row=number) from error
    return None if geometry.is_empty else geometry


def _crs_name(document: Mapping[str, Any]) -> str:
    """The `crs` member of GeoJSON 2008, which city GIS still write."""
    crs = document.get("crs") or {"properties": {"name": "CRS84"}}
    details = crs.get("properties") if isinstance(crs, dict) else None
    if isinstance(details, dict) and "code" in details:
        return f"EPSG:{details['code']}"
    return str(details.get("name", crs) if isinstance(details, dict) else crs)


def _epsg(crs: str) -> int:
    if crs.strip().upper().endswith("CRS84"):
        return 4326
    # EPSG:5254, urn:ogc:def:crs:EPSG::5254, or the OGC's address that ends in EPSG/0/5254.
    if match := re.search(r"\bEPSG[:/](?:[0-9.]*[:/])?([0-9]{4,6})$", crs.strip(), re.IGNORECASE):
        return int(match[1])
    raise LookupError(crs)


def _text(value: object) -> str | None:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return str(int(value))  # A GIS writes the id 52 as 52.0.
    if value is None or value == "":
        return None
    return UNSTORABLE.sub(
        "\ufffd", value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    )
