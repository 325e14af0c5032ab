"""Queries on a project's areas."""

from collections.abc import Sequence

import polars as pl
import shapely
from sqlmodel import Session, col, delete, func, select

from tarama.geo.area import AREA_TABLE_SCHEMA, Area
from tarama.store.tables import AreaRow


def replace_areas(session: Session, project_id: int, areas: Sequence[Area]) -> None:
    session.exec(delete(AreaRow).where(col(AreaRow.project_id) == project_id))
    session.add_all(
        AreaRow(
            project_id=project_id,
            id=area.id,
            name=area.name,
            district=area.district,
            building_count=area.building_count,
            hazard=dict(area.hazard),
            boundary=area.boundary.wkb,
            **dict(zip(("west", "south", "east", "north"), area.boundary.bounds, strict=True)),
        )
        for area in areas
    )
    session.flush()


def load_areas(session: Session, project_id: int, near: tuple[float, float] | None = None) -> list[Area]:
    """All the areas, or those whose bounding box holds the position `near`."""
    query = select(AreaRow).where(AreaRow.project_id == project_id).order_by(AreaRow.id)
    if near:
        lon, lat = near
        query = query.where(
            AreaRow.west <= lon, AreaRow.east >= lon, AreaRow.south <= lat, AreaRow.north >= lat
        )
    return [
        Area(row.id, row.name, shapely.from_wkb(row.boundary), row.building_count, row.hazard, row.district)
        for row in session.exec(query)
    ]


def area_listing(session: Session, project_id: int) -> pl.DataFrame:
    """What the ranking needs of each area, without the cost of its boundary."""
    query = select(AreaRow.id, AreaRow.name, AreaRow.building_count, AreaRow.district).where(
        AreaRow.project_id == project_id
    )
    return pl.DataFrame([tuple(row) for row in session.exec(query)], AREA_TABLE_SCHEMA, orient="row")


def count_areas(session: Session, project_id: int) -> int:
    return session.exec(select(func.count()).where(AreaRow.project_id == project_id)).one()
