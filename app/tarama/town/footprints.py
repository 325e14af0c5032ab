"""Line the sides of a block with buildings."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from random import Random

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, MultiPolygon, Polygon

from .recipe import Fabric
from .shapes import polygons_in

# Attached buildings stand a joint apart, so that rounding to six decimals cannot make them overlap.
JOINT = 0.2
# Any other two stand at least this far apart, so that the map leaves no doubt which are attached.
CLEARANCE = 1.0
STRAIGHTENING = 1.2  # a row ignores bends in its street up to this size
SEARCH_STEP = 2.0

# Plans of unit size. The real part runs along the street, and the imaginary part into the block.
RECTANGLE = (0j, 1 + 0j, 1 + 1j, 1j)
L_SHAPE = (0j, 1 + 0j, 1 + 0.6j, 0.55 + 0.6j, 0.55 + 1j, 1j)


@dataclass
class Footprint:
    outline: Polygon
    door: tuple[float, float]
    inside: tuple[float, float]
    frontage: float
    depth: float
    l_shaped: bool
    attached_sides: int = 0


@dataclass(frozen=True)
class _Side:
    """A straight side of a block. Positions are complex numbers, so that a product turns them."""

    start: complex
    direction: complex
    length: float

    def at(self, along: float, inward: float) -> tuple[float, float]:
        position = self.start + self.direction * complex(along, inward)
        return position.real, position.imag

    def polygons(self, plans: NDArray[np.complex128]) -> NDArray[np.object_]:
        corners = self.start + self.direction * plans
        return np.asarray(shapely.polygons(np.stack([corners.real, corners.imag], axis=-1)))


def line_with_buildings(
    block: Polygon, fabric: Fabric, limit: LineString, outskirts: float, random: Random
) -> list[Footprint]:
    """Fill the longest sides first. Buildings thin out within `outskirts` metres of the town's limit."""
    remoteness = max(0.0, 1 - limit.distance(block.centroid) / outskirts)
    builder = _BlockBuilder(block, fabric, fabric.vacant + 0.6 * remoteness, random)
    for side in sorted(_sides(block, fabric), key=lambda side: -side.length):
        faces_fields = limit.dwithin(shapely.points(side.at(side.length / 2, 0)), 6)
        if not faces_fields:
            builder.build_row(side)
    return builder.footprints


def _sides(block: Polygon, fabric: Fabric) -> Iterator[_Side]:
    building_line = block.buffer(-STRAIGHTENING / 2, join_style="mitre").simplify(STRAIGHTENING)
    for part in polygons_in(shapely.orient_polygons(building_line)):
        for ring in (part.exterior, *part.interiors):
            for start, end in pairwise(complex(x, y) for x, y in ring.coords):
                if (length := abs(end - start)) >= fabric.frontage[0]:
                    yield _Side(start, (end - start) / length, length)


class _BlockBuilder:
    def __init__(self, block: Polygon, fabric: Fabric, vacant: float, random: Random) -> None:
        self.footprints: list[Footprint] = []
        self._ground = block.buffer(STRAIGHTENING / 2, join_style="mitre")
        shapely.prepare(self._ground)
        self._fabric = fabric
        self._vacant = vacant
        self._random = random
        self._smallest = self._random_size() if fabric.identical else (fabric.frontage[0], fabric.depth[0])

    def build_row(self, side: _Side) -> None:
        fabric, random = self._fabric, self._random
        other_rows = MultiPolygon([footprint.outline for footprint in self.footprints])
        shapely.prepare(other_rows)
        along = 0.0
        party_wall: Footprint | None = None  # the building that the next one will lean on
        setback = random.uniform(*fabric.setback)
        for opening in self._openings(side, other_rows):
            if opening < along - SEARCH_STEP:
                continue
            if opening > along:
                along, party_wall = max(opening, along + CLEARANCE), None
            footprint = self._fit(side, along, setback, other_rows)
            if footprint is None:
                continue
            along += footprint.frontage
            if random.random() < self._vacant:
                party_wall = None
                continue
            self.footprints.append(footprint)
            if party_wall is not None:
                party_wall.attached_sides += 1
                footprint.attached_sides += 1
            if random.random() < fabric.attached:
                along, party_wall = along + JOINT, footprint
            else:
                along, party_wall = along + random.uniform(*fabric.gap), None
                setback = random.uniform(*fabric.setback)

    def _openings(self, side: _Side, other_rows: MultiPolygon) -> list[float]:
        """Where along the side the smallest building fits. Testing a whole side at once is much quicker."""
        frontage, depth = self._smallest
        setback = self._fabric.setback[0]
        starts = np.arange(setback, side.length - frontage, SEARCH_STEP)
        lots = side.polygons(starts[:, None] + 1j * setback + _stretch(RECTANGLE, frontage, depth))
        return [float(start) for start in starts[self._are_free(lots, other_rows)]]

    def _fit(self, side: _Side, along: float, setback: float, other_rows: MultiPolygon) -> Footprint | None:
        l_shaped = self._random.random() < self._fabric.l_shaped
        sizes = self._sizes_to_try(side.length - along)
        plans = np.array([_stretch(L_SHAPE if l_shaped else RECTANGLE, *size) for size in sizes])
        outlines = side.polygons(plans + complex(along, setback))
        for index in np.flatnonzero(self._are_free(outlines, other_rows)):
            frontage, depth = sizes[index]
            middle = along + frontage / 2
            door, inside = side.at(middle, setback), side.at(middle, setback + depth * 0.45)
            return Footprint(outlines[index], door, inside, frontage, depth, l_shaped)
        return None

    def _are_free(self, lots: NDArray[np.object_], other_rows: MultiPolygon) -> NDArray[np.bool_]:
        clearance = max(CLEARANCE, self._fabric.gap[0] * 0.9)
        free = shapely.contains(self._ground, lots)
        free[free] = ~shapely.dwithin(other_rows, lots[free], clearance)
        return free

    def _sizes_to_try(self, room: float) -> list[tuple[float, float]]:
        if self._fabric.identical:
            return [self._smallest]
        narrowest, shallowest = self._smallest
        frontage, depth = self._random_size()
        if room - frontage < narrowest:  # too little would be left for another, so reach for the corner
            frontage = min(max(room, narrowest), self._fabric.frontage[1])
        return [(frontage, depth), (frontage, shallowest), self._smallest]

    def _random_size(self) -> tuple[float, float]:
        return self._random.uniform(*self._fabric.frontage), self._random.uniform(*self._fabric.depth)


def _stretch(plan: tuple[complex, ...], frontage: float, depth: float) -> list[complex]:
    return [complex(corner.real * frontage, corner.imag * depth) for corner in plan]
