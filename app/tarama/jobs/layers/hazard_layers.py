"""Set and read a project's soil classes, seismic zones and hazard grid."""

from collections.abc import Sequence

import numpy as np
import polars as pl
import shapely
from sqlmodel import Session, func, select

from screening_rules.edition import load_edition
from tarama.core.messages import Message, message
from tarama.geo.hazard_grid import HazardGrid
from tarama.geo.hazard_layers import HazardLayers, Zone
from tarama.jobs.access import Actor, open_for_fieldwork
from tarama.jobs.audit import note
from tarama.jobs.layers.areas import rescore_by_new_layers
from tarama.jobs.projects import ProjectSummary, choose_project, summarise
from tarama.store.areas import load_areas
from tarama.store.database import Database
from tarama.store.hazard_layers import count_zones, load_hazard_layers, replace_grid, replace_zones
from tarama.store.tables import ProjectRow, ScoreRow


def import_hazard_layer(
    database: Database,
    actor: Actor,
    project: int | str | None,
    layer: HazardGrid | Sequence[Zone],
    notices: list[Message],
) -> ProjectSummary:
    """Replace the grid, or the zones of the same columns, and score every survey again."""
    with database.write() as session:
        row = choose_project(session, actor, project, create=True)
        if isinstance(layer, HazardGrid):
            given = HazardLayers(grid=layer)
            replace_grid(session, row.id, layer)
        else:
            given = HazardLayers(layer)
            replace_zones(session, row.id, given.columns, layer)
        rescore_by_new_layers(session, row, notices)
        notices += _effects(session, row, given)
        kind = "hazard" if given.grid else "zones" if "seismic_zone" in given.columns else "soil"
        note(session, actor, row.id, "layer_loaded", layer=kind)
        return summarise(session, row, actor)


def get_hazard_layers(database: Database, actor: Actor, project_id: int) -> HazardLayers:
    with database.read() as session:
        return load_hazard_layers(session, open_for_fieldwork(session, actor, project_id).id)


def _effects(session: Session, project: ProjectRow, given: HazardLayers) -> list[Message]:
    """A layer that changes no score would otherwise pass for one that works."""
    rule = load_edition(project.edition).hazard
    if not given.columns & {rule.ground, "ss" if rule.level == "sds" else rule.level}:
        return [message("notice.layer_of_other_edition", edition=project.edition)]
    effects, areas = [], load_areas(session, project.id)
    if areas and not _reaches(given, np.array([area.boundary for area in areas], dtype=object)):
        effects.append(message("notice.layer_elsewhere"))
    grounds = {*project.hazard, *count_zones(session, project.id), *(c for a in areas for c in a.hazard)}
    if given.grid and rule.ground not in grounds:
        effects.append(message("notice.grid_needs_site_class"))
    surveys = select(func.count()).where(ScoreRow.project_id == project.id)
    from_layer = (ScoreRow.hazard_source == "layer") | (ScoreRow.ground_source == "layer")
    if total := session.exec(surveys).one():
        count = session.exec(surveys.where(from_layer)).one()
        effects.append(message("notice.scored_by_layers", count=count, total=total))
    return effects


def _reaches(given: HazardLayers, boundaries: np.ndarray) -> bool:
    """In Turkey, swapped longitude and latitude pass every range check."""
    if given.grid:
        lon, lat = shapely.get_coordinates(shapely.point_on_surface(boundaries)).T
        return given.at_each(pl.Series(lon), pl.Series(lat))["ss"].count() > 0
    return bool(shapely.STRtree([zone.boundary for zone in given.zones]).query(boundaries, "intersects").size)
