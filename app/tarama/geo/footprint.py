"""A building's outline."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

BATCH = 20_000
"""How many outlines are worked on at once, so that a city's are not all copied."""


@dataclass(frozen=True)
class Footprint:
    id: str
    outline: BaseGeometry


def name_by_shape(outlines: Sequence[BaseGeometry]) -> list[Footprint]:
    """Ids that stay the same when the layer is imported again. An exact repeat is kept once."""
    named: dict[str, BaseGeometry] = {}
    for start in range(0, len(outlines), BATCH):
        batch = outlines[start : start + BATCH]
        named.update(zip(_digests(np.array(batch, dtype=object)), batch, strict=True))
    return [Footprint(name, outline) for name, outline in named.items()]


def _digests(shapes: np.ndarray) -> list[str]:
    # A GIS may save every polygon of a layer as a multipolygon of one part.
    plain = np.where(shapely.get_num_geometries(shapes) == 1, shapely.get_geometry(shapes, 0), shapes)
    return [hashlib.sha256(wkb).hexdigest()[:16] for wkb in shapely.to_wkb(shapely.normalize(plain))]
