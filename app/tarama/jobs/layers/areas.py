"""Set and read a project's boundaries."""

from collections.abc import Sequence
from dataclasses import replace

from sqlmodel import Session

from tarama.core.messages import Message, message
from tarama.geo.area import Area
from tarama.jobs.access import Actor, open_for_fieldwork
from tarama.jobs.audit import note
from tarama.jobs.derived.editions import settle_edition
from tarama.jobs.derived.scoring import rescore
from tarama.jobs.projects import ProjectSummary, choose_project, summarise
from tarama.store.areas import load_areas, replace_areas
from tarama.store.database import Database
from tarama.store.tables import ProjectRow, SceneryRow


def import_areas(
    database: Database, actor: Actor, project: int | str | None, areas: Sequence[Area], notices: list[Message]
) -> ProjectSummary:
    """Replace the boundaries, and place every survey again."""
    with database.write() as session:
        row = choose_project(session, actor, project, create=True)
        set_areas(session, row, _with_counts(areas, load_areas(session, row.id), notices), notices)
        note(session, actor, row.id, "layer_loaded", layer="areas", count=len(areas))
        return summarise(session, row, actor)


def set_areas(session: Session, project: ProjectRow, areas: Sequence[Area], notices: list[Message]) -> None:
    replace_areas(session, project.id, areas)
    rescore_by_new_layers(session, project, notices)


def rescore_by_new_layers(session: Session, project: ProjectRow, notices: list[Message]) -> None:
    project.layers_version += 1
    settle_edition(session, project, notices)
    rescore(session, project)


def list_areas(database: Database, actor: Actor, project_id: int) -> list[Area]:
    with database.read() as session:
        return load_areas(session, open_for_fieldwork(session, actor, project_id).id)


def read_scenery(database: Database, actor: Actor, project_id: int) -> bytes | None:
    with database.read() as session:
        scenery = session.get(SceneryRow, open_for_fieldwork(session, actor, project_id).id)
        return scenery.geojson if scenery else None


def _with_counts(areas: Sequence[Area], before: Sequence[Area], notices: list[Message]) -> Sequence[Area]:
    """Mending a boundary must not lose what a table of counts gave: the counts, and the districts' names."""
    old = {(area.id, area.name): area for area in before}
    same = [(area, old[area.id, area.name]) for area in areas if (area.id, area.name) in old]
    counts = {a.id: was.building_count for a, was in same if a.building_count is None and was.building_count}
    names = {
        area.district: was.district
        for area, was in same
        if area.district and area.district.isdecimal() and was.district and not was.district.isdecimal()
    }
    if counts:
        notices.append(message("notice.counts_kept", count=len(counts)))
    return [
        replace(
            area,
            building_count=counts.get(area.id, area.building_count),
            district=names.get(area.district or "", area.district),
        )
        for area in areas
    ]
