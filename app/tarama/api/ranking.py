"""The ranking of a project's areas."""

from typing import Annotated, Any

from fastapi import APIRouter, Query, Request
from pydantic import BaseModel, ConfigDict, Field

from screening_rules.wording import say
from tarama.api.dependencies import After, Caller, Db, Language, Limit, ProjectId
from tarama.api.shapes import EditionYear, GeoJsonResponse, Page, page_of
from tarama.api.view import RankingView
from tarama.core.ranking_terms import Level, RankBy
from tarama.jobs.ranking import priorities
from tarama.writers import ranking as ranking_table
from tarama.writers.formats import Target
from tarama.writers.ranking_file import ranking_chunks

router = APIRouter(prefix="/projects/{project_id}", tags=["ranking"])


class RankedArea(BaseModel):
    area_id: str
    name: str
    rank: int | None = Field(description="1 is the highest priority. Null with too few scored buildings.")
    buildings: int = Field(description="Scored buildings.")
    mean_pp: float | None
    median_pp: float | None
    mean_pp_max: float | None
    complete: int
    partial: int
    out_of_scope: int
    unscored: int
    rc: int
    masonry: int
    other: int
    mean_pp_rc: float | None
    mean_pp_masonry: float | None
    lowest_quarter_share: float | None
    ci_low: float | None = Field(description="The lower end of the 95% t-interval of mean `pp`.")
    ci_high: float | None = Field(description="The upper end of that of mean `pp_max`.")
    rank_best: int | None
    rank_worst: int | None
    building_count: int | None
    edition: EditionYear
    district: str | None
    surveyed: int = Field(description="All its buildings that count, whatever the filters.")
    coverage: float | None = Field(description="`surveyed` over `building_count`.")
    value: float | None = Field(description="What `rank_by` names, in points or per cent.")
    value_best: float | None = Field(description="The same, with unknown answers at their best.")
    value_low: float | None = Field(description="Its 95% interval, which holds unknown answers too.")
    value_high: float | None
    unknown_share: float | None = Field(description="The part of that interval that is unknown answers.")


class ColourBand(BaseModel):
    """Values from `low` up to, but not including, `high`. Null is an open end."""

    model_config = ConfigDict(from_attributes=True)

    low: int | None
    high: int | None
    colour: str


class Ranking(Page[RankedArea]):
    edition: EditionYear
    rank_by: RankBy
    level: Level
    has_districts: bool
    ranked: int = Field(description="How many areas have a rank.")
    min_buildings: int
    filtered_out: int = Field(description="Buildings that a filter other than `type` leaves out.")
    statuses: dict[str, int] = Field(description="All buildings of the type, by status.")
    in_no_area: int = Field(description="Buildings outside every area, or without a position.")
    lowest_quarter_limit: int | None
    legend: list[ColourBand]
    purpose: str
    layers_version: int = Field(description="Rises when the boundaries or the hazard change.")


class ComparedArea(BaseModel):
    area_id: str
    rank: int | None
    value: float | None


class Comparison(BaseModel):
    ranking: Ranking = Field(description="As it would be.")
    before: list[ComparedArea] = Field(description="The same buildings, as they are.")
    left_out: int = Field(description="Scored buildings that lack the other edition's hazard inputs.")


def _ranking_page(ranking: ranking_table.Ranking, page: Page[Any], language: str) -> Ranking:
    more = {"legend": ranking.bands, "purpose": say("explanation.purpose", language)}
    return Ranking.model_validate(vars(ranking) | dict(page) | more | {"ranked": len(ranking.ranked)})


@router.get("/ranking")
def get_area_ranking(
    project_id: ProjectId,
    request: Request,
    database: Db,
    actor: Caller,
    language: Language,
    view: RankingView,
    after: After = 0,
    limit: Limit = 1000,
) -> Ranking:
    """Rank the areas: the highest priority first, then those with too few surveys."""
    ranking = priorities.get_ranking(database, actor, project_id, view)
    return _ranking_page(ranking, page_of(request, ranking.table.to_dicts(), after, limit), language)


@router.get("/ranking/what-if")
def compare_rankings(
    project_id: ProjectId,
    database: Db,
    actor: Caller,
    language: Language,
    view: RankingView,
    fixed: Annotated[
        tuple[str, ...], Query(description="Defects that would cost nothing.", max_length=50)
    ] = (),
    other_edition: Annotated[bool, Query(description="Score by the edition that is not in use.")] = False,
) -> Comparison:
    """Rank the areas with some defects fixed, or under the other edition. Nothing is changed."""
    now, then, left_out = priorities.compare(database, actor, project_id, view, fixed, other_edition)
    whole = Page[Any](items=then.table.to_dicts(), total=len(then.table), next=None)
    before = [ComparedArea(**area) for area in now.table.select(*ComparedArea.model_fields).to_dicts()]
    return Comparison(ranking=_ranking_page(then, whole, language), before=before, left_out=left_out)


@router.get("/areas.geojson", response_class=GeoJsonResponse)
def get_areas_geojson(
    project_id: ProjectId, database: Db, actor: Caller, language: Language, view: RankingView
) -> GeoJsonResponse:
    """Get every area's boundary, with its row of the ranking as properties."""
    ranking, areas = priorities.get_ranked_areas(database, actor, project_id, view)
    return GeoJsonResponse(ranking_chunks(ranking, areas, Target("geojson", language)))
