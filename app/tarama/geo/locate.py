"""Find the one area that holds each position."""

from collections.abc import Sequence

import numpy as np
import polars as pl
import shapely

from screening_rules.hazard import SITE_COLUMNS
from tarama.geo.area import Area


def locate(lon: pl.Series, lat: pl.Series, areas: Sequence[Area]) -> pl.Series:
    """An index into `areas` for each position, or null.

    On a shared edge or an overlap, the id that sorts first wins, whatever the order of the file.
    """
    order = np.argsort(lon.to_numpy())
    x, y = lon.to_numpy()[order], lat.to_numpy()[order]
    found = np.full(len(x), -1, np.int32)
    for index in sorted(range(len(areas)), key=lambda index: areas[index].id):
        boundary = areas[index].boundary
        west, south, east, north = boundary.bounds
        strip = slice(np.searchsorted(x, west, "left"), np.searchsorted(x, east, "right"))
        near = strip.start + np.flatnonzero((y[strip] >= south) & (y[strip] <= north) & (found[strip] < 0))
        if near.size:
            shapely.prepare(boundary)
            found[near[shapely.intersects_xy(boundary, x[near], y[near])]] = index
    located = np.empty_like(found)
    located[order] = found
    return pl.Series(located).replace(-1, None)


def area_at(lon: float, lat: float, areas: Sequence[Area]) -> Area | None:
    """`locate` for one position."""
    holders = (area for area in areas if shapely.intersects_xy(area.boundary, lon, lat))
    return min(holders, key=lambda area: area.id, default=None)


def place_table(surveys: pl.DataFrame, areas: Sequence[Area]) -> tuple[pl.Series, dict[str, pl.Series]]:
    """Each survey's `area_id`, and the hazard inputs that its area gives it."""
    index = locate(surveys["lon"], surveys["lat"], areas)
    area_ids = pl.Series("area_id", [area.id for area in areas], pl.String).gather(index)
    hazard = {
        column: pl.Series([area.hazard.get(column) for area in areas]).gather(index)
        for column in SITE_COLUMNS
        if any(column in area.hazard for area in areas)
    }
    return area_ids, hazard
