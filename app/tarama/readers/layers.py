"""Read a layer of shapes, in WGS84: from any GIS file, or from a table with a column of WKT."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import polars as pl
import shapely
from shapely.errors import ShapelyError

from tarama.core import limits
from tarama.core.errors import TaramaError
from tarama.core.messages import Message, listing, message
from tarama.core.progress import report
from tarama.core.turkish import fold_name
from tarama.geo.reproject import AlreadyDegreesError, crs_label, to_wgs84
from tarama.readers.cells import Cells, column_names
from tarama.readers.gis.features import Geometries, as_text
from tarama.readers.gis.nesting import is_deep_wkt
from tarama.readers.gis.offers import GIS_SUFFIXES, read_features
from tarama.readers.tables import is_table, read_table

WKT_FIELDS = ("wkt", "geometry")


@dataclass(frozen=True)
class Layer:
    cells: Cells
    geometries: Geometries
    """Flat, in WGS84, and not yet repaired. None for a feature without one."""
    feature_ids: list[str | None]


def read_layer(
    path: Path,
    known: Collection[str],
    notices: list[Message],
    *,
    crs: str | None = None,
    layer: str | None = None,
) -> Layer:
    """`crs` is the user's word, and wins over the file's. `layer` chooses among several."""
    file = path.name
    if is_table(path):
        cells, shapes = _read_wkt(path, known, notices)
        in_degrees = _in_wgs84(shapes, crs or "CRS84", file, cells.row_numbers, notices)
        return Layer(cells, in_degrees, [None] * len(shapes))
    if path.suffix.lower() not in GIS_SUFFIXES:
        raise TaramaError("not_a_layer", file=file, formats=", ".join((*GIS_SUFFIXES, ".csv")))

    report("reading")
    features = read_features(path, layer, notices)
    count = len(features.geometries)
    limits.check_rows(count, file)
    # A GeoPackage must name some system, so it has two that stand for none.
    stated = None if crs_label(features.crs or "undefined").lower().startswith("undefined") else features.crs
    if crs and stated and stated != "CRS84" and crs_label(stated) not in (crs.upper(), f"EPSG:{crs}"):
        notices.append(message("notice.crs_overridden", file=file, stated=crs_label(stated), crs=crs[:100]))
    report("checking", 0, count)
    rows = pl.int_range(1, count + 1, eager=True)
    shapes = _in_wgs84(features.geometries, crs or stated, file, rows, notices)

    names = column_names([as_text(name) or "" for name, _ in features.fields], known, file)
    table = pl.DataFrame(
        pl.Series(name, [as_text(value) for value in values], pl.String)
        for name, (_, values) in zip(names, features.fields, strict=True)
    )
    return Layer(Cells(table, rows), shapes, [as_text(given) for given in features.ids or [None] * count])


def find_field(table: pl.DataFrame, asked: str | None, usual: Sequence[str], file: str) -> str | None:
    """The field that was asked for, or else the first of the usual ones."""
    if asked in table.columns:
        return asked
    folded = {fold_name(column): column for column in table.columns}
    if asked is None:
        return next((folded[name] for name in usual if name in folded), None)
    if fold_name(asked) in folded:
        return folded[fold_name(asked)]
    if fold_name(asked) in ("id", "fid", "objectid") and "id" in usual:
        return None  # Most formats keep a feature's id outside its fields.
    raise TaramaError("field_not_found", file=file, field=asked, found=listing(table.columns, 20))


def _in_wgs84(
    geometries: Geometries, crs: str | None, file: str, rows: pl.Series, notices: list[Message]
) -> Geometries:
    shapes = np.array(geometries, dtype=object)
    limits.check_vertices(shapely.get_num_coordinates(shapes).sum(), file)
    shapes[shapely.is_empty(shapes)] = None
    if shapely.is_missing(shapes).all():
        return list(shapes)
    if crs is None:
        x, y = shapely.get_coordinates(shapes[~shapely.is_missing(shapes)][0])[0].round(4)
        raise TaramaError("crs_missing", file=file, x=x, y=y)
    try:
        moved = to_wgs84(shapely.force_2d(shapes), crs)
    except LookupError as error:
        raise TaramaError("unknown_crs", file=file, crs=crs_label(crs)) from error
    except AlreadyDegreesError as error:
        raise TaramaError("wrong_crs", file=file, crs=crs_label(crs)) from error

    points, owners = shapely.get_coordinates(moved.shapes, return_index=True)
    if (wrong := np.flatnonzero(~(np.abs(points) <= (180, 90)).all(axis=1))).size:
        x, y = shapely.get_coordinates(shapes)[wrong[0]]
        raise TaramaError("not_degrees", file=file, row=rows[int(owners[wrong[0]])], x=x, y=y)
    if moved.is_outside_zone:
        lon, lat = points[0].round(2)
        notices.append(message("notice.outside_crs_zone", file=file, crs=crs_label(crs), lon=lon, lat=lat))
    if moved.lacks_datum_shift:
        notices.append(message("notice.no_datum_shift", file=file, crs=crs_label(crs)))
    return list(moved.shapes)


def _read_wkt(path: Path, known: Collection[str], notices: list[Message]) -> tuple[Cells, Geometries]:
    cells = read_table(path, (*known, *WKT_FIELDS), notices)
    column = next((name for name in WKT_FIELDS if name in cells.table), None)
    if column is None:
        raise TaramaError(
            "columns_missing", file=path.name, missing="wkt", found=listing(cells.table.columns)
        )
    geometries: Geometries = []
    for row, text in zip(cells.row_numbers, cells.table[column], strict=True):
        if is_deep_wkt(text or ""):
            raise TaramaError("bad_feature", file=path.name, row=row)
        try:
            with np.errstate(all="ignore"):
                geometries.append(shapely.from_wkt(text))
        except (ShapelyError, NotImplementedError) as error:
            raise TaramaError("bad_feature", file=path.name, row=row) from error
    return cells, geometries
