"""Lay out the water and the main roads, and divide the land between them into neighbourhoods."""

from dataclasses import dataclass
from random import Random

import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from .recipe import Quarter, Recipe, Sea
from .shapes import Warp, cells_between, curve_through, lines_in, polygons_in

WATERSIDE_STREET_WIDTH = 9.0
COAST_ROUGHNESS = 5.0


@dataclass(frozen=True)
class Street:
    name: str
    line: LineString
    width: float


@dataclass(frozen=True)
class Layout:
    """The town's skeleton, in metres from the origin. It does not depend on the seed."""

    sea: BaseGeometry
    stream: BaseGeometry
    stream_banks: BaseGeometry
    limit: LineString
    main_roads: list[Street]
    waterside_streets: list[Street]
    boundaries: dict[str, BaseGeometry]  # by neighbourhood id
    inland: BaseGeometry  # the town behind its waterside streets


def lay_out(recipe: Recipe) -> Layout:
    smooth_coast = curve_through(recipe.sea.coast)
    coast = _roughened(smooth_coast)
    stream = curve_through(recipe.stream.points)
    limit = LineString(recipe.limit)
    roads = [(road, curve_through(road.points)) for road in recipe.roads]

    cells = cells_between([coast, stream, limit, *(line for road, line in roads if road.border)])
    boundaries = {quarter.id: _boundary(quarter, cells) for quarter in recipe.quarters}
    town = shapely.union_all(list(boundaries.values()))

    sea = _open_sea(coast, recipe.sea)
    # Growing and then shrinking the sea keeps the shore street out of the coast's small bends.
    shore = _open_sea(smooth_coast, recipe.sea).buffer(recipe.sea.shore_width + 60).buffer(-60)
    banks = stream.buffer(recipe.stream.bank_width + 80).buffer(-80).difference(shore)
    piers = [LineString(points).buffer(recipe.sea.pier_width / 2, quad_segs=3) for points in recipe.sea.piers]
    waterside = [
        (recipe.sea.shore_street, shore.boundary),
        (recipe.stream.bank_street, banks.boundary.difference(shore.buffer(0.1))),
    ]
    return Layout(
        sea=sea.difference(shapely.union_all(piers)),
        stream=stream.buffer(recipe.stream.width / 2).difference(sea),
        stream_banks=banks.intersection(town).difference(stream.buffer(recipe.stream.width / 2)),
        limit=limit,
        main_roads=[
            Street(road.name, part, road.width)
            for road, line in roads
            for part in lines_in(line.difference(shore))
        ],
        waterside_streets=[
            Street(name, part, WATERSIDE_STREET_WIDTH)
            for name, edge in waterside
            for part in lines_in(edge.intersection(town).simplify(0.3))
        ],
        boundaries=boundaries,
        inland=town.difference(shore).difference(banks),
    )


def patches_of(quarter: Quarter, layout: Layout) -> list[Polygon]:
    """The pieces into which main roads cut a neighbourhood. Each gets its own side streets."""
    roads = shapely.MultiLineString([road.line for road in layout.main_roads]).buffer(0.05, quad_segs=1)
    return polygons_in(layout.boundaries[quarter.id].intersection(layout.inland).difference(roads))


def _boundary(quarter: Quarter, cells: list[Polygon]) -> BaseGeometry:
    own = [cell for cell in cells if any(cell.contains(Point(seat)) for seat in quarter.seats)]
    if len(own) != len(quarter.seats):
        raise ValueError(f"Each seat of {quarter.name} must lie in its own piece of the town")
    return shapely.union_all(own)


def _roughened(coast: LineString) -> LineString:
    """A spline alone is too smooth for a shore. The seed is fixed, since piers must meet the result."""
    return LineString(Warp(COAST_ROUGHNESS, 110, Random(0)).bend(coast, step=14).simplify(0.5).coords)


def _open_sea(coast: LineString, sea: Sea) -> Polygon:
    (west, _), (east, _) = coast.coords[0], coast.coords[-1]
    return Polygon([*coast.coords, (east, sea.reach), (west, sea.reach)])
