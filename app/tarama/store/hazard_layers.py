"""A project's soil classes, seismic zones and hazard grid."""

from collections.abc import Collection, Sequence

import numpy as np
import shapely
from sqlalchemy import Column, LargeBinary
from sqlmodel import Field, Session, SQLModel, col, delete, func, insert, select

from tarama.geo.hazard_grid import HazardGrid
from tarama.geo.hazard_layers import HazardLayers, Zone, worst_first
from tarama.store import tables  # noqa: F401  It sets the naming convention, which must come first.

NUMBER = np.dtype("<f8")
EDGES = ("west", "south", "east", "north")


class ZoneRow(SQLModel, table=True):
    __tablename__ = "zones"

    project_id: int = Field(foreign_key="projects.id", primary_key=True)
    input: str = Field(primary_key=True)
    """The survey column that it fills."""
    place: int = Field(primary_key=True)
    """Where two hold a position, the lower wins."""
    value: str
    west: float
    south: float
    east: float
    north: float
    boundary: bytes = Field(sa_column=Column(LargeBinary, nullable=False))
    """WKB in WGS84."""


class HazardGridRow(SQLModel, table=True):
    """The arrays of a HazardGrid, as little-endian doubles."""

    __tablename__ = "hazard_grids"

    project_id: int = Field(foreign_key="projects.id", primary_key=True)
    lons: bytes = Field(sa_column=Column(LargeBinary, nullable=False))
    lats: bytes = Field(sa_column=Column(LargeBinary, nullable=False))
    ss: bytes = Field(sa_column=Column(LargeBinary, nullable=False))


def replace_zones(session: Session, project_id: int, columns: Collection[str], zones: Sequence[Zone]) -> None:
    """Zones of other columns stay."""
    session.exec(
        delete(ZoneRow).where(col(ZoneRow.project_id) == project_id, col(ZoneRow.input).in_(columns))
    )
    rows = [
        {"project_id": project_id, "input": zone.column, "place": place, "value": str(zone.value)}
        | {"boundary": zone.boundary.wkb, **dict(zip(EDGES, zone.boundary.bounds, strict=True))}
        for place, zone in enumerate(worst_first(zones))
    ]
    if rows:
        session.connection().execute(insert(ZoneRow), rows)


def replace_grid(session: Session, project_id: int, grid: HazardGrid | None) -> None:
    session.exec(delete(HazardGridRow).where(col(HazardGridRow.project_id) == project_id))
    if grid:
        lons, lats, ss = (array.astype(NUMBER).tobytes() for array in (grid.lons, grid.lats, grid.ss))
        session.add(HazardGridRow(project_id=project_id, lons=lons, lats=lats, ss=ss))
        session.flush()


def load_grid(session: Session, project_id: int) -> HazardGrid | None:
    if (row := session.get(HazardGridRow, project_id)) is None:
        return None
    lons, lats, ss = (np.frombuffer(array, NUMBER) for array in (row.lons, row.lats, row.ss))
    return HazardGrid(lons, lats, ss.reshape(len(lats), len(lons)))


def load_hazard_layers(
    session: Session, project_id: int, near: tuple[float, float] | None = None
) -> HazardLayers:
    """All the zones, or those whose bounding box holds the position `near`."""
    query = select(ZoneRow.input, ZoneRow.value, ZoneRow.boundary).where(ZoneRow.project_id == project_id)
    if near:
        lon, lat = near
        query = query.where(
            ZoneRow.west <= lon, ZoneRow.east >= lon, ZoneRow.south <= lat, ZoneRow.north >= lat
        )
    zones = [
        Zone(column, int(value) if value.isdecimal() else value, shapely.from_wkb(boundary))
        for column, value, boundary in session.exec(query.order_by(ZoneRow.input, col(ZoneRow.place)))
    ]
    return HazardLayers(zones, load_grid(session, project_id))


def count_zones(session: Session, project_id: int) -> dict[str, int]:
    query = select(ZoneRow.input, func.count()).where(ZoneRow.project_id == project_id)
    return dict(session.exec(query.group_by(ZoneRow.input)).all())
