"""What a GIS sends: its token, and the standard's query parameters."""

import base64
import datetime as dt
import re
from dataclasses import dataclass

from fastapi import Request

from tarama.api.dependencies import LARGEST_ID
from tarama.core.bbox import parse_boxes
from tarama.core.errors import TaramaError
from tarama.store.building_filter import BuildingFilter

USUAL_LIMIT = 1000
LARGEST_LIMIT = 10_000
ITEMS_PARAMETERS = ("bbox", "datetime", "limit", "after")


@dataclass(frozen=True)
class ItemsQuery:
    chosen: BuildingFilter
    after: int
    limit: int


def token_of(request: Request) -> str:
    """A Bearer token, or the password of Basic with any user name. An address would be logged."""
    scheme, _, credentials = request.headers.get("authorization", "").partition(" ")
    if scheme.lower() == "basic":
        try:
            return base64.b64decode(credentials).partition(b":")[2].decode().strip()
        except ValueError:
            return ""
    return credentials.strip() if scheme.lower() == "bearer" else ""


def check_no_parameters(request: Request) -> None:
    _check_names(request, ())


def _check_names(request: Request, allowed: tuple[str, ...]) -> None:
    """The standard refuses an unknown parameter: a filter that is ignored would give wrong features."""
    for name, value in request.query_params.multi_items():
        is_known = name in allowed or (name == "f" and value in ("json", "geojson"))
        if not is_known or len(request.query_params.getlist(name)) > 1:
            raise _refusal(name, value)


def items_query(request: Request) -> ItemsQuery:
    _check_names(request, ITEMS_PARAMETERS)
    given = request.query_params
    try:
        boxes = parse_boxes(given.get("bbox"))
    except TaramaError:
        raise _refusal("bbox", given["bbox"]) from None
    since, until = _days(given["datetime"]) if "datetime" in given else (None, None)
    # By the standard, bbox and datetime also match a feature that has no position, or no time.
    chosen = BuildingFilter(boxes=boxes, since=since, until=until, keeps_unknown=True)
    limit = _whole_number("limit", given.get("limit", str(USUAL_LIMIT)), 1, LARGEST_LIMIT)
    return ItemsQuery(chosen, _whole_number("after", given.get("after", "0"), 0, LARGEST_ID), limit)


def _whole_number(name: str, text: str, least: int, most: int) -> int:
    """The standard takes too large a limit as the largest."""
    if not re.fullmatch("[0-9]{1,20}", text) or int(text) < least:
        raise _refusal(name, text)
    return min(int(text), most)


def _days(text: str) -> tuple[dt.date | None, dt.date | None]:
    """A survey has a day and no time, so each end counts as the day that is written in it."""
    ends = text.upper().replace(" ", "+").split("/")  # An offset's plus sign, if it was not escaped.
    try:
        days = [None if end in ("", "..") else dt.datetime.fromisoformat(end).date() for end in ends]
    except ValueError:
        raise _refusal("datetime", text) from None
    since, until = days[0], days[-1]
    if len(days) > 2 or not (since or until) or (since and until and since > until):
        raise _refusal("datetime", text)
    return since, until


def _refusal(name: str, value: str) -> TaramaError:
    return TaramaError("bad_ogc_parameter", name=name[:40], value=value[:100])
