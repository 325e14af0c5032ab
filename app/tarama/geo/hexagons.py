"""The grid on which a project without boundaries is ranked: Uber's H3, whose cell ids any GIS can draw."""

from collections.abc import Iterable

import h3
import polars as pl
import shapely

from tarama.geo.area import Area

# About 0.7 km² a cell: a city neighbourhood, and enough buildings for a rank.
RESOLUTION = 8


def hexagons_at(lon: pl.Series, lat: pl.Series) -> pl.Series:
    positions = zip(lon.to_list(), lat.to_list(), strict=True)
    return pl.Series(
        [None if x is None else h3.latlng_to_cell(y, x, RESOLUTION) for x, y in positions], dtype=pl.String
    )


def hexagon_name(cell: str) -> str:
    """Its middle, which a person can find on any map."""
    lat, lon = h3.cell_to_latlng(cell)
    return f"{lat:.3f}, {lon:.3f}"


def hexagon_areas(cells: Iterable[str]) -> list[Area]:
    return [
        Area(
            cell, hexagon_name(cell), shapely.Polygon([corner[::-1] for corner in h3.cell_to_boundary(cell)])
        )
        for cell in cells
    ]
