"""Find the one area that holds each position."""

from collections.abc import Sequence

import numpy as np
import polars as pl
import shapely
from numpy.typing import NDArray

from screening_rules.hazard import SITE_COLUMNS
from screening_rules.threads import in_threads
from tarama.geo.area import Area

_AREAS_AT_ONCE = 16


def locate(lon: pl.Series, lat: pl.Series, areas: Sequence[Area]) -> pl.Series:
    """An index into `areas` for each position, or null.

    On a shared edge or an overlap, the id that sorts first wins, whatever the order of the file.
    """
    x = lon.to_numpy()
    order = np.argsort(x).astype(np.uint32)
    x = x[order]
    y = lat.to_numpy()[order]
    found = np.full(len(x), -1, np.int32)
    west, south, east, north = shapely.bounds([area.boundary for area in areas]).reshape(-1, 4).T
    starts, ends = np.searchsorted(x, west, "left"), np.searchsorted(x, east, "right")

    def held_by(index: int) -> NDArray[np.intp]:
        strip = y[starts[index] : ends[index]]
        near: NDArray[np.intp] = starts[index] + np.flatnonzero(
            (strip >= south[index]) & (strip <= north[index])
        )
        # Only an earlier area can have taken a position yet, so an early look merely saves less work.
        near = near[found[near] < 0]
        if near.size:
            shapely.prepare(areas[index].boundary)
            near = near[shapely.intersects_xy(areas[index].boundary, x[near], y[near])]
        return near

    # Each area goes to one thread: GEOS builds a prepared polygon's index on first use, with no lock.
    by_id = sorted(np.flatnonzero(starts < ends).tolist(), key=lambda index: areas[index].id)
    groups = [by_id[first : first + _AREAS_AT_ONCE] for first in range(0, len(by_id), _AREAS_AT_ONCE)]
    for group in in_threads(lambda group: [(index, held_by(index)) for index in group], groups, len(x)):
        for index, held in group:
            found[held[found[held] < 0]] = index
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
    return pl.Series("area_id", [area.id for area in areas], pl.String).gather(index), area_hazards(
        index, areas
    )


def area_hazards(index: pl.Series, areas: Sequence[Area]) -> dict[str, pl.Series]:
    """`index` is from `locate`."""
    return {
        column: pl.Series([area.hazard.get(column) for area in areas]).gather(index)
        for column in SITE_COLUMNS
        if any(column in area.hazard for area in areas)
    }
