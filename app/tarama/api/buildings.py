"""The buildings as GeoJSON."""

import itertools
from functools import partial
from typing import Annotated

from fastapi import APIRouter, Query, Request
from starlette.background import BackgroundTask

from tarama.api.dependencies import LARGEST_ID, After, Caller, Db, Filter, Language, ProjectId
from tarama.api.shapes import GeoJsonResponse, page_link
from tarama.jobs.outputs.exports import export_building_page

router = APIRouter(prefix="/projects/{project_id}", tags=["surveys"])


@router.get("/buildings.geojson", response_class=GeoJsonResponse)
def get_buildings_geojson(
    project_id: ProjectId,
    request: Request,
    database: Db,
    actor: Caller,
    language: Language,
    chosen: Filter,
    after: After = 0,
    limit: Annotated[int | None, Query(ge=1, le=LARGEST_ID)] = None,
) -> GeoJsonResponse:
    """Get the buildings with their answers and scores: all of them, or a page of `limit`.

    A page that is not the last has a `links` member, with `rel` = `next`.
    """
    link = partial(page_link, request)
    chunks = export_building_page(database, actor, project_id, chosen, language, after, limit, link)
    # Taking the first piece here lets a refusal have its own status.
    return GeoJsonResponse(itertools.chain([next(chunks)], chunks), background=BackgroundTask(chunks.close))
