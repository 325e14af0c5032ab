"""Find a shape whose collections nest too deeply. GEOS reads them by recursion, and would crash."""

import struct

import numpy as np

DEEPEST = 32
"""GDAL's own limit, so the formats that it reads need no check here."""

# The types of OGC 06-103r4, 8.2.3, that hold positions and not other shapes.
_POINT, _LINE, _POLYGON, _ARC = 1, 2, 3, 8
_SHORTEST_LEVEL = 9


def is_deep_wkt(text: str) -> bool:
    if text.count("(") <= DEEPEST:
        return False
    letters = np.frombuffer(text.encode(), np.uint8)
    brackets = letters[(letters == ord("(")) | (letters == ord(")"))]
    return bool(np.where(brackets == ord("("), 1, -1).cumsum().max() > DEEPEST)


def is_deep_geojson(geometry: object) -> bool:
    level = [geometry]
    for _ in range(DEEPEST):
        parts = (shape.get("geometries") for shape in level if isinstance(shape, dict))
        if not (level := [part for listed in parts if isinstance(listed, list) for part in listed]):
            return False
    return True


def is_deep_wkb(cell: bytes) -> bool:
    place, left = 0, [1] if len(cell) > DEEPEST * _SHORTEST_LEVEL else []
    while 0 < len(left) <= DEEPEST:
        if not left[-1]:
            left.pop()
            continue
        left[-1] -= 1
        try:
            place, parts = _skip_shape(cell, place)
        except struct.error:
            return False  # It is cut short, so GEOS stops there too.
        left.append(parts)
    return bool(left)


def _skip_shape(cell: bytes, place: int) -> tuple[int, int]:
    """Where the next shape starts, and how many shapes this one holds."""
    whole_number = struct.Struct(">I" if cell[place : place + 1] == b"\0" else "<I")
    (code,) = whole_number.unpack_from(cell, place + 1)
    # ISO marks heights and measures by thousands. PostGIS marks them, and an SRID, by the three highest bits.
    thousands, kind = divmod(code & 0xFFFF, 1000)
    axes = 2 + bool(code & 1 << 31 or thousands in (1, 3)) + bool(code & 1 << 30 or thousands in (2, 3))
    place += 9 if code & 1 << 29 else 5
    if kind == _POINT:
        return place + 8 * axes, 0
    (count,) = whole_number.unpack_from(cell, place)
    if kind in (_LINE, _ARC):
        return place + 4 + 8 * axes * count, 0
    if kind != _POLYGON:
        return place + 4, count
    place += 4
    for _ in range(count):
        place += 4 + 8 * axes * whole_number.unpack_from(cell, place)[0]
    return place, 0
