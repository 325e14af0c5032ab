"""The grid by which footprints travel to phones. static/shared/geo/grid.ts must agree."""

import math
from collections.abc import Iterable

CELLS_PER_DEGREE = 100
METRES_PER_DEGREE = 111_200.0


def cell_of(lon: float, lat: float) -> str:
    """About a square kilometre."""
    return f"{math.floor(lon * CELLS_PER_DEGREE)}_{math.floor(lat * CELLS_PER_DEGREE)}"


def cells_in(bounds: tuple[float, float, float, float], among: Iterable[str]) -> list[str]:
    west, south, east, north = (math.floor(edge * CELLS_PER_DEGREE) for edge in bounds)
    places = ((cell, cell.split("_")) for cell in among)
    return [cell for cell, (x, y) in places if west <= int(x) <= east and south <= int(y) <= north]
