"""Catch latitude and longitude in each other's place. In Turkey a swap passes any check of range."""

from collections.abc import Sequence

import polars as pl
import shapely

from tarama.geo.area import Area
from tarama.geo.locate import locate

# About 10 km: a building this near the areas may well be where its row says.
_MARGIN = 0.1


def swapped_positions(lon: pl.Series, lat: pl.Series, areas: Sequence[Area]) -> pl.Series:
    """The positions that lie in no area, and in one when they are swapped."""
    inside, inside_if_swapped = (locate(x, y, areas).is_not_null() for x, y in ((lon, lat), (lat, lon)))
    swapped = ~inside & inside_if_swapped
    if swapped.sum() > inside.sum():
        return swapped
    # Around Kahramanmaraş both numbers are near 37, so a building just outside the areas can swap into one.
    west, south, east, north = shapely.total_bounds([area.boundary for area in areas])
    is_near = lon.is_between(west - _MARGIN, east + _MARGIN) & lat.is_between(
        south - _MARGIN, north + _MARGIN
    )
    return swapped & ~is_near.fill_null(False)
