"""Draw curves through points, and sort the results of overlays into lines and polygons."""

from collections.abc import Sequence
from random import Random

import numpy as np
import shapely
from scipy.interpolate import Akima1DInterpolator
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from .recipe import Position

SAMPLES_PER_SPAN = 10


def curve_through(points: Sequence[Position]) -> LineString:
    """A smooth line. Akima's spline does not swing wide where a long span meets a short one."""
    knots = np.array(points, dtype=float)
    distances = np.concatenate([[0], np.hypot(*np.diff(knots, axis=0).T).cumsum()])
    samples = np.linspace(0, len(knots) - 1, (len(knots) - 1) * SAMPLES_PER_SPAN + 1)
    spline = Akima1DInterpolator(distances, knots, method="makima")
    line = LineString(spline(np.interp(samples, np.arange(len(knots)), distances)))
    return LineString(line.simplify(0.4).coords)


class Warp:
    """A smooth random bending of the plane. Lines bent by the same warp keep their order and spacing."""

    def __init__(self, amplitude: float, wavelength: float, random: Random) -> None:
        headings = np.array([random.uniform(0, 2 * np.pi) for _ in range(4)])
        self._waves = np.array([np.cos(headings), np.sin(headings)]) * 2 * np.pi / wavelength
        self._waves *= [0.6, 0.8, 1.0, 1.5]  # unequal, so that the bends do not repeat
        self._phases = np.array([random.uniform(0, 2 * np.pi) for _ in headings])
        self._shifts = np.array([-np.sin(headings), np.cos(headings)]).T * amplitude / 2

    def bend(self, line: BaseGeometry, step: float) -> BaseGeometry:
        return shapely.transform(
            line.segmentize(step), lambda xy: xy + np.sin(xy @ self._waves + self._phases) @ self._shifts
        )


def polygons_in(geometry: BaseGeometry) -> list[Polygon]:
    return [part for part in shapely.get_parts(geometry) if isinstance(part, Polygon) and not part.is_empty]


def lines_in(geometry: BaseGeometry) -> list[LineString]:
    return list(shapely.get_parts(shapely.line_merge(geometry)))


def cells_between(lines: Sequence[BaseGeometry]) -> list[Polygon]:
    """The faces that the lines enclose. Faces side by side share their vertices exactly."""
    return polygons_in(shapely.polygonize([shapely.union_all(lines)]))
