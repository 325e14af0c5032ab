"""Give each building a street and a door number."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import count

import numpy as np
import shapely

from .footprints import Footprint
from .layout import Street


@dataclass(frozen=True)
class Building:
    footprint: Footprint
    street: str
    door_number: int


def assign_addresses(footprints: list[Footprint], streets: list[Street]) -> list[Building]:
    """Number along the street nearest each door: odd on the left and even on the right."""
    doors = shapely.points([footprint.door for footprint in footprints])
    lines = np.array([street.line for street in streets])
    nearest = shapely.STRtree(lines).nearest(doors)
    own_lines = lines[nearest]

    along = shapely.line_locate_point(own_lines, doors)
    behind = shapely.get_coordinates(shapely.line_interpolate_point(own_lines, np.maximum(along - 1, 0)))
    ahead = shapely.get_coordinates(shapely.line_interpolate_point(own_lines, along + 1))
    heading, to_door = ahead - behind, shapely.get_coordinates(doors) - behind
    on_left = heading[:, 0] * to_door[:, 1] > heading[:, 1] * to_door[:, 0]

    odd: dict[str, count[int]] = defaultdict(lambda: count(1, 2))
    even: dict[str, count[int]] = defaultdict(lambda: count(2, 2))
    buildings = []
    for index in np.lexsort((along, nearest)):
        name = streets[nearest[index]].name
        numbers = odd if on_left[index] else even
        buildings.append(Building(footprints[index], name, next(numbers[name])))
    return buildings
