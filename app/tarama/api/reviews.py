"""Find surveys, review them, and delete them."""

import datetime as dt
import uuid
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Query, Request
from pydantic import BaseModel, Field

from screening_rules.result import Status
from tarama.api.dependencies import After, Caller, Db, ProjectId
from tarama.api.scores import ExplainedScore, Score
from tarama.api.shapes import Page, RequestBody, page_link
from tarama.api.surveys import Revision, revision_fields
from tarama.jobs.surveys import deleting, dossier, reviews, searching
from tarama.store.evidence import Flag
from tarama.store.reviews import ReviewState

router = APIRouter(prefix="/projects/{project_id}", tags=["review"])
office_router = APIRouter(prefix="/projects/{project_id}")

MOST_AT_ONCE = 500
LONGEST_COMMENT = 1000
_NO_NUL = r"^[^\x00]*$"


class FoundSurvey(Revision):
    id: uuid.UUID
    area_id: str | None
    area_name: str | None
    score: Score | None = Field(description="A deleted survey has none.")
    state: ReviewState | Literal["deleted"]
    flags: list[Flag]
    is_counted: bool = Field(description="False if it is rejected, or another survey of its building counts.")

    @classmethod
    def of(cls, listed: searching.Listed) -> "FoundSurvey":
        score = {
            "score": listed.score and Score.of(listed.score),
            "area_id": listed.score and listed.score.area_id,
        }
        return cls.model_validate(vars(listed) | revision_fields(listed.revision) | score)


class ReviewCounts(BaseModel):
    pending: int
    flagged: int = Field(description="Of the pending.")
    approved: int
    sent_back: int
    rejected: int
    deleted: int


class Seen(RequestBody):
    revision_id: uuid.UUID = Field(description="The revision that the reviewer saw.")


class SeenSurvey(Seen):
    id: uuid.UUID


class NewReview(RequestBody):
    state: ReviewState = Field(description="`pending` takes an earlier review back.")
    comment: str = Field("", max_length=LONGEST_COMMENT, description="Needed to send back.")
    surveys: list[SeenSurvey] = Field(min_length=1, max_length=MOST_AT_ONCE)


class Reviewed(BaseModel):
    left_out: list[uuid.UUID] = Field(description="Those that were edited or deleted since they were seen.")


class NewRuling(RequestBody):
    ruling: reviews.Ruling = Field(
        description="With `same_and_counts`, the first survey is the one to count."
    )


class SentVersion(Revision):
    origin: Literal["import", "api", "phone", "rescue", "withdrawn", "restored"]
    by: str | None


class PastReview(BaseModel):
    action: ReviewState | Literal["settled"]
    comment: str
    revision_id: uuid.UUID
    by: str | None
    made_at: dt.datetime


class OtherSurvey(BaseModel):
    survey: FoundSurvey
    by: str | None
    evidence: list[Literal["footprint", "near", "uavt"]]
    is_same_building: bool = Field(description="Whether the two are counted as one.")
    ruling: reviews.Ruling


class Dossier(BaseModel):
    survey: FoundSurvey
    score: ExplainedScore
    revisions: list[SentVersion] = Field(description="Oldest first.")
    reviews: list[PastReview] = Field(description="Oldest first.")
    rivals: list[uuid.UUID] = Field(description="The revisions in unsettled conflict with the latest.")
    others: list[OtherSurvey]
    missing_photos: list[str]
    seconds_taken: int | None = Field(description="By the first revision, if a phone timed it.")
    may_erase: bool


async def _search(
    q: Annotated[
        str, Query(max_length=200, description="Words of the address, name, ref, UAVT code, form or team.")
    ] = "",
    state: ReviewState | Literal["deleted"] | None = None,
    flag: Flag | Literal["any", "none"] | None = None,
    area_id: Annotated[str | None, Query(max_length=4000, pattern=_NO_NUL)] = None,
    type: Literal["rc", "masonry", "other"] | None = None,
    status: Status | None = None,
    is_counted: bool | None = None,
    sort: searching.Sort = "received",
    descending: bool = True,
) -> searching.Search:
    return searching.Search(q, state, flag, area_id, type, status, is_counted, sort, descending)


