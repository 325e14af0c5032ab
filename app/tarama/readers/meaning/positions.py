"""Positions as people and programs write them, brought into WGS84 degrees."""

import re

import numpy as np
import polars as pl

from screening_rules.coded_text import as_numbers, per_text, plain
from tarama.core.errors import TaramaError
from tarama.core.messages import Message, message

_NUMBER = r"[+-]?[0-9]+(?:[.,][0-9]+)?"
_ANGLE = re.compile(
    rf"({_NUMBER}) ?[°º] ?(?:({_NUMBER}) ?['′’] ?(?:({_NUMBER}) ?(?:\"|″|”|''))?)? ?[NEKD]?"  # noqa: RUF001
)
_POINT = re.compile(r"POINT ?Z? ?\( ?(\S+) (\S+?)(?: \S+)? ?\)", re.IGNORECASE)
# No angle comes near this, and no easting or northing in Turkey is under it.
_METRES = 10_000
_LONGEST_POSITION = 200


def degrees(text: str) -> str | None:
    """Of an angle such as 40°59'45.6"K."""
    if not (match := _ANGLE.fullmatch(text.strip())):
        return None
    whole, minutes, seconds = (float((part or "0").replace(",", ".")) for part in match.groups())
    if not (0 <= minutes < 60 and 0 <= seconds < 60 and whole >= 0):
        return None
    return repr(round(whole + minutes / 60 + seconds / 3600, 8))


def split_position(text: str, order: str) -> dict[str, str] | None:
    """Two coordinates in one cell. A geopoint of Kobo or ODK adds the altitude and the accuracy."""
    if len(text.strip()) > _LONGEST_POSITION:
        return None
    if point := _POINT.fullmatch(text.strip()):
        return {"lon": point[1], "lat": point[2]}
    if len(angles := [degrees(match[0]) for match in _ANGLE.finditer(text)]) == 2 and all(angles):
        is_east_first = re.search(r"[ED].*[NK]", text) or (order == "lon_lat" and not re.search("[NK]", text))
        return dict(zip(("lon", "lat") if is_east_first else ("lat", "lon"), map(str, angles), strict=True))
    parts = re.split(r"\s*[;/]\s*|\s*,\s+|\s+" + ("|," if "." in text else ""), text.strip("[]() "))
    if not 2 <= len(parts) <= 4 or not all(re.fullmatch(_NUMBER, part) for part in parts):
        return None
    return dict(zip(order.split("_"), parts, strict=False))


def in_degrees(table: pl.DataFrame, crs: str | None, file: str, notices: list[Message]) -> pl.DataFrame:
    """`lon` and `lat` hold the easting and the northing in `crs`."""
    if "lon" not in table or "lat" not in table:
        return table
    x, y = (per_text(table[c], lambda texts: as_numbers(texts.str.strip_chars())) for c in ("lon", "lat"))
    is_given = (x.is_finite() & y.is_finite()).fill_null(False)
    points = np.column_stack([x.filter(is_given), y.filter(is_given)])
    in_metres = (np.abs(points) > _METRES).all(axis=1)
    if crs is None and 2 * in_metres.sum() > len(points):
        first = points[in_metres][0]
        raise TaramaError("positions_need_crs", file=file, x=f"{first[0]:.0f}", y=f"{first[1]:.0f}")
    if crs is None or not len(points):
        return table
    moved = _reprojected(points, crs, file, notices)
    if in_metres.any():
        # A row in degrees among metres would land on the equator, so it is left as it is.
        moved = np.where((np.abs(points) <= 180).all(axis=1)[:, None], points, moved)
    return table.with_columns(
        plain(table[column])
        .clone()
        .scatter(is_given.arg_true(), pl.Series(moved[:, axis].round(8)).cast(pl.String))
        for axis, column in enumerate(("lon", "lat"))
    )


def _reprojected(points: np.ndarray, crs: str, file: str, notices: list[Message]) -> np.ndarray:
    import shapely  # A table in degrees does not need it.

    from tarama.geo.reproject import AlreadyDegreesError, crs_label, to_wgs84

    try:
        moved = to_wgs84(np.asarray(shapely.points(points)), crs)
    except LookupError as error:
        raise TaramaError("unknown_crs", file=file, crs=crs_label(crs)) from error
    except AlreadyDegreesError as error:
        raise TaramaError("positions_are_degrees", file=file, crs=crs_label(crs)) from error
    if moved.is_outside_zone:
        # Turkish surveyors call the northing X.
        moved = to_wgs84(np.asarray(shapely.points(points[:, ::-1])), crs)
        if moved.is_outside_zone:
            raise TaramaError("positions_outside_crs", file=file, crs=crs_label(crs))
        notices.append(message("notice.northing_first", file=file, crs=crs_label(crs)))
    if moved.lacks_datum_shift:
        notices.append(message("notice.no_datum_shift", file=file, crs=crs_label(crs)))
    return shapely.get_coordinates(moved.shapes)
