"""Files to download."""

import itertools
import json
from collections.abc import Generator, Iterable
from dataclasses import replace
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, Query
from fastapi.responses import StreamingResponse
from starlette.background import BackgroundTask

from tarama.api.dependencies import Caller, Db, Language, ProjectId
from tarama.api.view import RankingView, Traits
from tarama.core.bbox import parse_boxes
from tarama.jobs.access import require_person
from tarama.jobs.outputs import exports
from tarama.store.building_filter import BuildingFilter
from tarama.writers.formats import PDF, RANKING_FORMATS, Target, checked_target
from tarama.writers.ranking_file import ranking_chunks
from tarama.writers.survey_template import survey_template

NOTICES_HEADER = "Tarama-Notices"
_FILE: dict[int | str, dict[str, Any]] = {
    200: {
        "description": "The file.",
        "content": {"application/octet-stream": {}},
        "headers": {
            NOTICES_HEADER: {"description": "A JSON list of remarks on it.", "schema": {"type": "string"}}
        },
    }
}
router = APIRouter(tags=["exports"], default_response_class=StreamingResponse, responses=_FILE)

FileFormat = Literal["csv", "xlsx", "geojson", "gpkg", "zip", "kml", "fgb", "parquet"]
Status = Literal["complete", "partial", "out_of_scope", "unscored"]
Crs = Annotated[str | None, Query(description="An EPSG code, for gpkg, zip, fgb and parquet.")]
AreaIds = Annotated[tuple[str, ...], Query(alias="area_id", max_length=2000)]
Bbox = Annotated[str | None, Query(description="west,south,east,north in WGS84 degrees.")]


def _building_filter(
    traits: Traits,
    type: Literal["rc", "masonry", "other"] | None = None,
    area_ids: AreaIds = (),
    status: Annotated[tuple[Status, ...], Query()] = (),
    bbox: Bbox = None,
) -> BuildingFilter:
    return replace(traits, type=type, area_ids=area_ids, statuses=status, boxes=parse_boxes(bbox))


@router.get("/projects/{project_id}/exports/buildings")
def export_buildings(
    project_id: ProjectId,
    database: Db,
    actor: Caller,
    language: Language,
    chosen: Annotated[BuildingFilter, Depends(_building_filter)],
    format: FileFormat = "csv",
    crs: Crs = None,
) -> StreamingResponse:
    """Download the buildings as a table or a GIS file."""
    target = checked_target(format, language, crs)
    return download(
        "buildings", exports.export_buildings(database, actor, project_id, chosen, target), target
    )


@router.get("/projects/{project_id}/exports/areas")
def export_areas(
    project_id: ProjectId,
    database: Db,
    actor: Caller,
    language: Language,
    view: RankingView,
    format: FileFormat | Literal["html"] = "csv",
    crs: Crs = None,
    area_ids: AreaIds = (),
    bbox: Bbox = None,
) -> StreamingResponse:
    """Download the ranked areas as a table, a GIS file or a map."""
    target, boxes = checked_target(format, language, crs), parse_boxes(bbox)
    ranking, areas = exports.export_areas(database, actor, project_id, view, area_ids, boxes, target)
    return download("areas", ranking_chunks(ranking, areas, target), target)


@router.get("/template.xlsx")
def get_survey_template(actor: Caller, language: Language) -> StreamingResponse:
    """Download an empty workbook for surveys, with drop-down lists in the language of the request."""
    require_person(actor)
    return download("template", [survey_template(language)], Target("xlsx", language))


def download(name: str, chunks: Iterable[bytes], target: Target) -> StreamingResponse:
    def pieces() -> Generator[bytes, None, None]:
        yield from chunks

    # Taking the first piece here lets a refusal have its own status, and the notices their header.
    rest = pieces()
    first = next(rest)
    headers = {
        "Content-Disposition": f'attachment; filename="{name}.{target.file_format}"',
        NOTICES_HEADER: json.dumps([notice.text(target.language) for notice in target.notices]),
    }
    media_type = {**RANKING_FORMATS, "pdf": PDF}[target.file_format]
    return StreamingResponse(
        itertools.chain([first], rest), 200, headers, media_type, BackgroundTask(rest.close)
    )
