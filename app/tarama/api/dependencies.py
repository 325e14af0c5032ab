"""What routes ask for: the database, the caller, the language, and common parameters."""

from typing import Annotated, Literal

from fastapi import Depends, Path, Query, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.security import APIKeyCookie, HTTPAuthorizationCredentials, HTTPBearer

from tarama.api.cookies import SESSION_COOKIE, read_cookie
from tarama.api.gathering import gathered
from tarama.core.bbox import parse_boxes
from tarama.core.errors import TaramaError
from tarama.jobs.access import DEMO_ACTOR, Actor
from tarama.jobs.people.accounts import signed_in_actor
from tarama.jobs.people.phones import enrolled_actors
from tarama.store.building_filter import BuildingFilter
from tarama.store.database import Database

LARGEST_ID = 2**31 - 1

_cookie = APIKeyCookie(
    name=SESSION_COOKIE,
    scheme_name="session",
    description="Over HTTPS its name starts with `__Host-`.",
    auto_error=False,
)
_bearer = HTTPBearer(
    scheme_name="phone", description="The token that enrolment gives a phone.", auto_error=False
)
Cookie = Annotated[str | None, Depends(_cookie)]
Bearer = Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]


def language_of(request: Request) -> str:
    return "tr" if request.headers.get("accept-language", "").lower().startswith("tr") else "en"


async def _language(request: Request) -> str:
    return language_of(request)


async def _database(request: Request) -> Database:
    database: Database = request.app.state.database
    return database


async def _session_token(request: Request, _described: Cookie) -> str | None:
    return read_cookie(request, SESSION_COOKIE)


async def _address(request: Request) -> str:
    """Behind a trusted proxy, the server has already put the visitor's own here."""
    return request.client.host if request.client else ""


Address = Annotated[str, Depends(_address)]
Db = Annotated[Database, Depends(_database)]
Language = Annotated[str, Depends(_language)]
SessionToken = Annotated[str | None, Depends(_session_token)]


async def _visitor(request: Request, _described: Cookie, bearer: Bearer) -> Actor | None:
    if bearer:
        return await gathered(request, enrolled_actors, bearer.credentials)
    if request.app.state.is_demo:
        return DEMO_ACTOR
    token = read_cookie(request, SESSION_COOKIE)
    return await run_in_threadpool(signed_in_actor, request.app.state.database, token) if token else None


async def caller(request: Request, cookie: Cookie, bearer: Bearer) -> Actor:
    """It calls `_visitor` itself, since FastAPI's cost for each dependency shows in the rate of sync."""
    if (visitor := await _visitor(request, cookie, bearer)) is None:
        raise TaramaError("not_signed_in")
    request.scope["actor"] = visitor  # For the log.
    return visitor


Visitor = Annotated[Actor | None, Depends(_visitor)]
Caller = Annotated[Actor, Depends(caller)]
RowId = Annotated[int, Path(ge=1, le=LARGEST_ID)]
ProjectId = RowId
Limit = Annotated[int, Query(ge=1, le=5000, description="Items on a page.")]
After = Annotated[
    int, Query(ge=0, le=LARGEST_ID, description="Where a page starts. Follow `next` to get it.")
]


async def _survey_filter(
    type: Literal["rc", "masonry", "other"] | None = None,
    area_id: Annotated[str | None, Query(max_length=4000)] = None,
    bbox: Annotated[str | None, Query(description="west,south,east,north in WGS84 degrees.")] = None,
) -> BuildingFilter:
    return BuildingFilter(type, area_id, boxes=parse_boxes(bbox))


Filter = Annotated[BuildingFilter, Depends(_survey_filter)]
