"""The ranking of a project's areas."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request
from pydantic import BaseModel, ConfigDict, Field

from screening_rules.wording import say
from tarama.api.dependencies import LARGEST_ID, After, Caller, Db, Language, Limit, ProjectId
from tarama.api.shapes import EditionYear, GeoJsonResponse, Page, page_of
from tarama.jobs.priorities import get_ranked_areas, get_ranking
from tarama.writers.formats import Target
from tarama.writers.ranking_file import ranking_chunks

router = APIRouter(prefix="/projects/{project_id}", tags=["ranking"])

RankedType = Annotated[
    Literal["rc", "masonry"] | None, Query(alias="type", description="Rank one type alone.")
]
MinBuildings = Annotated[
    int | None, Query(ge=1, le=LARGEST_ID, description="Instead of the project's setting.")
]


class RankedArea(BaseModel):
    area_id: str
    name: str
    rank: int | None = Field(description="1 is the lowest mean PP. Null with too few scored buildings.")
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


class ColourBand(BaseModel):
    """Means from `low` up to, but not including, `high`. Null is an open end."""

    model_config = ConfigDict(from_attributes=True)

    low: int | None
    high: int | None
    colour: str


class Ranking(Page[RankedArea]):
    edition: EditionYear
    min_buildings: int
    statuses: dict[str, int] = Field(description="All buildings of the type, by status.")
    in_no_area: int = Field(description="Buildings outside every area, or without a position.")
    lowest_quarter_limit: int | None
    legend: list[ColourBand]
    purpose: str
    layers_version: int = Field(description="Rises when the boundaries or the hazard change.")


@router.get("/ranking")
def get_area_ranking(
    project_id: ProjectId,
    request: Request,
    database: Db,
    actor: Caller,
    language: Language,
    building_type: RankedType = None,
    min_buildings: MinBuildings = None,
    after: After = 0,
    limit: Limit = 1000,
) -> Ranking:
    """Rank the areas: the highest priority first, then those with too few surveys."""
    ranking, layers_version = get_ranking(database, actor, project_id, building_type, min_buildings)
    page = page_of(request, ranking.table.to_dicts(), after, limit)
    return Ranking.model_validate(
        vars(ranking)
        | dict(page)
        | {"layers_version": layers_version}
        | {"legend": ranking.bands, "purpose": say("explanation.purpose", language)}
    )


@router.get("/areas.geojson", response_class=GeoJsonResponse)
def get_areas_geojson(
    project_id: ProjectId,
    database: Db,
    actor: Caller,
    language: Language,
    building_type: RankedType = None,
    min_buildings: MinBuildings = None,
) -> GeoJsonResponse:
    """Get every area's boundary, with its row of the ranking as properties."""
    ranking, areas = get_ranked_areas(database, actor, project_id, building_type, min_buildings)
    return GeoJsonResponse(ranking_chunks(ranking, areas, Target("geojson", language)))
