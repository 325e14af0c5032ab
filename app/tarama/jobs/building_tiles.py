"""Buildings for a map, a tile at a time: one by one close up, and in clusters further out."""

import math
import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import sqlalchemy
from sqlmodel import col, func

from tarama.core.bbox import Box
from tarama.core.errors import TaramaError
from tarama.jobs.access import Actor, open_project
from tarama.store.building_filter import BuildingFilter
from tarama.store.database import Database
from tarama.store.reviews import counted
from tarama.store.tables import ScoreRow, SurveyRow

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
    lon, lat = col(ScoreRow.lon), col(ScoreRow.lat)
    # Half open, so that a building on an edge is in one tile.
    inside = [*chosen.conditions(project_id), counted(), lon >= west, lon < east, lat > south, lat <= north]
    with database.read() as session:
        open_project(session, actor, project_id, "view")
        run = session.connection().execute
        if zoom >= SINGLY_FROM_ZOOM:
            singly = sqlalchemy.select(lon, lat, sqlalchemy.literal(1), col(ScoreRow.pp), col(SurveyRow.id))
            rows: Sequence[Any] = run(
                singly.join_from(ScoreRow, SurveyRow).where(*inside).limit(MOST_SINGLE + 1)
            ).all()
            if len(rows) <= MOST_SINGLE:
                return [Cluster(*row) for row in rows]
        column = func.floor((lon - west) * (CLUSTERS_ACROSS / (east - west)))
        row = func.floor((north - lat) * (CLUSTERS_ACROSS / (north - south)))
        mean_pp = func.avg(sqlalchemy.cast(ScoreRow.pp, sqlalchemy.Float))
        clusters = sqlalchemy.select(func.avg(lon), func.avg(lat), func.count(), mean_pp)
        return [Cluster(*cluster) for cluster in run(clusters.where(*inside).group_by(column, row))]


def tile_bounds(zoom: int, x: int, y: int) -> Box:
    """Web Mercator's usual tiles, counted from the north-west."""

    def latitude(row: int) -> float:
        return math.degrees(math.atan(math.sinh(math.pi * (1 - 2 * row / 2**zoom))))

    return 360 * x / 2**zoom - 180, latitude(y + 1), 360 * (x + 1) / 2**zoom - 180, latitude(y)
