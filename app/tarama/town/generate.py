"""Build the town from its recipe, one neighbourhood at a time."""

from pathlib import Path
from random import Random
from typing import cast

import shapely
from shapely import MultiPolygon, Polygon

from .addresses import assign_addresses
from .blocks import BlockPlan, plan_blocks
from .fieldwork import survey_quarter
from .footprints import Footprint, line_with_buildings
from .layout import Layout, lay_out
from .model import Neighbourhood, Scenery, Town
from .projection import Projection
from .recipe import Recipe, read_recipe
from .shapes import polygons_in


def generate_town(recipe: Path, seed: int | None = None) -> Town:
    """The same recipe and seed always give the same town. Without a seed, the recipe's own is used."""
    design = read_recipe(recipe)
    layout = lay_out(design)
    projection = Projection(design.origin)
    neighbourhoods, surveys = [], []
    scenery = _landscape(layout, design)
    for quarter in design.quarters:
        # A generator each, so that editing one neighbourhood's recipe leaves the others as they were.
        random = Random(f"{design.seed if seed is None else seed}/{quarter.id}")
        plan = plan_blocks(quarter, layout, design, random)
        footprints = [
            footprint
            for block in plan.blocks
            for footprint in line_with_buildings(
                block, quarter.fabric, layout.limit, design.outskirts, random
            )
        ]
        buildings = assign_addresses(footprints, layout.main_roads + layout.waterside_streets + plan.streets)
        surveys += survey_quarter(buildings, quarter, design.campaign, projection, random)
        scenery += _townscape(plan, footprints)
        boundary = cast(Polygon | MultiPolygon, projection.geometries([layout.boundaries[quarter.id]])[0])
        neighbourhoods.append(
            Neighbourhood(quarter.id, quarter.name, boundary, len(footprints), quarter.hazard)
        )

    middle = shapely.GeometryCollection(list(layout.boundaries.values())).envelope.centroid
    centre = projection.position(middle.x, middle.y)
    return Town(design.name, neighbourhoods, _in_degrees(scenery, projection), surveys, centre)


def _landscape(layout: Layout, recipe: Recipe) -> list[Scenery]:
    return [
        *(Scenery("water", part, recipe.sea.name) for part in polygons_in(layout.sea)),
        *(Scenery("water", part, recipe.stream.name) for part in polygons_in(layout.stream)),
        *(Scenery("park", part, None) for part in polygons_in(layout.stream_banks)),
        *(Scenery("main_street", road.line, road.name) for road in layout.main_roads),
        *(Scenery("street", street.line, street.name) for street in layout.waterside_streets),
    ]


def _townscape(plan: BlockPlan, footprints: list[Footprint]) -> list[Scenery]:
    return [
        *(Scenery("park", part, name) for name, park in plan.parks.items() for part in polygons_in(park)),
        *(Scenery("street", street.line, street.name) for street in plan.streets),
        *(Scenery("footprint", footprint.outline, None) for footprint in footprints),
    ]


def _in_degrees(scenery: list[Scenery], projection: Projection) -> list[Scenery]:
    geometries = projection.geometries([item.geometry for item in scenery])
    return [
        Scenery(item.kind, geometry, item.name) for item, geometry in zip(scenery, geometries, strict=True)
    ]
