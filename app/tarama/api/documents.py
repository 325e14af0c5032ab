"""PDFs to download, in the language of the request."""

import uuid
from typing import Annotated

from fastapi import APIRouter, Query
from fastapi.responses import StreamingResponse

from tarama.api.dependencies import Caller, Db, Language, ProjectId
from tarama.api.exports import download
from tarama.api.view import RankingView
from tarama.core.ranking_terms import Level
from tarama.writers.formats import PDF, Target

router = APIRouter(
    prefix="/projects/{project_id}",
    tags=["documents"],
    default_response_class=StreamingResponse,
    responses={200: {"description": "The document.", "content": {PDF: {}}}},
)


# Typst and pypdf load with the first document.


@router.get("/report.pdf")
def get_report(
    project_id: ProjectId,
    database: Db,
    actor: Caller,
    language: Language,
    view: RankingView,
    top: Annotated[
        int | None, Query(ge=1, le=10_000, description="How many first places it asks about.")
    ] = None,
) -> StreamingResponse:
    """Download the regional priority report."""
    from tarama.jobs.outputs.report import make_report

    document, _ = make_report(database, actor, project_id, view, top, language)
    return download("report", [document], Target("pdf", language))


@router.get("/surveys/{survey_id}/sheet.pdf")
def get_sheet(
    project_id: ProjectId, survey_id: uuid.UUID, database: Db, actor: Caller, language: Language
) -> StreamingResponse:
    """Download a building's sheet: the official form's fields, its photo and its score."""
    from tarama.jobs.outputs import sheets

    sheet = sheets.survey_sheet(database, actor, project_id, str(survey_id), language)
    return download("sheet", [sheet], Target("pdf", language))


@router.get("/sheets.pdf")
def get_area_sheets(
    project_id: ProjectId,
    database: Db,
    actor: Caller,
    language: Language,
    area_id: Annotated[str, Query(max_length=4000)],
    level: Level | None = None,
) -> StreamingResponse:
    """Download the sheet of every building that counts in an area. It is sent while it is made."""
    from tarama.jobs.outputs import sheets

    pages = sheets.area_sheets(database, actor, project_id, area_id, level, language)
    return download("sheets", pages, Target("pdf", language))
