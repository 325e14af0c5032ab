"""Scores, as a list and explained."""

import uuid

from fastapi import APIRouter, Request
from pydantic import BaseModel, ConfigDict, Field

from screening_rules.result import Status
from tarama.api.dependencies import After, Caller, Db, Filter, Limit, ProjectId
from tarama.api.shapes import AnswersOut, EditionYear, Page, page_link
from tarama.jobs.surveys.reading import list_surveys
from tarama.store.tables import ScoreRow

router = APIRouter(prefix="/projects/{project_id}", tags=["scores"])


class Score(BaseModel):
    """PP only ranks areas. It passes no judgement on one building."""

    model_config = ConfigDict(from_attributes=True)

    status: Status
    edition: EditionYear
    pp: int | None = Field(description="The lowest score that the answers allow.")
    pp_max: int | None = Field(description="The highest.")
    hazard_zone: str | None
    hazard_source: str | None = Field(description="`survey`, `layer`, `area` or `project`.")
    ground_source: str | None
    reason: str | None = Field(description="Why there is no score.")
    notes: list[str] = Field(description="What was assumed.")

    @classmethod
    def of(cls, row: ScoreRow) -> "Score":
        return cls.model_validate(row.model_dump() | {"notes": (row.score_notes or "").split()})


class ScoreLine(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    term: str
    answers: dict[str, str | int | float | None]
    oi: int | None
    table_points: int
    points: int
    points_max: int
    source: str = Field(description="The table or clause of the regulation.")


class ExplainedScore(Score):
    hazard_inputs: AnswersOut
    lines: list[ScoreLine]


class BuildingScore(Score):
    survey_id: uuid.UUID
    ref: str | None
    lon: float | None
    lat: float | None
    type: str | None
    storeys: int | None
    area_id: str | None


@router.get("/scores")
def list_scores(
    project_id: ProjectId,
    request: Request,
    database: Db,
    actor: Caller,
    chosen: Filter,
    after: After = 0,
    limit: Limit = 1000,
) -> Page[BuildingScore]:
    """List each building's score and place, without its answers."""
    page = list_surveys(database, actor, project_id, chosen, after, limit)
    items = [
        BuildingScore.model_validate(
            row.model_dump() | {"notes": (row.score_notes or "").split(), "survey_id": survey_id}
        )
        for row, survey_id, _ in page.surveys
    ]
    return Page(
        items=items, total=page.total, next=page_link(request, page.next_after) if page.next_after else None
    )
