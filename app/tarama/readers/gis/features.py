"""What every format's reader returns: a layer as its file has it."""

import datetime as dt
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from screening_rules.validation import UNSTORABLE
from tarama.core.errors import TaramaError
from tarama.readers.gis.vertices import check_wkb_vertices

Geometries = list[BaseGeometry | None]


@dataclass(frozen=True)
class Features:
    fields: Sequence[tuple[str, Sequence[object]]]
    geometries: Geometries
    crs: str | None
    """An EPSG code, WKT or PROJJSON. None where the file does not say."""
    ids: Sequence[object] | None = None
    """Ids that the format keeps apart from the fields."""


@dataclass(frozen=True)
class Offer:
    """A layer that a file holds, and how to read it."""

    name: str
    read: Callable[[], Features]
    is_default: bool = False


def from_wkb(cells: Sequence[bytes | None], file: str) -> Geometries:
    try:
        # "fix" closes a ring that was left open, as CAD programs leave them.
        with np.errstate(invalid="ignore"):
            check_wkb_vertices(cells, file)
            shapes = shapely.from_wkb(np.array(cells, dtype=object), on_invalid="fix")
    except (NotImplementedError, TypeError) as error:
        raise TaramaError("geometry_kind_unread", file=file) from error
    for index in np.flatnonzero(shapely.is_missing(shapes)).tolist():
        if cells[index] is not None:
            raise TaramaError("bad_feature", file=file, row=index + 1)
    return list(shapes)


def as_text(value: object) -> str | None:
    if isinstance(value, str):
        return UNSTORABLE.sub("\ufffd", value) or None
    if value is None or isinstance(value, bytes):
        return None
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return str(int(value))  # A GIS writes the id 52 as 52.0.
    if isinstance(value, dt.date):
        return value.isoformat().removesuffix("T00:00:00")  # A geodatabase keeps a day as its midnight.
    if isinstance(value, list | dict | float):
        return as_text(json.dumps(value, ensure_ascii=False, default=_for_json))
    return str(value)


def _for_json(value: object) -> object:
    return value.tolist() if isinstance(value, np.ndarray) else str(value)
