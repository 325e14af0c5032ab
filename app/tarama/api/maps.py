"""The layers that the web app's maps draw, and that phones keep for use offline."""

import json
import uuid
from collections.abc import Iterable, Mapping
from typing import Annotated

import shapely
from fastapi import APIRouter, Path
from fastapi.responses import FileResponse
from pydantic import BaseModel, ConfigDict, Field
from shapely.geometry.base import BaseGeometry

from tarama.api.dependencies import Caller, Db, ProjectId
from tarama.api.shapes import GeoJsonResponse
from tarama.api.view import RankingView
from tarama.core.ranking_terms import Level
from tarama.core.sent_revision import SHA256
from tarama.jobs.layers import areas, basemaps, footprints
from tarama.jobs.ranking import building_tiles, priorities
from tarama.writers.geojson import feature_collection

router = APIRouter(prefix="/projects/{project_id}", tags=["maps"])
office_router = APIRouter(prefix="/projects/{project_id}")

FOOTPRINT_DECIMALS = 7  # A centimetre.


class FootprintCells(BaseModel):
    cells: dict[str, int] = Field(description="How many footprints each cell of 0.01° holds.")


class Cluster(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    lon: float
    lat: float
    count: int
    pp: float | None = Field(description="The mean, over those with a score.")
    survey_id: uuid.UUID | None = Field(description="From zoom 15 on, each building comes alone.")


class BuildingTile(BaseModel):
    clusters: list[Cluster]


class PmTilesResponse(FileResponse):
    media_type = "application/vnd.pmtiles"


@router.get("/boundaries.geojson", response_class=GeoJsonResponse)
def get_boundaries(
    project_id: ProjectId, database: Db, actor: Caller, level: Level = "areas"
) -> GeoJsonResponse:
    """Get the areas with their hazard inputs, and no scores. Where two hold a position, the first wins."""
    if level == "areas":
        listed = areas.list_areas(database, actor, project_id)
    else:
        listed = priorities.get_boundaries(database, actor, project_id, level)
    return _features(
        (a.boundary, {"id": a.id, "name": a.name, "hazard": a.hazard, "inside": _inside(a.boundary)})
        for a in sorted(listed, key=lambda area: area.id)
    )


@office_router.get("/building-tiles/{zoom}/{x}/{y}")
def get_building_tile(
    project_id: ProjectId,
    zoom: Annotated[int, Path(ge=0, le=22)],
    x: Annotated[int, Path(ge=0)],
    y: Annotated[int, Path(ge=0)],
    database: Db,
    actor: Caller,
    view: RankingView,
) -> BuildingTile:
    """Get the buildings that count in one Web Mercator tile, in at most 64 clusters below zoom 15."""
    clusters = building_tiles.get_tile(database, actor, project_id, view.buildings, zoom, x, y)
    return BuildingTile.model_validate({"clusters": clusters})


@router.get("/scenery.geojson", response_class=GeoJsonResponse)
def get_scenery(project_id: ProjectId, database: Db, actor: Caller) -> GeoJsonResponse:
    """Get the demo town's streets, water and parks. Other projects have none."""
    scenery = areas.read_scenery(database, actor, project_id)
    return GeoJsonResponse([scenery]) if scenery else _features([])


@router.get("/footprints")
def list_footprint_cells(project_id: ProjectId, database: Db, actor: Caller) -> FootprintCells:
    """List the grid cells that hold footprints."""
    return FootprintCells(cells=footprints.count_by_cell(database, actor, project_id))


@router.get("/footprints/{cell}", response_class=GeoJsonResponse)
def get_footprints(
    project_id: ProjectId,
    cell: Annotated[str, Path(pattern=r"^-?\d{1,5}_-?\d{1,4}$")],
    database: Db,
    actor: Caller,
) -> GeoJsonResponse:
    """Get one cell's footprints. `inside` is a position that lies within the outline."""
    return _features(
        (
            shapely.transform(f.outline, lambda points: points.round(FOOTPRINT_DECIMALS)),
            {"id": f.id, "inside": _inside(f.outline)},
        )
        for f in footprints.footprints_in(database, actor, project_id, cell)
    )


@router.get("/basemap/{digest}", response_class=PmTilesResponse)
def get_basemap(
    project_id: ProjectId, digest: Annotated[str, Path(pattern=SHA256)], database: Db, actor: Caller
) -> PmTilesResponse:
    """Get the PMTiles basemap, whole or by byte ranges. `changes` gives its digest."""
    return PmTilesResponse(
        basemaps.find_basemap(database, actor, project_id, digest), media_type=PmTilesResponse.media_type
    )


def _inside(polygon: BaseGeometry) -> list[float]:
    centre = polygon.centroid
    point = centre if polygon.contains(centre) else polygon.representative_point()
    return [round(point.x, FOOTPRINT_DECIMALS), round(point.y, FOOTPRINT_DECIMALS)]


def _features(parts: Iterable[tuple[BaseGeometry, Mapping[str, object]]]) -> GeoJsonResponse:
    features = [
        f'{{"type":"Feature","geometry":{shapely.to_geojson(geometry)},"properties":{json.dumps(properties)}}}'
        for geometry, properties in parts
    ]
    return GeoJsonResponse([b"".join(feature_collection([features], {}))])
