"""Put the server together."""

from importlib.metadata import version
from typing import Any

from fastapi import APIRouter, FastAPI
from starlette.middleware.gzip import DEFAULT_EXCLUDED_CONTENT_TYPES, GZipMiddleware

from tarama.api import (
    areas,
    audit,
    backup,
    buildings,
    check_forms,
    checks,
    documents,
    exports,
    imports,
    layers,
    maps,
    method,
    phones,
    photos,
    planning,
    projects,
    ranking,
    read_tokens,
    reviews,
    scores,
    session,
    surveys,
    sync,
    team,
    users,
)
from tarama.api.dependencies import Db
from tarama.api.errors import Refusal, handle_errors
from tarama.api.guard import Guard
from tarama.api.logs import RequestLog
from tarama.api.ogc import routes as ogc
from tarama.api.web import WebFiles
from tarama.core.shipped import web_folder
from tarama.jobs.installation import check_health
from tarama.store.database import Database

DESCRIPTION = """Street screening by Annex A of RYTEİE. Sign in with `POST /api/v1/session` first.

`/api/v1` keeps working in later releases. `/api/office` is the office app's own, and may change in any.

PP only ranks areas for priority. It does not say whether any one building is risky or safe."""
REFUSED: dict[int | str, dict[str, Any]] = {"4XX": {"model": Refusal, "description": "Refused"}}


def create_api() -> FastAPI:
    """The routes alone, which is enough to describe them."""
    app = FastAPI(
        title="Tarama",
        version=version("sokak-tarama"),
        description=DESCRIPTION,
        docs_url=None,  # Both viewers load their code from a CDN.
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
    )
    handle_errors(app)
    v1 = APIRouter(prefix="/api/v1", responses=REFUSED)
    for noun in (
        sync,  # Routes are tried in order, and nearly all requests are phones'.
        photos,
        session,
        projects,
        areas,
        surveys,
        reviews,
        imports,
        buildings,
        scores,
        ranking,
        planning,
        exports,
        documents,
        checks,
        read_tokens,
        users,
        team,
        audit,
        phones,
        layers,
        maps,
        method,
        backup,
    ):
        v1.include_router(noun.router)
    app.include_router(v1)
    # These have the shape of a screen, so they change when the screen does.
    office = APIRouter(prefix="/api/office", tags=["private"], responses=REFUSED)
    for noun in (session, reviews, imports, planning, checks, check_forms, maps, backup):
        office.include_router(noun.office_router)
    app.include_router(office)
    app.include_router(ogc.router)

    @app.get("/healthz", tags=["server"])
    def health(database: Db) -> dict[str, str]:
        """Answer if the database does."""
        check_health(database)
        return {"status": "ok"}

    return app


def create_app(database: Database, *, is_demo: bool = False, network_url: str | None = None) -> FastAPI:
    """`network_url` is where phones reach the server, if the administrator's own address will not do."""
    app = create_api()
    app.state.database, app.state.is_demo, app.state.network_url = database, is_demo, network_url
    app.state.queues = {}  # See tarama.api.gathering.
    app.router.default = WebFiles(directory=web_folder(), html=True)
    # A basemap's tiles are compressed already, and gzip would hide its length from the phone.
    compressed = (*DEFAULT_EXCLUDED_CONTENT_TYPES, maps.PmTilesResponse.media_type)
    app.add_middleware(GZipMiddleware, compresslevel=4, exclude_content_types=compressed)
    app.add_middleware(Guard, is_demo=is_demo)
    app.add_middleware(RequestLog)
    return app
