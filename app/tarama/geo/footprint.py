"""A building's outline."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass

from shapely import MultiPolygon
from shapely.geometry.base import BaseGeometry


@dataclass(frozen=True)
class Footprint:
    id: str
    outline: BaseGeometry


def name_by_shape(outlines: Iterable[BaseGeometry]) -> list[Footprint]:
    """Ids that stay the same when the layer is imported again. An exact repeat is kept once."""
    named = {_digest(outline): outline for outline in outlines}
    return [Footprint(name, outline) for name, outline in named.items()]


def _digest(outline: BaseGeometry) -> str:
    # A GIS may save every polygon of a layer as a multipolygon of one part.
    if isinstance(outline, MultiPolygon) and len(outline.geoms) == 1:
        outline = outline.geoms[0]
    return hashlib.sha256(outline.normalize().wkb).hexdigest()[:16]
