"""A project's layers: load one from a file, list them, remove one, and give phones the hazard."""

import json
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import shapely
from fastapi import APIRouter, Query, Request
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field

from tarama.api.dependencies import Caller, Db, Language, ProjectId
from tarama.api.received_file import received_file
from tarama.api.shapes import RequestBody, raw_body
from tarama.core.errors import TaramaError
from tarama.core.layer_kinds import LayerKind
from tarama.core.messages import Message
from tarama.geo.count_matching import CountMatch
from tarama.geo.hazard_grid import HazardGrid
from tarama.jobs.access import Actor, check_right
from tarama.jobs.layers import areas, basemaps, counts, footprints, hazard_layers, inventory
from tarama.readers.areas import read_areas
from tarama.readers.basemap import read_basemap
from tarama.readers.counts import read_counts
from tarama.readers.footprints import read_footprints
from tarama.readers.hazard import read_hazard
from tarama.readers.zones import read_soil
from tarama.store.database import Database

router = APIRouter(prefix="/projects/{project_id}", tags=["layers"])


class Reading(RequestBody):
    """The options of `tarama import`."""

    file: str = Field("layer.geojson", description="The file's name. Its extension gives the format.")
    crs: str | None = Field(None, description="For a file that names none, or the wrong one: EPSG:5254.")
    layer: str | None = Field(None, description="For a file that holds several.")
    id_field: str | None = Field(None, description="Areas and footprints.")
    name_field: str | None = Field(None, description="Areas and counts.")
    district_field: str | None = Field(None, description="Areas and counts.")
    count_field: list[str] = Field([], description="Counts. Several are added up.")
    field: str | None = Field(None, description="Soil, zones and hazard: the field with the values.")


class Layers(BaseModel):
    """0 for a layer that the project does not have."""

    areas: int
    counts: int = Field(description="Areas that have a building count.")
    footprints: int
    soil: int
    zones: int = Field(description="Polygons of seismic zones.")
    hazard: int = Field(description="Nodes of the grid.")
    basemap: int = Field(description="Bytes.")


class UnmatchedRow(BaseModel):
    row: int
    district: str | None
    name: str
    count: int


class UnmatchedArea(BaseModel):
    area_id: str
    district: str | None
    name: str


class LayerChanged(BaseModel):
    layers: Layers
    notices: list[str]
    unmatched_rows: list[UnmatchedRow]
    unmatched_areas: list[UnmatchedArea]


class Grid(BaseModel):
    lons: list[float]
    lats: list[float]
    widest_steps: tuple[float, float] = Field(description="A wider step between two lines is a gap.")
    ss: list[list[float | None]] = Field(description="Ss at DD-2, by latitude and then longitude.")


class HazardLayers(BaseModel):
    grid: Grid | None
    zones: dict[str, list[Any]] = Field(
        description="By survey column, GeoJSON features with a `value`. The first to hold a position wins."
    )


@router.get("/layers")
def list_layers(project_id: ProjectId, database: Db, actor: Caller) -> Layers:
    """Get the size of each layer."""
    return Layers.model_validate(inventory.list_layers(database, actor, project_id).sizes)


@router.put("/layers/{kind}", openapi_extra=raw_body("application/octet-stream"))
async def replace_layer(
    project_id: ProjectId,
    kind: LayerKind,
    reading: Annotated[Reading, Query()],
    request: Request,
    database: Db,
    actor: Caller,
    language: Language,
) -> LayerChanged:
    """Load a layer from the file that is the body, and score the surveys again where it bears on them."""
    await run_in_threadpool(check_right, database, actor, project_id)
    notices: list[Message] = []
    async with received_file(request, reading.file) as path:
        match = await run_in_threadpool(_load, database, actor, project_id, kind, path, reading, notices)
    sizes = await run_in_threadpool(list_layers, project_id, database, actor)
    return _changed(sizes, notices, language, match)


@router.delete("/layers/{kind}")
def remove_layer(
    project_id: ProjectId, kind: LayerKind, database: Db, actor: Caller, language: Language
) -> LayerChanged:
    """Remove a layer. Surveys stay, and are scored by what is left."""
    notices: list[Message] = []
    inventory.remove_layer(database, actor, project_id, kind, notices)
    return _changed(list_layers(project_id, database, actor), notices, language)


@router.get("/hazard-layers")
def get_hazard_layers(project_id: ProjectId, database: Db, actor: Caller) -> HazardLayers:
    """Get the grid, the soil classes and the seismic zones, for scoring offline."""
    stored = hazard_layers.get_hazard_layers(database, actor, project_id)
    zones: dict[str, list[Any]] = {}
    for zone in stored.zones:
        geometry = json.loads(shapely.to_geojson(zone.boundary))
        feature = {"type": "Feature", "geometry": geometry, "properties": {"value": zone.value}}
        zones.setdefault(zone.column, []).append(feature)
    return HazardLayers(grid=_grid(stored.grid) if stored.grid else None, zones=zones)


def _load(
    database: Database,
    actor: Actor,
    project_id: int,
    kind: LayerKind,
    path: Path,
    how: Reading,
    notices: list[Message],
) -> CountMatch | None:
    target, source = (database, actor, project_id), {"crs": how.crs, "layer": how.layer}
    match kind:
        case "areas":
            shapes = read_areas(
                path, how.id_field, how.name_field, notices, district_field=how.district_field, **source
            )
            areas.import_areas(*target, shapes, notices)
        case "footprints":
            footprints.import_footprints(
                *target, read_footprints(path, how.id_field, notices, **source), notices
            )
        case "counts":
            fields = {"name_field": how.name_field, "district_field": how.district_field}
            rows = read_counts(path, notices, count_fields=how.count_field, **fields)
            return counts.import_counts(*target, rows, notices)[1]
        case "soil":
            hazard_layers.import_hazard_layer(
                *target, read_soil(path, notices, field=how.field, **source), notices
            )
        case "zones" | "hazard":
            layer = read_hazard(path, notices, field=how.field, **source)
            # Or it would replace a layer that the user was not asked about.
            if isinstance(layer, HazardGrid) != (kind == "hazard"):
                raise TaramaError(
                    "zones_are_no_grid" if kind == "hazard" else "grid_is_no_zones", file=path.name
                )
            hazard_layers.import_hazard_layer(*target, layer, notices)
        case "basemap":
            basemaps.import_basemap(*target, read_basemap(path, notices), notices)
    return None


def _changed(
    sizes: Layers, notices: list[Message], language: str, match: CountMatch | None = None
) -> LayerChanged:
    rows, lone_areas = (match.unmatched_rows, match.unmatched_areas) if match else ((), ())
    return LayerChanged(
        layers=sizes,
        notices=[notice.text(language) for notice in notices],
        unmatched_rows=[UnmatchedRow.model_validate(row, from_attributes=True) for row in rows],
        unmatched_areas=[UnmatchedArea(area_id=a.id, district=a.district, name=a.name) for a in lone_areas],
    )


def _grid(grid: HazardGrid) -> Grid:
    ss = [[None if np.isnan(value) else value for value in line] for line in grid.ss.tolist()]
    return Grid(lons=grid.lons.tolist(), lats=grid.lats.tolist(), widest_steps=grid.widest_steps, ss=ss)
