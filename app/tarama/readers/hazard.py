"""Read a hazard map: a grid of Ss for 2019, or polygons of seismic zones for 2013."""

import re
from pathlib import Path

import numpy as np
import polars as pl
import shapely

from screening_rules.catalogue import QUESTIONS
from tarama.core.errors import TaramaError
from tarama.core.messages import Message, listing, message
from tarama.core.turkish import fold, fold_name
from tarama.geo.hazard_grid import HazardGrid, Numbers
from tarama.geo.hazard_layers import Zone
from tarama.readers.cells import Cells
from tarama.readers.gis.offers import GIS_SUFFIXES
from tarama.readers.layers import WKT_FIELDS, find_field, read_layer
from tarama.readers.tables import read_table
from tarama.readers.zones import seismic_zones

LON_FIELDS = ("lon", "longitude", "boylam", "long", "lng")
LAT_FIELDS = ("lat", "latitude", "enlem")
# DD-2 is a 10% chance in 50 years, or a return period of 475 years.
SS_AT_DD2 = re.compile(r"ss(g)?(10|dd2|475(yil|yr)?)?(g)?|dd2ss")
# Half a metre. It joins the lines of a grid that has been through a reprojection.
LINE_DECIMALS = 5
# The national grid has about 20,000 places, and every phone keeps a copy.
MOST_PLACES = 1_000_000


def read_hazard(
    path: Path,
    notices: list[Message],
    *,
    field: str | None = None,
    crs: str | None = None,
    layer: str | None = None,
) -> HazardGrid | list[Zone]:
    file = path.name
    if path.suffix.lower() not in GIS_SUFFIXES:
        table_notices: list[Message] = []
        cells = read_table(path, (*LON_FIELDS, *LAT_FIELDS, *WKT_FIELDS, "ss"), table_notices)
        if not any(name in cells.table for name in WKT_FIELDS):
            notices += table_notices
            return _from_table(cells, field, file, notices)
    shapes = read_layer(path, (), notices, crs=crs, layer=layer)
    points = np.array(shapes.geometries, dtype=object)
    if not points.size or (shapely.get_type_id(points) != shapely.GeometryType.POINT).any():
        return seismic_zones(shapes, field, file, notices)
    return _grid(shapely.get_x(points), shapely.get_y(points), shapes.cells, field, file, notices)


def _from_table(cells: Cells, field: str | None, file: str, notices: list[Message]) -> HazardGrid:
    if cells.row_numbers.is_empty():
        raise TaramaError("no_rows", file=file)
    lon, lat = (find_field(cells.table, None, usual, file) for usual in (LON_FIELDS, LAT_FIELDS))
    if lon is None or lat is None:
        raise TaramaError(
            "columns_missing", file=file, missing="lon, lat", found=listing(cells.table.columns)
        )
    lons, lats = _numbers(cells, lon, -180, 180, file), _numbers(cells, lat, -90, 90, file)
    return _grid(lons, lats, cells, field, file, notices)


def _grid(
    lon: Numbers, lat: Numbers, cells: Cells, field: str | None, file: str, notices: list[Message]
) -> HazardGrid:
    name = _ss_field(cells.table, field, file)
    ss = _numbers(cells, name, 0, QUESTIONS["ss"].max or np.inf, file)
    notices.append(message("notice.grid_field", field=name))
    # Outside the map's own land, some grids hold zeros.
    is_node = (ss > 0) & ~np.isnan(lon) & ~np.isnan(lat)
    if not is_node.all():
        rows = listing([str(row) for row in cells.row_numbers.filter(pl.Series(~is_node))])
        notices.append(message("notice.nodes_left_out", count=(~is_node).sum(), rows=rows))
    ss, rows_kept = ss[is_node], cells.row_numbers.to_numpy()[is_node]
    lons, across = np.unique(lon[is_node].round(LINE_DECIMALS), return_inverse=True)
    lats, up = np.unique(lat[is_node].round(LINE_DECIMALS), return_inverse=True)
    if len(lons) * len(lats) > MOST_PLACES:
        raise TaramaError("not_a_grid", file=file, most=MOST_PLACES)

    values = np.full((len(lats), len(lons)), np.nan)
    values[up, across] = ss
    if (clashes := np.flatnonzero(values[up, across] != ss)).size:
        raise TaramaError("node_repeated", file=file, row=rows_kept[clashes[0]])
    if not np.isfinite(values[1:, 1:] + values[1:, :-1] + values[:-1, 1:] + values[:-1, :-1]).any():
        raise TaramaError("not_a_grid", file=file, most=MOST_PLACES)
    return HazardGrid(lons, lats, values)


def _ss_field(table: pl.DataFrame, asked: str | None, file: str) -> str:
    if asked:
        return str(find_field(table, asked, (), file))
    names = [c for c in table.columns if SS_AT_DD2.fullmatch(re.sub(r"[\W_]", "", fold(c)))]
    if len(names) != 1:
        choices = [c for c in table.columns if fold_name(c) not in (*LON_FIELDS, *LAT_FIELDS)]
        raise TaramaError("ss_field_unknown", file=file, found=listing(choices, 20), choices=choices)
    return names[0]


def _numbers(cells: Cells, column: str, least: float, most: float, file: str) -> Numbers:
    """NaN for a blank."""
    texts = cells.table[column].str.strip_chars().replace("", None)
    numbers = texts.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)
    if (wrong := texts.is_not_null() & ~numbers.is_between(least, most).fill_null(False)).any():
        row, value = cells.row_numbers.filter(wrong)[0], texts.filter(wrong)[0][:40]
        raise TaramaError(
            "bad_grid_number", file=file, row=row, column=column, value=value, min=least, max=most
        )
    return numbers.to_numpy()
