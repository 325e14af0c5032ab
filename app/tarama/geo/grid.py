"""The grid by which footprints travel to phones. static/shared/geo/grid.ts must agree."""

import math

CELLS_PER_DEGREE = 100


def cell_of(lon: float, lat: float) -> str:
    """About a square kilometre."""
    return f"{math.floor(lon * CELLS_PER_DEGREE)}_{math.floor(lat * CELLS_PER_DEGREE)}"
