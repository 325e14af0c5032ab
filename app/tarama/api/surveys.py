"""Surveys and their revisions."""

import dataclasses
import datetime as dt
import uuid
from typing import Any

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, ConfigDict, Field

from tarama.api.dependencies import After, Caller, Db, Filter, Limit, ProjectId
from tarama.api.scores import ExplainedScore, Score
from tarama.api.shapes import AnswersIn, AnswersOut, Page, page_link, page_of
from tarama.core.record import Record
from tarama.core.sent_revision import Capture, Observation
from tarama.jobs.surveys import intake, reading, sync
from tarama.store.revisions import NewRevision
from tarama.store.tables import RevisionRow

router = APIRouter(prefix="/projects/{project_id}/surveys", tags=["surveys"])


class NewSurvey(Observation):
    id: uuid.UUID = Field(description="Made by the sender, so that sending again is safe.")
    answers: AnswersIn = Field(description="Survey columns. Leave out, or set to null, what is unknown.")


class Edit(NewSurvey):
    """`answers` is replaced whole. `extra`, `capture` and `photos` stay the parent's unless given."""

    parent_id: uuid.UUID = Field(description="The revision that was edited.")


class Receipt(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    survey_id: uuid.UUID
    revision_id: uuid.UUID
    received_at: dt.datetime
    conflict: bool = Field(
        description="Another edit came after this one's parent. Both are kept; the later counts."
    )


class Revision(BaseModel):
    revision_id: uuid.UUID
    parent_id: uuid.UUID | None
    received_at: dt.datetime
    answers: AnswersOut
    extra: dict[str, str]
    capture: Capture
    photos: list[str]
    clock_skew: int | None = Field(
        description="Seconds by which the phone's clock was ahead when it sent this."
    )


class Survey(Revision):
    """A survey as its latest revision has it."""

    id: uuid.UUID
    area_id: str | None
    score: Score


class ExplainedSurvey(Survey):
    area_name: str | None
    has_conflict: bool
    missing_photos: list[str] = Field(description="Those of `photos` that have not arrived yet.")
    score: ExplainedScore


_REPLAY: dict[int | str, dict[str, Any]] = {
    200: {"model": Receipt, "description": "Sent before: the first receipt again"}
}


@router.post("", status_code=201, responses=_REPLAY)
def add_survey(
    project_id: ProjectId, body: NewSurvey, database: Db, actor: Caller, response: Response
) -> Receipt:
    """Store, place and score a survey. Its first revision has the survey's own id."""
    new = NewRevision(body.id, body.id, None, body.record().to_json(), "api")
    return _reply(response, *sync.submit(database, actor, project_id, new))


@router.get("")
def list_surveys(
    project_id: ProjectId,
    request: Request,
    database: Db,
    actor: Caller,
    chosen: Filter,
    after: After = 0,
    limit: Limit = 100,
) -> Page[Survey]:
    """List the surveys in the order in which they first arrived."""
    page = reading.list_surveys(database, actor, project_id, chosen, after, limit)
    items = [
        Survey(id=survey_id, area_id=score.area_id, score=Score.of(score), **revision_fields(revision))
        for score, survey_id, revision in page.surveys
    ]
    return Page(
        items=items, total=page.total, next=page_link(request, page.next_after) if page.next_after else None
    )


@router.get("/{survey_id}")
def get_survey(project_id: ProjectId, survey_id: uuid.UUID, database: Db, actor: Caller) -> ExplainedSurvey:
    """Read a survey, with its score line by line."""
    detail = reading.get_survey(database, actor, project_id, survey_id)
    latest = revision_fields(detail.revisions[-1])
    return ExplainedSurvey(
        id=survey_id,
        area_id=detail.area.id if detail.area else None,
        area_name=detail.area.name if detail.area else None,
        has_conflict=detail.has_conflict,
        missing_photos=[photo for photo in latest["photos"] if photo not in detail.received_photos],
        score=ExplainedScore.model_validate(detail.score),
        **latest,
    )


@router.post("/{survey_id}/revisions", status_code=201, responses=_REPLAY)
def edit_survey(
    project_id: ProjectId, survey_id: uuid.UUID, body: Edit, database: Db, actor: Caller, response: Response
) -> Receipt:
    """Add a revision. Nothing is overwritten."""
    record = body.record()
    for revision in reading.get_survey(database, actor, project_id, survey_id, "survey").revisions:
        if revision.id == body.parent_id:
            given = {name: value for name, value in vars(record).items() if name in body.model_fields_set}
            record = dataclasses.replace(Record.from_json(revision.record), **given)
    new = NewRevision(survey_id, body.id, body.parent_id, record.to_json(), "api")
    return _reply(response, *sync.submit(database, actor, project_id, new))


@router.get("/{survey_id}/revisions")
def list_revisions(
    project_id: ProjectId,
    survey_id: uuid.UUID,
    request: Request,
    database: Db,
    actor: Caller,
    after: After = 0,
    limit: Limit = 100,
) -> Page[Revision]:
    """List every revision of a survey, oldest first."""
    revisions = reading.get_survey(database, actor, project_id, survey_id).revisions
    return page_of(request, [Revision(**revision_fields(revision)) for revision in revisions], after, limit)


def _reply(response: Response, receipt: intake.Receipt, is_new: bool) -> Receipt:
    response.status_code = 201 if is_new else 200
    return Receipt.model_validate(receipt)


def revision_fields(revision: RevisionRow) -> dict[str, Any]:
    record = Record.from_json(revision.record)
    return {
        "revision_id": revision.id,
        "parent_id": revision.parent_id,
        "received_at": revision.received_at,
        "clock_skew": revision.clock_skew,
        **vars(record),
    }
