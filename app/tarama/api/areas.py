"""A project's areas."""

from fastapi import APIRouter, Request
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel

from tarama.api.dependencies import After, Caller, Db, Language, Limit, ProjectId
from tarama.api.received_file import received_file
from tarama.api.shapes import AnswersOut, Page, page_of, raw_body
from tarama.core.messages import Message
from tarama.jobs.access import check_right
from tarama.jobs.layers import areas
from tarama.readers.areas import read_areas

router = APIRouter(prefix="/projects/{project_id}", tags=["areas"])


class Area(BaseModel):
    area_id: str
    name: str
    district: str | None
    building_count: int | None
    hazard: AnswersOut
    bbox: tuple[float, float, float, float]


class AreasReplaced(BaseModel):
    areas: int
    notices: list[str]


@router.get("/areas")
def list_areas(
    project_id: ProjectId,
    request: Request,
    database: Db,
    actor: Caller,
    after: After = 0,
    limit: Limit = 1000,
) -> Page[Area]:
    """List the areas by id. `areas.geojson` has their boundaries."""
    listed = [
        Area(
            area_id=a.id,
            name=a.name,
            district=a.district,
            building_count=a.building_count,
            hazard=dict(a.hazard),
            bbox=a.boundary.bounds,
        )
        for a in areas.list_areas(database, actor, project_id)
    ]
    return page_of(request, listed, after, limit)


@router.put("/areas", openapi_extra=raw_body("application/geo+json"))
async def replace_areas(
    project_id: ProjectId,
    request: Request,
    database: Db,
    actor: Caller,
    language: Language,
    id_field: str | None = None,
    name_field: str | None = None,
) -> AreasReplaced:
    """Replace all the areas with a GeoJSON FeatureCollection of polygons, and place every survey again."""
    await run_in_threadpool(check_right, database, actor, project_id)
    notices: list[Message] = []
    async with received_file(request, "areas.geojson") as path:
        parsed = await run_in_threadpool(read_areas, path, id_field, name_field, notices)
    summary = await run_in_threadpool(areas.import_areas, database, actor, project_id, parsed, notices)
    return AreasReplaced(areas=summary.areas, notices=[notice.text(language) for notice in notices])
