"""Buildings for a map, a tile at a time: one by one close up, and in clusters further out."""

import math
import uuid
from dataclasses import dataclass, replace

import polars as pl
from sqlmodel import select

from tarama.core.bbox import Box
from tarama.core.errors import TaramaError
from tarama.jobs.access import Actor, open_project
from tarama.store.building_filter import BuildingFilter
from tarama.store.database import Database
from tarama.store.frames import among
from tarama.store.mirror import KEY
from tarama.store.score_index import chosen_rows
from tarama.store.tables import SurveyRow

SINGLY_FROM_ZOOM = 15
# A tile of zoom 15 is under a square kilometre, so only a heap of surveys on one position passes this.
MOST_SINGLE = 6000
CLUSTERS_ACROSS = 8


@dataclass(frozen=True)
class Cluster:
    lon: float
    lat: float
    count: int
    pp: float | None
    survey_id: uuid.UUID | None = None


def get_tile(
    database: Database, actor: Actor, project_id: int, chosen: BuildingFilter, zoom: int, x: int, y: int
) -> list[Cluster]:
    if max(x, y) >= 2**zoom:
        raise TaramaError("not_found")
    chosen.check()
    west, south, east, north = tile_bounds(zoom, x, y)
    lon, lat = pl.col("lon"), pl.col("lat")
    inside = replace(chosen, boxes=[(west, south, east, north)], is_counted=True)
    with database.read() as session:
        open_project(session, actor, project_id, "view")
        # Half open, so that a building on an edge is in one tile.
        rows = chosen_rows(session, project_id, inside, [KEY, "lon", "lat", "pp"]).filter(
            lon < east, lat > south
        )
        if zoom >= SINGLY_FROM_ZOOM and len(rows) <= MOST_SINGLE:
            query = select(SurveyRow.number, SurveyRow.id).where(among(SurveyRow.number, rows[KEY]))
            ids = dict(session.exec(query).all())
            return [Cluster(x, y, 1, pp, ids[number]) for number, x, y, pp in rows.iter_rows()]
    column = ((lon - west) * (CLUSTERS_ACROSS / (east - west))).cast(pl.UInt8)
    row = ((north - lat) * (CLUSTERS_ACROSS / (north - south))).cast(pl.UInt8)
    clusters = rows.group_by(cell=row * CLUSTERS_ACROSS + column).agg(
        lon.mean(), lat.mean(), pl.len(), pl.col("pp").mean()
    )
    return [Cluster(*cluster) for cluster in clusters.sort("cell").drop("cell").iter_rows()]


def tile_bounds(zoom: int, x: int, y: int) -> Box:
    """Web Mercator's usual tiles, counted from the north-west."""

    def latitude(row: int) -> float:
        return math.degrees(math.atan(math.sinh(math.pi * (1 - 2 * row / 2**zoom))))

    return 360 * x / 2**zoom - 180, latitude(y + 1), 360 * (x + 1) / 2**zoom - 180, latitude(y)
