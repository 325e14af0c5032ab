"""Draw the side streets of one patch of land, in the pattern of the time when it was built."""

import math
from itertools import pairwise
from random import Random

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, MultiLineString, Point, Polygon, affinity
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from .recipe import Fabric, Quarter
from .shapes import Warp, cells_between, curve_through, lines_in

SHORTEST_STREET = 25.0
OVERSHOOT = 0.05  # a street must cross the one that it meets, or the block between them stays open
ATTEMPTS = 5  # a lane can come out too short, or bend back to the side that it left
CLOSED_CROSSINGS = 0.18  # a real grid has T-junctions and double-length blocks


def draw_side_streets(patch: Polygon, quarter: Quarter, random: Random) -> list[LineString]:
    fabric = quarter.fabric
    if fabric.pattern == "lanes":
        return _lanes(patch, fabric, random)
    if fabric.pattern == "grid":
        return _clip(_grid(patch, quarter, random), patch, fabric)
    terraces = _clip(_contours(patch, quarter, random), patch, fabric)
    strips = cells_between([patch.boundary, *terraces])
    return terraces + [lane for strip in strips for lane in _lanes(strip, fabric, random)]


def _lanes(land: Polygon, fabric: Fabric, random: Random) -> list[LineString]:
    """Cut the land in two with a crooked lane, then each half, as a town does that grows without a plan."""
    if land.area < fabric.block_width * fabric.block_length * random.uniform(1.0, 1.6):
        return []
    for _ in range(ATTEMPTS):
        lane = _shortest_crossing(land, fabric, random)
        if lane is not None and len(parts := cells_between([land.boundary, lane])) > 1:
            return [lane, *(inner for part in parts for inner in _lanes(part, fabric, random))]
    return []


def _shortest_crossing(land: Polygon, fabric: Fabric, random: Random) -> LineString | None:
    """A lane near the middle of the land. The short way across meets both sides nearly square."""
    through = _near_middle(land, random)
    headings = random.uniform(0, np.pi) + np.linspace(0, np.pi, 10, endpoint=False)
    rays = np.column_stack([np.cos(headings), np.sin(headings)]) * land.length / 2
    trials = shapely.linestrings(np.stack([through - rays, through + rays], axis=1))
    chords = shapely.get_parts(shapely.intersection(trials, land))
    chords = chords[shapely.dwithin(chords, Point(through), 0.01)]
    shortest = chords[shapely.length(chords).argmin()]

    # Run past both ends, since bending moves them.
    stretch = 1.3 + 6 * fabric.crookedness / shortest.length
    overlong = affinity.scale(shortest, stretch, stretch)
    bent = Warp(fabric.crookedness, 260, random).bend(overlong, step=42)
    lanes = lines_in(bent.intersection(land.buffer(OVERSHOOT, join_style="mitre")))
    lane = min(lanes, key=lambda line: line.distance(shortest.centroid), default=None)
    return lane if lane is not None and lane.length > SHORTEST_STREET else None


def _near_middle(land: Polygon, random: Random) -> NDArray[np.float64]:
    spread = math.sqrt(land.area) * 0.12
    middle = land.centroid
    spot = Point(middle.x + random.uniform(-spread, spread), middle.y + random.uniform(-spread, spread))
    if not land.contains(spot):  # the middle of a curved strip lies outside it
        core = land.buffer(-SHORTEST_STREET / 2)
        spot = nearest_points(land.representative_point() if core.is_empty else core, spot)[0]
    return np.array([spot.x, spot.y])


def _grid(patch: Polygon, quarter: Quarter, random: Random) -> BaseGeometry:
    """Long streets on the neighbourhood's bearing, unevenly spaced, with cross streets between them."""
    fabric = quarter.fabric
    radius = float(shapely.minimum_bounding_radius(patch)) * 1.5
    rows = _uneven_steps(radius, fabric.block_width, 0.08, random)
    columns = _uneven_steps(radius, fabric.block_length, 0.3, random)
    streets = [[(-radius, y), (radius, y)] for y in rows]
    streets += [
        [(x, south), (x, north)]
        for x in columns
        for south, north in pairwise(rows)
        if random.random() > CLOSED_CROSSINGS
    ]
    grid = affinity.rotate(shapely.line_merge(MultiLineString(streets)), 90 - quarter.bearing, origin=(0, 0))
    grid = affinity.translate(grid, patch.centroid.x, patch.centroid.y)
    return Warp(fabric.crookedness, 900, random).bend(grid, step=30)


def _uneven_steps(radius: float, step: float, unevenness: float, random: Random) -> list[float]:
    steps = [-radius]
    while steps[-1] < radius:
        steps.append(steps[-1] + step * random.uniform(1 - unevenness, 1 + unevenness))
    return steps


def _contours(patch: Polygon, quarter: Quarter, random: Random) -> BaseGeometry:
    """Streets that keep their height, and so wrap around the neighbourhood's ridge."""
    fabric = quarter.fabric
    ridge = curve_through(quarter.ridge)
    distances = np.arange(fabric.block_width * 0.6, ridge.hausdorff_distance(patch), fabric.block_width)
    rings = [
        ridge.buffer(distance * random.uniform(0.98, 1.02)).exterior.simplify(1) for distance in distances
    ]
    return Warp(fabric.crookedness * 2, 380, random).bend(shapely.GeometryCollection(rings), step=30)


def _clip(streets: BaseGeometry, patch: Polygon, fabric: Fabric) -> list[LineString]:
    """Keep what lies in the patch, less the streets that only graze its edge and would leave a sliver."""
    parts = shapely.intersection(shapely.get_parts(streets), patch.buffer(OVERSHOOT, join_style="mitre"))
    core = patch.buffer(-fabric.block_width * 0.45)
    return [
        line
        for part in parts
        for line in lines_in(part)
        if line.length > SHORTEST_STREET and line.intersection(core).length > line.length * 0.25
    ]
