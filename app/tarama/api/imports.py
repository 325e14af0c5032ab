"""Import a file of surveys: upload it, preview it, take it in, and undo that."""

import datetime as dt
import itertools
import uuid
from typing import Annotated, Literal

from fastapi import APIRouter, Path, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, ConfigDict, Field

from tarama.api.dependencies import LARGEST_ID, After, Caller, Db, Language, Limit, ProjectId
from tarama.api.errors import Refusal, refusal_of
from tarama.api.received_file import received_file
from tarama.api.shapes import Page, RequestBody, page_of, raw_body
from tarama.core.errors import TaramaError
from tarama.core.progress import Stage
from tarama.jobs.access import check_right
from tarama.jobs.imports import storing, undo, uploads
from tarama.jobs.imports.preview import preview_import
from tarama.readers.meaning.mapping import Mapping, parse_mapping
from tarama.readers.meaning.preview import ColumnPreview, full_mapping, preview_column
from tarama.writers.csv_table import csv_chunks

router = APIRouter(prefix="/projects/{project_id}/imports", tags=["imports"])
office_router = APIRouter(prefix="/projects/{project_id}/imports")
SHOWN_ROWS = 10


class UploadedSurveys(BaseModel):
    file_id: uuid.UUID


class Reading(RequestBody):
    mapping: Mapping | str | None = Field(
        None,
        description="An object, or a mapping file's text. By default, the last one for these headings.",
    )
    layer: str | None = Field(None, description="The one sheet or layer to read.")

    def parsed(self) -> Mapping | None:
        return parse_mapping(self.mapping, "TOML") if isinstance(self.mapping, str) else self.mapping


class ImportOrder(Reading):
    good_rows: bool = Field(False, description="Take the good rows even if others are refused.")
    changed: Literal["update", "add"] | None = None


class SheetPreview(BaseModel):
    name: str | None
    rows: int
    building_type: str | None
    is_read: bool
    columns: list[ColumnPreview]


class ImportPreview(BaseModel):
    mapping: Mapping
    mapping_file: str = Field(description="Every column and answer as it was read, for `--mapping`.")
    sheets: list[SheetPreview]
    obstacle: Refusal | None = Field(description="Why no row can be taken with this mapping.")
    good: int
    refused: int
    reasons: list[str] = Field(description="Of the first refused rows.")
    notices: list[str]


class ImportProgress(BaseModel):
    stage: Stage | None
    done: int
    total: int | None


class SurveysImported(BaseModel):
    added: int
    updated: int
    unchanged: int
    refused: int
    notices: list[str]


class PastImport(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    id: int
    file: str
    added: int
    updated: int
    made_at: dt.datetime
    undone_at: dt.datetime | None
    left_out: int | None = Field(description="Rows not stored, because it is under way or was cut short.")


@router.get("")
def list_imports(
    project_id: ProjectId, request: Request, database: Db, actor: Caller, after: After = 0, limit: Limit = 100
) -> Page[PastImport]:
    """List the imports of surveys, the latest first."""
    imports = undo.list_imports(database, actor, project_id)
    return page_of(request, [PastImport.model_validate(made) for made in imports], after, limit)


@router.post("/{import_id}/undo")
def undo_import(
    project_id: ProjectId, import_id: Annotated[int, Path(ge=1, le=LARGEST_ID)], database: Db, actor: Caller
) -> undo.Undone:
    """Remove the surveys that it added, and put back those that it changed. Later edits stay."""
    return undo.undo_import(database, actor, project_id, import_id)


@router.post("/files", status_code=201, openapi_extra=raw_body("application/octet-stream"))
async def upload_surveys(
    project_id: ProjectId,
    request: Request,
    database: Db,
    actor: Caller,
    file: Annotated[
        str, Query(description="The file's name, whose extension gives its format.")
    ] = "surveys.csv",
) -> UploadedSurveys:
    """Upload a file of surveys. It is kept for a day, or until all of it is imported."""
    await run_in_threadpool(check_right, database, actor, project_id)
    async with received_file(request, "upload") as path:
        file_id = await run_in_threadpool(uploads.keep_file, database, actor, project_id, path, file)
    return UploadedSurveys(file_id=file_id)


@office_router.post("/files/{file_id}/preview")
def preview_surveys(
    project_id: ProjectId, file_id: uuid.UUID, body: Reading, database: Db, actor: Caller, language: Language
) -> ImportPreview:
    """Show how each column and value is understood. Nothing is stored."""
    with uploads.working_on(database, actor, project_id, file_id) as path:
        preview = preview_import(database, actor, project_id, path, body.parsed(), body.layer)
    outcome = preview.outcome
    file = None if isinstance(outcome, TaramaError) else outcome
    first_refused = itertools.islice(file.refused.problems() if file else (), SHOWN_ROWS)
    return ImportPreview(
        mapping=preview.mapping,
        mapping_file=full_mapping(preview.sheets, preview.mapping).to_toml(),
        sheets=[
            SheetPreview(
                name=sheet.cells.sheet,
                rows=len(sheet.cells.row_numbers),
                building_type=sheet.building_type,
                is_read=file.has_read(sheet) if file else True,
                columns=[preview_column(column) for column in sheet.columns],
            )
            for sheet in preview.sheets
        ],
        obstacle=refusal_of(outcome, language) if isinstance(outcome, TaramaError) else None,
        good=len(file.lean_table) if file else 0,
        refused=len(file.refused) if file else 0,
        reasons=[problem.message(language) for row in first_refused for problem in row],
        notices=[notice.text(language) for notice in preview.notices],
    )


@router.post(
    "/files/{file_id}/refused", response_class=Response, responses={200: {"content": {"text/csv": {}}}}
)
def get_refused_rows(
    project_id: ProjectId, file_id: uuid.UUID, body: Reading, database: Db, actor: Caller, language: Language
) -> Response:
    """Get the refused rows as CSV, each with its reason."""
    with uploads.working_on(database, actor, project_id, file_id) as path:
        refused = preview_import(database, actor, project_id, path, body.parsed(), body.layer).file().refused
    # The byte-order mark makes Excel read Turkish letters rightly.
    return Response(
        b"".join(["\ufeff".encode(), *csv_chunks([refused.as_table(language)])]), media_type="text/csv"
    )


@router.post("/files/{file_id}/import")
def import_surveys(
    project_id: ProjectId,
    file_id: uuid.UUID,
    body: ImportOrder,
    database: Db,
    actor: Caller,
    language: Language,
) -> SurveysImported:
    """Take the file in. One refused row stops all of it, unless `good_rows` is set."""
    with uploads.working_on(database, actor, project_id, file_id) as path:
        file = preview_import(database, actor, project_id, path, body.parsed(), body.layer).file()
        file = file.accepted(body.good_rows)
        result = storing.import_surveys(database, actor, project_id, file, {}, on_change=body.changed)
    if not len(file.refused):
        uploads.discard_file(database, actor, project_id, file_id)
    return SurveysImported(
        added=result.added,
        updated=result.updated,
        unchanged=result.unchanged,
        refused=len(file.refused),
        notices=[notice.text(language) for notice in result.notices],
    )


@office_router.get("/files/{file_id}/progress")
def get_import_progress(
    project_id: ProjectId, file_id: uuid.UUID, database: Db, actor: Caller
) -> ImportProgress:
    """Get how far the preview or import of this file has come."""
    stage, done, total = uploads.progress_of(database, actor, project_id, file_id)
    return ImportProgress(stage=stage, done=done, total=total)