@router.get("/search")
def search_surveys(
    project_id: ProjectId,
    request: Request,
    database: Db,
    actor: Caller,
    search: Annotated[searching.Search, Depends(_search)],
    after: After = 0,
    limit: Annotated[int, Query(ge=1, le=MOST_AT_ONCE)] = 50,
) -> Page[FoundSurvey]:
    """Find surveys, with their review state and flags. Only `q` narrows the deleted."""
    found, total = searching.search_surveys(database, actor, project_id, search, after, limit)
    following = page_link(request, after + limit) if after + limit < total else None
    return Page(items=[FoundSurvey.of(listed) for listed in found], total=total, next=following)


@office_router.get("/review-counts")
def count_reviews(project_id: ProjectId, database: Db, actor: Caller) -> ReviewCounts:
    """Count the surveys in each review state."""
    return ReviewCounts(**searching.count_by_state(database, actor, project_id))


@router.post("/reviews")
def review_surveys(project_id: ProjectId, body: NewReview, database: Db, actor: Caller) -> Reviewed:
    """Approve, reject or send back up to 500 surveys, each as the revision that was seen."""
    seen = {survey.id: survey.revision_id for survey in body.surveys}
    return Reviewed(
        left_out=reviews.review_surveys(database, actor, project_id, seen, body.state, body.comment)
    )


@office_router.get("/surveys/{survey_id}/dossier")
def get_dossier(project_id: ProjectId, survey_id: uuid.UUID, database: Db, actor: Caller) -> Dossier:
    """Read a survey, deleted or not, with its history and the other surveys of its building."""
    found = dossier.get_dossier(database, actor, project_id, survey_id)
    names, ids = found.names, {revision.number: revision.id for revision in found.revisions}
    return Dossier.model_validate(
        {
            "survey": FoundSurvey.of(found.survey),
            "score": ExplainedScore.model_validate(found.score),
            "revisions": [
                revision_fields(r) | {"origin": r.origin, "by": names.of(r)} for r in found.revisions
            ],
            "reviews": [
                r.model_dump() | {"revision_id": ids[r.revision_number], "by": names.of(r)}
                for r in found.reviews
            ],
            "rivals": [revision.id for revision in found.rivals],
            "others": [
                vars(other) | {"survey": FoundSurvey.of(other.survey), "by": names.of(other.survey.revision)}
                for other in found.others
            ],
            "missing_photos": found.missing_photos,
            "seconds_taken": found.seconds_taken,
            "may_erase": actor.is_admin,
        }
    )


@router.post("/surveys/{survey_id}/settle", status_code=204)
def settle_conflicts(
    project_id: ProjectId, survey_id: uuid.UUID, body: Seen, database: Db, actor: Caller
) -> None:
    """Close a survey's conflicts: its latest revision is as it should be."""
    reviews.settle_conflicts(database, actor, project_id, survey_id, body.revision_id)


@router.put("/surveys/{survey_id}/rulings/{other_id}", status_code=204)
def rule_on_pair(
    project_id: ProjectId,
    survey_id: uuid.UUID,
    other_id: uuid.UUID,
    body: NewRuling,
    database: Db,
    actor: Caller,
) -> None:
    """Say whether two surveys are of one building, whatever the evidence."""
    reviews.rule_on_pair(database, actor, project_id, survey_id, other_id, body.ruling)


@router.delete("/surveys/{survey_id}", status_code=204)
def delete_survey(project_id: ProjectId, survey_id: uuid.UUID, database: Db, actor: Caller) -> None:
    """Take a survey out of every list, ranking and phone. It can be restored."""
    deleting.delete_survey(database, actor, project_id, survey_id)


@router.post("/surveys/{survey_id}/restore", status_code=204)
def restore_survey(project_id: ProjectId, survey_id: uuid.UUID, database: Db, actor: Caller) -> None:
    """Bring a deleted survey back, in the review state that it had."""
    deleting.restore_survey(database, actor, project_id, survey_id)


@router.post("/surveys/{survey_id}/erase", status_code=204)
def erase_survey(project_id: ProjectId, survey_id: uuid.UUID, database: Db, actor: Caller) -> None:
    """Erase a survey's revisions, reviews, checks and photos for good. Only the administrator may."""
    deleting.erase_survey(database, actor, project_id, survey_id)
