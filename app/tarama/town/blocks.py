"""Give a neighbourhood its named side streets, its parks and the blocks that are left to build on."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, count
from random import Random

import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from .layout import Layout, Street, patches_of
from .recipe import ParkSite, Quarter, Recipe
from .shapes import lines_in, polygons_in
from .street_patterns import SHORTEST_STREET, draw_side_streets

VERGE = 2.0  # along the town's limit, so that no building straddles it


@dataclass(frozen=True)
class BlockPlan:
    streets: list[Street]
    parks: dict[str, BaseGeometry]  # by name
    blocks: list[Polygon]


def plan_blocks(quarter: Quarter, layout: Layout, recipe: Recipe, random: Random) -> BlockPlan:
    width = quarter.fabric.street_width
    patches = patches_of(quarter, layout)
    lines = [line for patch in patches for line in draw_side_streets(patch, quarter, random)]

    paving = [_paving(street.line, street.width) for street in layout.main_roads + layout.waterside_streets]
    land = shapely.MultiPolygon(patches).difference(shapely.union_all([*paving, layout.limit.buffer(VERGE)]))
    blocks = polygons_in(land.difference(shapely.union_all([_paving(line, width) for line in lines])))

    sites = [site for site in recipe.parks if layout.boundaries[quarter.id].contains(Point(site.at))]
    parks = {site.name: _park(site, blocks, width) for site in sites}
    green = shapely.union_all(list(parks.values()))
    names = _street_names(recipe.street_names, random)
    return BlockPlan(
        streets=[Street(next(names), line, width) for line in _outside(green, lines)],
        parks=parks,
        blocks=[block for block in blocks if not green.intersects(block)],
    )


def _paving(line: LineString, width: float) -> Polygon:
    return line.buffer(width / 2, cap_style="square", join_style="mitre")


def _park(site: ParkSite, blocks: list[Polygon], street_width: float) -> BaseGeometry:
    """The block at the site and those around it, joined across the side streets between them."""
    at = Point(site.at)
    ranked = sorted(blocks, key=lambda block: block.centroid.distance(at))
    taken = [ranked[0], *(block for block in ranked[1:] if block.centroid.distance(at) < site.radius)]
    grown = shapely.MultiPolygon(taken).buffer(street_width * 0.6, join_style="mitre")
    return grown.buffer(-street_width * 0.6, join_style="mitre")


def _outside(green: BaseGeometry, lines: list[LineString]) -> Iterator[LineString]:
    for line in lines:
        if green.intersects(line):
            yield from (part for part in lines_in(line.difference(green)) if part.length > SHORTEST_STREET)
        else:
            yield line


def _street_names(names: list[str], random: Random) -> Iterator[str]:
    """No name twice in a neighbourhood. When names run out, streets are numbered, as is common in Turkey."""
    stems = chain(random.sample(names, len(names)), (f"{number}." for number in count(101)))
    return (f"{stem} Sokak" for stem in stems)
