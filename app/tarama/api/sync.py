"""What a phone sends, and what it fetches to stay current."""

import datetime as dt
import uuid
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request
from fastapi.concurrency import run_in_threadpool
from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, SkipValidation

from tarama.api.dependencies import After, Caller, Db, Language, Limit, ProjectId
from tarama.api.errors import Refusal, refusal_of
from tarama.api.gathering import gathered
from tarama.api.method import method_digest
from tarama.api.received_file import received_file
from tarama.api.shapes import AnswersOut, EditionYear, RequestBody, raw_body
from tarama.api.surveys import Receipt, Revision, revision_fields
from tarama.core.sent_revision import SentRevision
from tarama.jobs.access import check_right
from tarama.jobs.surveys import sync
from tarama.jobs.surveys.changes import changes_since
from tarama.jobs.surveys.rescue import RescueResult, import_rescue
from tarama.readers.rescue import open_rescue
from tarama.store.revisions import WITHDRAWN

router = APIRouter(prefix="/projects/{project_id}", tags=["phones"])


class Batch(RequestBody):
    sent_at: AwareDatetime = Field(description="Now, by the sender's clock.")
    revisions: list[SkipValidation[SentRevision]] = Field(
        max_length=200, description="Parents before their edits."
    )


class Answer(BaseModel):
    """Either `receipt` or `refusal`. Keep a revision until a receipt names it."""

    revision_id: str | None
    receipt: Receipt | None = None
    refusal: Refusal | None = None


class BatchAnswers(BaseModel):
    answers: list[Answer]


class Basemap(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    digest: str
    size: int
    is_vector: bool
    attribution: str


class FieldProject(BaseModel):
    id: int
    key: uuid.UUID
    name: str
    edition: EditionYear
    hazard: AnswersOut
    is_made_up: bool
    layers_version: int = Field(description="When it changes, fetch `boundaries.geojson` again.")
    footprints_version: int
    method_digest: str
    basemap: Basemap | None
    sample_id: uuid.UUID | None = Field(description="When it changes, fetch `sample` again.")
    my_areas: list[str] = Field(description="The ids of the areas assigned to the caller.")
    survey_scope: str = Field(
        description="Empty unless `narrow` leaves surveys out. When it changes, start at 0."
    )
    restored_at: dt.datetime | None = Field(
        description="The last restore of a backup. When it changes, start at 0, and send what is missing."
    )


class ChangedSurvey(Revision):
    id: uuid.UUID
    is_withdrawn: bool = Field(description="It was deleted or erased, or its import undone, so drop it.")


class ReturnedSurvey(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    survey_id: uuid.UUID
    revision_id: uuid.UUID
    state: Literal["sent_back", "rejected"]
    comment: str
    by: str | None
    made_at: dt.datetime
    is_yours: bool = Field(description="If not, it came in a rescue file, and only its phone knows it.")


class Changes(BaseModel):
    project: FieldProject
    surveys: list[ChangedSurvey]
    cursor: int = Field(description="The `after` of the next request.")
    has_more: bool
    returned: list[ReturnedSurvey] = Field(
        description="The caller's surveys that stand sent back or rejected, whatever the cursor."
    )


class Rescued(BaseModel):
    added: int
    unchanged: int
    photos: int
    refusals: list[str]


@router.post("/sync")
async def send_batch(
    project_id: ProjectId, body: Batch, request: Request, actor: Caller, language: Language
) -> BatchAnswers:
    """Send surveys and edits. Each gets its own receipt or refusal, and sending one again is safe."""
    documents: list[Any] = body.revisions
    skew = round((body.sent_at - dt.datetime.now(dt.UTC)).total_seconds())
    taken = await gathered(request, sync.submit_deliveries, sync.Delivery(actor, project_id, documents, skew))
    answers = []
    for document, answer in zip(documents, taken, strict=True):
        named = document.get("id") if isinstance(document, dict) else None
        revision_id = named if isinstance(named, str) and named.isascii() else None
        if isinstance(answer, Exception):
            answers.append(Answer(revision_id=revision_id, refusal=refusal_of(answer, language)))
        else:
            answers.append(Answer(revision_id=revision_id, receipt=Receipt.model_validate(answer)))
    return BatchAnswers(answers=answers)


@router.get("/changes")
def get_changes(
    project_id: ProjectId,
    database: Db,
    actor: Caller,
    after: After = 0,
    limit: Limit = 500,
    narrow: Annotated[
        bool, Query(description="Of a large project, only the caller's own surveys and areas.")
    ] = False,
) -> Changes:
    """Get the project's settings, and the surveys that changed after a cursor."""
    changes = changes_since(database, actor, project_id, after, limit, may_narrow=narrow)
    project = changes.project.model_dump() | {"method_digest": method_digest(), "basemap": changes.basemap}
    project |= {"my_areas": changes.areas, "survey_scope": changes.scope, "restored_at": changes.restored_at}
    return Changes(
        project=FieldProject.model_validate(project | {"sample_id": changes.sample_id}),
        surveys=[
            ChangedSurvey(
                id=survey_id, is_withdrawn=revision.origin == WITHDRAWN, **revision_fields(revision)
            )
            for survey_id, revision in changes.surveys
        ],
        cursor=changes.cursor,
        has_more=changes.has_more,
        returned=[ReturnedSurvey.model_validate(survey) for survey in changes.returned],
    )


@router.post("/rescue", openapi_extra=raw_body("application/zip"))
async def import_rescue_file(
    project_id: ProjectId, request: Request, database: Db, actor: Caller, language: Language
) -> Rescued:
    """Take in a rescue file saved on one of this project's phones."""
    await run_in_threadpool(check_right, database, actor, project_id)
    async with received_file(request, "rescue.zip") as path:

        def take_in() -> RescueResult:
            with path.open("rb") as upload, open_rescue(upload, "ZIP") as file:
                return import_rescue(database, actor, project_id, file)

        result = await run_in_threadpool(take_in)
    return Rescued(
        added=result.added,
        unchanged=result.unchanged,
        photos=result.photos,
        refusals=result.refusals(language),
    )
