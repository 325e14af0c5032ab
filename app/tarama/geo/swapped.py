"""Catch latitude and longitude in each other's place. In Turkey a swap passes any check of range."""

from collections.abc import Sequence

import polars as pl
import shapely

from tarama.geo.area import Area
from tarama.geo.locate import locate

# About 10 km: a building this near the areas may well be where its row says.
_MARGIN = 0.1


def swapped_positions(lon: pl.Series, lat: pl.Series, located: pl.Series, areas: Sequence[Area]) -> pl.Series:
    """The positions that lie in no area, by `located`, and in one when they are swapped."""
    outside = located.is_null().arg_true()
    inside_if_swapped = locate(lat.gather(outside), lon.gather(outside), areas).is_not_null()
    swapped = located.is_null().scatter(outside, inside_if_swapped)
    if not swapped.any() or swapped.sum() > located.count():
        return swapped
    # Around Kahramanmaraş both numbers are near 37, so a building just outside the areas can swap into one.
    west, south, east, north = shapely.total_bounds([area.boundary for area in areas])
    is_near = lon.is_between(west - _MARGIN, east + _MARGIN) & lat.is_between(
        south - _MARGIN, north + _MARGIN
    )
    return swapped & ~is_near.fill_null(False)
