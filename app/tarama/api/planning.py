"""Why areas rank as they do, and where to survey next."""

import datetime as dt
import uuid
from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, ConfigDict, Field

from screening_rules.survey_needs import Cause
from tarama.api.dependencies import LARGEST_ID, Caller, Db, ProjectId
from tarama.api.ranking import ColourBand, RankedArea
from tarama.api.shapes import AnswersOut, RequestBody
from tarama.api.view import RankingView
from tarama.core.record import Record
from tarama.jobs.ranking import priorities, samples
from tarama.jobs.ranking.area_profile import get_area_profile

router = APIRouter(prefix="/projects/{project_id}", tags=["ranking"])
office_router = APIRouter(prefix="/projects/{project_id}")

Top = Annotated[
    int | None,
    Query(ge=1, le=LARGEST_ID, description="How many come first: 10, or a third of fewer than 30."),
]
AreaId = Annotated[str, Query(max_length=4000)]


class DefectCost(BaseModel):
    defect: str = Field(description="A term of the score.")
    points: float = Field(description="What it was seen to cost, as a mean over the scored buildings.")
    unknown_points: float = Field(description="What unknown answers add to that.")
    share: float = Field(description="The part of those buildings in which it was seen.")


class DefectCosts(BaseModel):
    defects: list[DefectCost] = Field(description="The dearest first.")


class AreaDefectCost(DefectCost):
    project_points: float


class Need(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    area_id: str
    cause: Cause
    surveys: int = Field(description="About how many more would settle its place, or give it a rank.")


class Needs(BaseModel):
    top: int
    needs: list[Need]


class ScoreBin(BaseModel):
    low: int
    high: int
    area: int
    project: int


class LowBuilding(BaseModel):
    survey_id: uuid.UUID
    answers: AnswersOut
    pp: int | None
    pp_max: int | None


class AreaProfile(BaseModel):
    area: RankedArea
    ranked: int
    min_buildings: int
    legend: list[ColourBand]
    top: int
    need: Need | None = Field(description="Null where its place in or out of the top is settled.")
    spread: list[ScoreBin]
    defects: list[AreaDefectCost]
    lowest: list[LowBuilding]


class SampledBuilding(BaseModel):
    footprint_id: str
    area_id: str
    lon: float
    lat: float


class Sample(BaseModel):
    """Without a sample, `buildings` is empty and the rest is null."""

    model_config = ConfigDict(from_attributes=True)

    id: uuid.UUID | None = None
    seed: int | None = None
    drawn_at: dt.datetime | None = None
    buildings: list[SampledBuilding]


class Draw(RequestBody):
    top: int = Field(ge=1, le=LARGEST_ID)
    seed: int = Field(1, ge=0, le=LARGEST_ID)
    most_per_area: int = Field(50, ge=1, le=1000)


@router.get("/ranking/defects")
def list_defects(
    project_id: ProjectId, database: Db, actor: Caller, view: RankingView, area_id: AreaId | None = None
) -> DefectCosts:
    """List what each defect costs the project, or one area."""
    costs = priorities.get_defects(database, actor, project_id, view, area_id)
    return DefectCosts.model_validate({"defects": costs.to_dicts()})


@office_router.get("/ranking/area")
def describe_area(
    project_id: ProjectId, database: Db, actor: Caller, view: RankingView, area_id: AreaId, top: Top = None
) -> AreaProfile:
    """Set one area against the project: its scores, its defects and its lowest-scoring buildings."""
    profile = get_area_profile(database, actor, project_id, view, area_id, top)
    ranking = profile.ranking
    lowest = [
        LowBuilding(
            survey_id=key, answers=dict(Record.from_json(last.record).answers), pp=row.pp, pp_max=row.pp_max
        )
        for row, key, last in profile.lowest
    ]
    return AreaProfile.model_validate(
        vars(profile)
        | {"ranked": len(ranking.ranked), "min_buildings": ranking.min_buildings, "legend": ranking.bands}
        | {"spread": profile.spread.to_dicts(), "defects": profile.defects.to_dicts(), "lowest": lowest}
    )


@router.get("/ranking/needs")
def list_needs(
    project_id: ProjectId, database: Db, actor: Caller, view: RankingView, top: Top = None
) -> Needs:
    """List the areas whose place among the first `top` is unsettled, with the surveys that each needs."""
    ranking = priorities.get_ranking(database, actor, project_id, view)
    top = top or ranking.usual_top
    return Needs.model_validate({"top": top, "needs": ranking.needs(top)})


@router.put("/sample")
def draw_sample(project_id: ProjectId, body: Draw, database: Db, actor: Caller, view: RankingView) -> Sample:
    """Draw unsurveyed footprints at random in the areas that need surveys, for the phones' maps."""
    drawn = samples.draw_sample(database, actor, project_id, view, body.top, body.seed, body.most_per_area)
    return Sample.model_validate(drawn)


@router.get("/sample")
def get_sample(project_id: ProjectId, database: Db, actor: Caller) -> Sample:
    """Get the buildings that were last drawn."""
    sample = samples.get_sample(database, actor, project_id)
    return Sample.model_validate(sample) if sample else Sample(buildings=[])


@router.delete("/sample", status_code=204)
def remove_sample(project_id: ProjectId, database: Db, actor: Caller) -> None:
    """Take the sample off the phones' maps."""
    samples.remove_sample(database, actor, project_id)
