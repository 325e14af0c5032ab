"""Read a layer of shapes: GeoJSON, or CSV with a column of WKT."""

from collections.abc import Collection, Sequence
from pathlib import Path

import numpy as np
import polars as pl
import shapely
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from tarama.core.errors import TaramaError
from tarama.core.messages import Message, listing
from tarama.core.turkish import fold_name
from tarama.readers.csv_cells import read_csv_cells
from tarama.readers.formats import input_format
from tarama.readers.geojson import Layer, check_degrees, read_geojson

WKT_FIELDS = ("wkt", "geometry")


def read_layer(path: Path, known: Collection[str], notices: list[Message]) -> Layer:
    read = _read_wkt if input_format(path) == "csv" else read_geojson
    return read(path, known, notices)


def find_field(table: pl.DataFrame, asked: str | None, usual: Sequence[str], file: str) -> str | None:
    """The field that was asked for, or else the first of the usual ones."""
    if asked in table.columns:
        return asked
    folded = {fold_name(column): column for column in table.columns}
    if asked is None:
        return next((folded[name] for name in usual if name in folded), None)
    if fold_name(asked) in folded:
        return folded[fold_name(asked)]
    if asked == "id" and "id" in usual:
        return None  # GeoJSON keeps a feature's id outside its properties.
    raise TaramaError("field_not_found", file=file, field=asked, found=listing(table.columns, 20))


def _read_wkt(path: Path, known: Collection[str], notices: list[Message]) -> Layer:
    cells = read_csv_cells(path, (*known, *WKT_FIELDS), notices)
    column = next((name for name in WKT_FIELDS if name in cells.table), None)
    if column is None:
        raise TaramaError(
            "columns_missing", file=path.name, missing="wkt", found=listing(cells.table.columns)
        )
    geometries: list[BaseGeometry | None] = []
    for row, text in zip(cells.row_numbers, cells.table[column], strict=True):
        try:
            with np.errstate(invalid="ignore"):
                geometries.append(shapely.from_wkt(text))
        except (ShapelyError, NotImplementedError) as error:
            raise TaramaError("bad_feature", file=path.name, row=row) from error
    check_degrees(geometries, path.name, cells.row_numbers.to_list())
    return Layer(cells, geometries, [None] * len(geometries))
