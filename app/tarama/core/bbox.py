"""A bounding box as users and GIS programs write it."""

import math

from tarama.core.errors import TaramaError

Box = tuple[float, float, float, float]


def parse_boxes(text: str | None) -> list[Box]:
    """As OGC API Features defines it: heights may be given, and west beyond east spans the 180th meridian."""
    if text is None:
        return []
    try:
        numbers = [float(part) for part in text.split(",")]
        west, south, east, north = numbers[:2] + numbers[3:5] if len(numbers) == 6 else numbers
    except ValueError:
        raise TaramaError("bad_bbox") from None
    if not all(map(math.isfinite, numbers)) or south > north:
        raise TaramaError("bad_bbox")
    # A map that is zoomed far out asks for a little more than the world. Metres miss it altogether.
    if south > 90 or north < -90 or west > 180 or east < -180:
        raise TaramaError("bbox_not_degrees")
    return (
        [(west, south, east, north)]
        if west <= east
        else [(west, south, 180, north), (-180, south, east, north)]
    )
