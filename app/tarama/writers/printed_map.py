"""A map for paper: the shapes as SVG, and the places of its labels and scale. Lengths are in millimetres."""

import itertools
import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from tarama.geo.grid import METRES_PER_DEGREE

MARGIN = 6
LABEL_SIZE = 5.4
FINEST_DETAIL = 0.06
_HATCHING = (
    '<pattern id="hatching" width="1.1" height="1.1" patternUnits="userSpaceOnUse" '
    'patternTransform="rotate(45)"><rect width="1.1" height="1.1" fill="#fff"/>'
    '<rect width="0.16" height="1.1" fill="#b4bdc7"/></pattern>'
)


class PrintedMap:
    """North is up, and the scale is true at the middle, which serves for a city or a province."""

    def __init__(self, shown: Sequence[BaseGeometry], width: float, height: float) -> None:
        west, south, east, north = shapely.total_bounds(shown).tolist()
        narrowing = max(math.cos(math.radians((south + north) / 2)), 0.01)
        self.width, self.height = width, height
        self.per_degree = min(
            (width - 2 * MARGIN) / max((east - west) * narrowing, 1e-6),
            (height - 2 * MARGIN) / max(north - south, 1e-6),
        )
        self._middle = np.array([west + east, south + north]) / 2
        self._stretch = np.array([narrowing, -1]) * self.per_degree

    def svg(
        self, shapes: Sequence[BaseGeometry], fills: Sequence[str | None], outlines: Sequence[BaseGeometry]
    ) -> bytes:
        """A fill of None is hatched. Earlier shapes lie on top."""
        paths = self._paths(shapes)
        edge = 0.25 if len(paths) < 200 else 0.08
        areas = "".join(
            f'<path d="{path}" fill="{fills[place] or "url(#hatching)"}" '
            f'stroke="{"#fff" if fills[place] else "#9aa5b1"}"/>'
            for place, path in reversed(paths.items())
        )
        borders = "".join(f'<path d="{path}"/>' for path in self._paths(outlines).values())
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width} {self.height}" '
            f'stroke-linejoin="round">{_HATCHING}'
            f'<g fill-rule="evenodd" stroke-width="{edge}">{areas}</g>'
            f'<g fill="none" stroke="#4d5b69" stroke-width="0.16">{borders}</g></svg>'
        ).encode()

    def label_places(self, shapes: Sequence[BaseGeometry]) -> list[dict[str, tuple[float, float]]]:
        """Each label's `point`, and its `place`: the nearest that hides no other label or small area."""
        drawn = [self.drawn(shape) for shape in shapes]
        points = [(point.x, point.y) for point in shapely.point_on_surface(drawn)]
        small = [point for point, shape in zip(points, drawn, strict=True) if shape.area < 2 * LABEL_SIZE**2]
        places: list[tuple[float, float]] = []
        for x, y in points:
            around = (
                (x + reach * math.cos(turn), y + reach * math.sin(turn))
                for reach, turn in itertools.product(range(0, 60, 2), np.linspace(-2, 4, 13).tolist())
            )
            free = (
                place
                for place in around
                if 3 < place[0] < self.width - 3
                and 3 < place[1] < self.height - 3
                and all(math.dist(place, other) > LABEL_SIZE for other in places)
                and all(math.dist(place, point) > LABEL_SIZE for point in small)
            )
            places.append(next(free, (x, y)))
        return [{"point": point, "place": place} for point, place in zip(points, places, strict=True)]

    def scale(self) -> tuple[float, float]:
        """A round number of metres, and its length."""
        per_metre = self.per_degree / METRES_PER_DEGREE
        longest = min(25, self.width / 3) / per_metre
        power = 10.0 ** math.floor(math.log10(longest))
        metres = max(step * power for step in (1, 2, 5) if step == 1 or step * power <= longest)
        return metres, metres * per_metre

    def drawn(self, shape: BaseGeometry) -> BaseGeometry:
        centre = np.array([self.width, self.height]) / 2
        return shapely.transform(shape, lambda positions: (positions - self._middle) * self._stretch + centre)

    def _paths(self, shapes: Sequence[BaseGeometry]) -> dict[int, str]:
        """Of those that reach the paper, by their place."""
        reach = np.abs(np.array([self.width, self.height]) / 2 / self._stretch)
        window = shapely.box(*(self._middle - reach), *(self._middle + reach))
        paths = {}
        for place in sorted(shapely.STRtree(shapes).query(window).tolist()):
            rings = shapely.get_rings(shapely.get_parts(self.drawn(shapes[place]).simplify(FINEST_DETAIL)))
            points = (
                " ".join(f"{x:.2f},{y:.2f}" for x, y in shapely.get_coordinates(ring).tolist())
                for ring in rings
            )
            paths[place] = "".join(f"M{ring}Z" for ring in points)
        return paths
