"""Scores pooled into small squares, for a map that is passed around and so must show no single home."""

import math
from dataclasses import dataclass

import polars as pl

from tarama.geo.grid import METRES_PER_DEGREE

FEWEST_BUILDINGS = 3
MOST_SQUARES = 6000
SIDES = (50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000)
SHOWN_SHARE = 0.85


@dataclass(frozen=True)
class Squares:
    side: int
    """In metres."""
    size: tuple[float, float]
    """In degrees of longitude and latitude."""
    table: pl.DataFrame
    """`column` and `row`, counted from 0°; `buildings`; and `mean_pp`."""


def pooled(buildings: pl.DataFrame) -> Squares | None:
    """The smallest squares that hold most of the buildings. These have `lon`, `lat` and `pp`."""
    if buildings.is_empty():
        return None
    narrowing = max(math.cos(math.radians(buildings["lat"].sort()[len(buildings) // 2])), 0.01)
    for side in SIDES:
        height = side / METRES_PER_DEGREE
        width = height / narrowing
        table = (
            buildings.group_by(
                column=(pl.col("lon") // width).cast(pl.Int64), row=(pl.col("lat") // height).cast(pl.Int64)
            )
            .agg(buildings=pl.len(), mean_pp=pl.col("pp").mean())
            .filter(pl.col("buildings") >= FEWEST_BUILDINGS)
        )
        if len(table) <= MOST_SQUARES and table["buildings"].sum() >= SHOWN_SHARE * len(buildings):
            return Squares(side, (width, height), table.sort("column", "row"))
    return None
