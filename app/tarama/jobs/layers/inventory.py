"""List a project's layers, and remove one."""

from dataclasses import dataclass

from sqlmodel import Session, col, func, select, update

from tarama.core.layer_kinds import LayerKind
from tarama.core.messages import Message
from tarama.geo.hazard_layers import SOIL_COLUMNS
from tarama.jobs.access import Actor
from tarama.jobs.audit import note
from tarama.jobs.layers.areas import rescore_by_new_layers, set_areas
from tarama.jobs.layers.basemaps import remove_if_unused
from tarama.jobs.layers.footprints import set_footprints
from tarama.jobs.projects import choose_project
from tarama.store.areas import count_areas
from tarama.store.database import Database
from tarama.store.hazard_layers import count_zones, load_grid, replace_grid, replace_zones
from tarama.store.tables import AreaRow, BasemapRow, FootprintRow


@dataclass(frozen=True)
class LayerSizes:
    project: str
    sizes: dict[LayerKind, int]
    """Polygons; for counts, the areas that have one; for the grid, nodes; for the basemap, bytes."""


def list_layers(database: Database, actor: Actor, project: int | str | None) -> LayerSizes:
    with database.read() as session:
        row = choose_project(session, actor, project, "view")
        return LayerSizes(row.name, _sizes(session, row.id))


def remove_layer(
    database: Database, actor: Actor, project: int | str | None, kind: LayerKind, notices: list[Message]
) -> None:
    """Surveys are never touched. Their scores follow the layers that are left."""
    basemap = None
    with database.write() as session:
        row = choose_project(session, actor, project)
        note(session, actor, row.id, "layer_removed", layer=kind)
        match kind:
            case "areas":
                set_areas(session, row, [], notices)
            case "counts":
                session.exec(
                    update(AreaRow).where(col(AreaRow.project_id) == row.id).values(building_count=None)
                )
            case "footprints":
                set_footprints(session, row, [])
            case "soil" | "zones":
                replace_zones(session, row.id, SOIL_COLUMNS if kind == "soil" else ["seismic_zone"], [])
                rescore_by_new_layers(session, row, notices)
            case "hazard":
                replace_grid(session, row.id, None)
                rescore_by_new_layers(session, row, notices)
            case "basemap":
                if basemap := session.get(BasemapRow, row.id):
                    session.delete(basemap)
    if basemap:
        remove_if_unused(database, basemap.digest)


def _sizes(session: Session, project_id: int) -> dict[LayerKind, int]:
    zones, grid = count_zones(session, project_id), load_grid(session, project_id)
    basemap = session.get(BasemapRow, project_id)
    counted = select(func.count(col(AreaRow.building_count))).where(AreaRow.project_id == project_id)
    return {
        "areas": count_areas(session, project_id),
        "counts": session.exec(counted).one(),
        "footprints": session.exec(select(func.count()).where(FootprintRow.project_id == project_id)).one(),
        "soil": max(zones.get(column, 0) for column in SOIL_COLUMNS),
        "zones": zones.get("seismic_zone", 0),
        "hazard": grid.nodes if grid else 0,
        "basemap": basemap.size if basemap else 0,
    }
