"""Turn metres from the town's origin into longitude and latitude."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from tarama.geo.grid import METRES_PER_DEGREE

DECIMALS = 6  # about 0.1 m


class Projection:
    """Equirectangular: across a small town its lengths are within half a percent of the true ones."""

    def __init__(self, origin: tuple[float, float]) -> None:
        self._origin = origin
        self._scale = (METRES_PER_DEGREE * math.cos(math.radians(origin[1])), METRES_PER_DEGREE)

    def position(self, east: float, north: float) -> tuple[float, float]:
        return (
            round(self._origin[0] + east / self._scale[0], DECIMALS),
            round(self._origin[1] + north / self._scale[1], DECIMALS),
        )

    def geometries(self, geometries: Sequence[BaseGeometry]) -> list[BaseGeometry]:
        """Vertex by vertex, so that neighbourhoods still share their borders exactly."""
        rounded = shapely.transform(
            np.array(geometries), lambda metres: np.round(metres / self._scale + self._origin, DECIMALS)
        )
        # Rounding can fold a very thin corner over itself; snapping to the grid removes the fold.
        for index in np.flatnonzero(~shapely.is_valid(rounded)):
            repaired = shapely.make_valid(rounded[index], method="structure", keep_collapsed=False)
            rounded[index] = shapely.set_precision(repaired, 10**-DECIMALS)
        return list(rounded)
