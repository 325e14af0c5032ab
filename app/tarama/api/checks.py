"""Second-stage checks on a building. They never change its PP."""

import uuid
from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Query, Response
from fastapi.responses import StreamingResponse
from pydantic import Base64Bytes, BaseModel, Field

from tarama.api.dependencies import Caller, Db, Language, ProjectId, RowId
from tarama.api.exports import download
from tarama.api.view import RankingView
from tarama.core.check_terms import CheckKind
from tarama.core.file_names import plain_file_name
from tarama.jobs.second_stage import area_checks, checks
from tarama.writers.formats import PDF, Target
from tarama.writers.second_stage.calculation import Calculation

router = APIRouter(prefix="/projects/{project_id}", tags=["checks"])
office_router = APIRouter(prefix="/projects/{project_id}")
BYTES = "application/octet-stream"


class CheckInputs(BaseModel):
    kind: CheckKind
    settings: dict[str, Annotated[str, Field(max_length=1000)]] = Field(
        {}, max_length=40, description="The options of `tarama assess`, as text, with `_` for `-`."
    )
    file: str = Field(max_length=1000, description="The table's file name. Its extension gives the format.")
    content: Base64Bytes = Field(description="The table's file, in Base64.")

    def for_job(self) -> checks.Inputs:
        return checks.Inputs(self.kind, self.settings, plain_file_name(self.file), self.content)


@office_router.post("/checks/preview")
def preview_check(
    project_id: ProjectId, inputs: CheckInputs, database: Db, actor: Caller, language: Language
) -> Calculation:
    """Run a second-stage check, and keep nothing."""
    return checks.try_check(database, actor, project_id, inputs.for_job(), language)


@router.post("/surveys/{survey_id}/checks", status_code=201)
def keep_check(
    project_id: ProjectId, survey_id: uuid.UUID, inputs: CheckInputs, database: Db, actor: Caller
) -> checks.KeptCheck:
    """Run a check, and keep it with a building."""
    return checks.keep_check(database, actor, project_id, survey_id, inputs.for_job())


@router.get("/surveys/{survey_id}/checks")
def list_checks(
    project_id: ProjectId, survey_id: uuid.UUID, database: Db, actor: Caller
) -> list[checks.KeptCheck]:
    """List a building's checks, the newest first."""
    return checks.list_checks(database, actor, project_id, survey_id)


@office_router.get("/checks/{check_id}")
def get_check(
    project_id: ProjectId, check_id: RowId, database: Db, actor: Caller, language: Language
) -> Calculation:
    """Get a kept check's calculation, laid out for reading."""
    return checks.get_calculation(database, actor, project_id, check_id, language)


@router.delete("/checks/{check_id}", status_code=204)
def remove_check(project_id: ProjectId, check_id: RowId, database: Db, actor: Caller) -> None:
    """Remove a check for good."""
    checks.remove_check(database, actor, project_id, check_id)


@router.get("/checks/{check_id}/table", response_class=Response, responses={200: {"content": {BYTES: {}}}})
def get_check_table(project_id: ProjectId, check_id: RowId, database: Db, actor: Caller) -> Response:
    """Download a check's table, as it was sent."""
    inputs = checks.get_inputs(database, actor, project_id, check_id)
    disposition = f"attachment; filename*=UTF-8''{quote(inputs.file_name)}"
    return Response(inputs.content, headers={"Content-Disposition": disposition}, media_type=BYTES)


@router.get(
    "/checks/{check_id}/sheet.pdf", response_class=StreamingResponse, responses={200: {"content": {PDF: {}}}}
)
def get_check_sheet(
    project_id: ProjectId, check_id: RowId, database: Db, actor: Caller, language: Language
) -> StreamingResponse:
    """Download a check's calculation sheet."""
    sheet = checks.check_sheet(database, actor, project_id, check_id, language)
    return download("calculation", [sheet], Target("pdf", language))


@office_router.get("/ranking/area/checks")
def count_area_checks(
    project_id: ProjectId,
    database: Db,
    actor: Caller,
    view: RankingView,
    area_id: Annotated[str, Query(max_length=4000)],
) -> area_checks.AreaChecks:
    """Count an area's checked buildings, by the result of each one's latest check of a kind."""
    return area_checks.count_area_checks(database, actor, project_id, view, area_id)
