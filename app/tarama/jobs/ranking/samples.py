"""Draw the buildings to survey next, at random, so that the intervals hold."""

import hashlib
import heapq
from typing import Any

import shapely
from sqlmodel import Session, col, delete, select

from tarama.core.errors import TaramaError
from tarama.geo.area import Area
from tarama.geo.grid import cells_in
from tarama.jobs.access import Actor, open_for_fieldwork, open_project
from tarama.jobs.audit import note
from tarama.jobs.ranking.priorities import Priorities, View
from tarama.store.building_filter import BuildingFilter
from tarama.store.database import Database
from tarama.store.samples import SampleRow
from tarama.store.score_index import chosen_rows
from tarama.store.tables import FootprintRow

# About 100 m: a footprint on an area's edge may hold a survey that lies outside it.
MARGIN = 0.001


def draw_sample(
    database: Database, actor: Actor, project_id: int, view: View, top: int, seed: int, most_per_area: int
) -> SampleRow:
    """Replaces the project's sample. The same data and seed give the same buildings."""
    with database.read() as session:
        project = open_project(session, actor, project_id)
        priorities = Priorities(session, project, view)
        held = set(
            session.exec(select(FootprintRow.cell).where(FootprintRow.project_id == project_id).distinct())
        )
        if not held:
            raise TaramaError("sample_needs_footprints")
        wanted = {need.area_id: need.surveys for need in priorities.ranking().needs(top)}
        drawn: dict[str, dict[str, Any]] = {}
        for area in priorities.units.boundaries():
            if count := min(wanted.get(area.id, 0), most_per_area):
                free = [
                    b for b in _unsurveyed(session, project_id, area, held) if b["footprint_id"] not in drawn
                ]
                chosen = heapq.nsmallest(count, free, key=lambda b: _lot(seed, b["footprint_id"]))
                drawn |= {building["footprint_id"]: building for building in chosen}
    if not drawn:
        raise TaramaError("nothing_to_sample")
    with database.write() as session:
        session.exec(delete(SampleRow).where(col(SampleRow.project_id) == project_id))
        sample = SampleRow(project_id=project_id, seed=seed, buildings=list(drawn.values()))
        session.add(sample)
        note(session, actor, project_id, "sample_drawn", seed=seed, count=len(drawn))
    return sample


def get_sample(database: Database, actor: Actor, project_id: int) -> SampleRow | None:
    with database.read() as session:
        return session.get(SampleRow, open_for_fieldwork(session, actor, project_id).id)


def remove_sample(database: Database, actor: Actor, project_id: int) -> None:
    with database.write() as session:
        if sample := session.get(SampleRow, open_project(session, actor, project_id).id):
            session.delete(sample)
            note(session, actor, project_id, "sample_removed")


def _lot(seed: int, footprint_id: str) -> bytes:
    """A footprint keeps its lot, so a second draw goes on down the same random order."""
    return hashlib.sha256(f"{seed} {footprint_id}".encode()).digest()


def _unsurveyed(session: Session, project_id: int, area: Area, held_cells: set[str]) -> list[dict[str, Any]]:
    west, south, east, north = area.boundary.bounds
    cells = cells_in(area.boundary.bounds, held_cells)
    rows = session.exec(
        select(FootprintRow.id, FootprintRow.outline).where(
            FootprintRow.project_id == project_id, col(FootprintRow.cell).in_(cells)
        )
    ).all()
    if not rows:
        return []
    outlines = shapely.from_wkb([outline for _, outline in rows])
    lon, lat = shapely.get_coordinates(shapely.point_on_surface(outlines)).T
    shapely.prepare(area.boundary)
    is_free = shapely.intersects_xy(area.boundary, lon, lat)

    near = (west - MARGIN, south - MARGIN, east + MARGIN, north + MARGIN)
    surveys = chosen_rows(session, project_id, BuildingFilter(boxes=[near], is_counted=True), ["lon", "lat"])
    if len(surveys):
        positions = shapely.points(surveys.to_numpy())
        is_free[shapely.STRtree(outlines).query(positions, "intersects")[1]] = False
    return [
        {
            "footprint_id": rows[i][0],
            "area_id": area.id,
            "lon": round(lon[i].item(), 7),
            "lat": round(lat[i].item(), 7),
        }
        for i in is_free.nonzero()[0]
    ]
