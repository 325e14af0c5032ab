"""The one place that hands a file to GDAL. Callers give it only their own checked copies."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from tarama.core import limits
from tarama.core.errors import TaramaError
from tarama.readers.gis.features import Features, Offer, from_wkb

# WKT can carry a PROJ string, and that can name a file, which is opened as soon as GDAL parses it.
PROJ_STRING = re.compile(rb"proj4|proj crs|proj-based|[\"\x9c]proj ", re.IGNORECASE)
PROJ_FILE = re.compile(rb"(init|grids|file|model)\s*=(?!@null[\s\"])")


def offers(copy: Path, file: str, kind: str) -> list[Offer]:
    with _asking_gdal(file, kind) as pyogrio:
        layers = pyogrio.list_layers(copy)
    return [Offer(name, partial(read, copy, file, kind, name)) for name, geometry in layers if geometry]


def read(copy: Path, file: str, kind: str, layer: str | None = None, encoding: str | None = None) -> Features:
    with _asking_gdal(file, kind) as pyogrio:
        info = pyogrio.read_info(copy, layer=layer, encoding=encoding, force_feature_count=True)
        limits.check_rows(info["features"], file)
        about, ids, shapes, columns = pyogrio.raw.read(
            copy, layer=layer, encoding=encoding, force_2d=True, return_fids=True, datetime_as_string=True
        )
    # The others may count rows that were deleted, and have their own checks.
    is_short = info["driver"] in ("FlatGeobuf", "OpenFileGDB") and len(ids) != info["features"]
    if shapes is None or is_short:
        raise TaramaError("layer_damaged", file=file, format=kind)
    fields = [
        (str(name), _values(column, str(declared)))
        for name, declared, column in zip(about["fields"], about["dtypes"], columns, strict=True)
    ]
    # Elsewhere the id is only the row's place. Here it is a column, which a GIS shows as a field.
    if key := info["fid_column"]:
        if key.lower() not in ("fid", "objectid", *(name.lower() for name, _ in fields)):
            fields.insert(0, (key, ids.tolist()))
        return Features(fields, from_wkb(shapes, file), about["crs"], ids.tolist())
    return Features(fields, from_wkb(shapes, file), about["crs"])


def refuse_crs_files(definitions: bytes, file: str) -> None:
    if PROJ_STRING.search(definitions) and PROJ_FILE.search(definitions):
        raise TaramaError("layer_points_outside", file=file, part="CRS")


def _values(column: np.ndarray, declared: str) -> list[object]:
    if column.dtype == np.float32:
        column = column.astype(str).astype(float)  # So that 9.3 does not become 9.300000190734863.
    values = column.tolist()
    if column.dtype.kind == "f":
        # A blank turns a column of whole numbers, or of true and false, into floats with NaN.
        kind = bool if declared == "bool" else float
        return [None if value != value else kind(value) for value in values]
    if declared.startswith("datetime"):
        return [value and re.sub(r"T00:00:00(\.000)?Z?$", "", str(value)) for value in values]
    return [value.tolist() if isinstance(value, np.ndarray) else value for value in values]


@contextmanager
def _asking_gdal(file: str, kind: str) -> Iterator[Any]:
    import pyogrio  # Takes most of a second.

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are in English, and name our copy.
            yield pyogrio
    except (RuntimeError, ValueError, IndexError) as error:
        raise TaramaError("layer_damaged", file=file, format=kind) from error
