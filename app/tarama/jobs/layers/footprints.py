"""Set and read a project's building outlines."""

from collections.abc import Sequence

import shapely
from sqlmodel import Session, col, delete, func, insert, select

from tarama.core.messages import Message, message
from tarama.core.progress import report
from tarama.geo.footprint import BATCH, Footprint
from tarama.geo.grid import cell_of
from tarama.jobs.access import Actor, open_for_fieldwork
from tarama.jobs.audit import note
from tarama.jobs.derived.counting import match_all
from tarama.jobs.projects import choose_project
from tarama.store.areas import load_areas
from tarama.store.database import Database
from tarama.store.tables import FootprintRow, ProjectRow


def import_footprints(
    database: Database,
    actor: Actor,
    project: int | str | None,
    footprints: Sequence[Footprint],
    notices: list[Message],
) -> str:
    with database.write() as session:
        row = choose_project(session, actor, project, create=True)
        set_footprints(session, row, footprints)
        note(session, actor, row.id, "layer_loaded", layer="footprints", count=len(footprints))
        areas = load_areas(session, row.id)
    # In Turkey, swapped longitude and latitude pass every range check.
    outlines = shapely.STRtree([footprint.outline for footprint in footprints])
    if areas and not any(outlines.query(area.boundary, "intersects").size for area in areas):
        notices.append(message("notice.footprints_elsewhere"))
    return row.name


def set_footprints(session: Session, project: ProjectRow, footprints: Sequence[Footprint]) -> None:
    session.exec(delete(FootprintRow).where(col(FootprintRow.project_id) == project.id))
    for start in range(0, len(footprints), BATCH):
        report("storing", start, len(footprints))
        batch = footprints[start : start + BATCH]
        outlines = [footprint.outline for footprint in batch]
        inside = shapely.get_coordinates(shapely.point_on_surface(outlines)).tolist()
        rows = [
            {"project_id": project.id, "id": footprint.id, "cell": cell_of(*point), "outline": wkb}
            for footprint, point, wkb in zip(batch, inside, shapely.to_wkb(outlines), strict=True)
        ]
        session.connection().execute(insert(FootprintRow), rows)
    project.footprints_version += 1
    match_all(session, project.id)


def count_by_cell(database: Database, actor: Actor, project_id: int) -> dict[str, int]:
    query = select(FootprintRow.cell, func.count()).where(FootprintRow.project_id == project_id)
    with database.read() as session:
        open_for_fieldwork(session, actor, project_id)
        return dict(session.exec(query.group_by(FootprintRow.cell)).all())


def footprints_in(database: Database, actor: Actor, project_id: int, cell: str) -> list[Footprint]:
    query = select(FootprintRow).where(FootprintRow.project_id == project_id, FootprintRow.cell == cell)
    with database.read() as session:
        open_for_fieldwork(session, actor, project_id)
        return [Footprint(row.id, shapely.from_wkb(row.outline)) for row in session.exec(query)]
