"""A city to measure on: İstanbul's neighbourhoods where their file is at hand, and generated surveys."""

import json
from pathlib import Path

import numpy as np
import polars as pl
import shapely
from numpy.typing import NDArray

from screening_rules.catalogue import QUESTIONS
from tarama.geo.area import Area
from tarama.readers.areas import read_areas

REAL_BOUNDARIES = Path(__file__).parents[2] / "shared" / "real" / "istanbul_mahalle.geojson"
AREAS, ROWS_AT_ONCE = 982, 400_000
MASONRY_SHARE, UNKNOWN_SHARE = 0.2, 0.03
STREETS = ("Atatürk Caddesi", "Cumhuriyet Caddesi", "Gül Sokak", "Işık Sokak", "Çiğdem Sokak", "Okul Sokak")


def boundaries_file(folder: Path) -> Path:
    """The made-up neighbourhoods are as many as İstanbul's, with about as many vertices."""
    if REAL_BOUNDARIES.exists():
        return REAL_BOUNDARIES
    city = shapely.box(28.5, 40.9, 29.4, 41.2)
    middles = np.random.default_rng(0).uniform(city.bounds[:2], city.bounds[2:], (AREAS, 2))
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(middles), extend_to=city))
    features = [
        {
            "type": "Feature",
            "properties": {"id": number, "name": f"{number}. Mahalle", "townId": number % 39},
            "geometry": shapely.segmentize(cell & city, 0.0004).__geo_interface__,
        }
        for number, cell in enumerate(cells, 1)
    ]
    path = folder / "areas.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def write_surveys(path: Path, areas: list[Area], rows: int, seed: int = 0) -> None:
    random = np.random.default_rng(seed)
    # A village's area is a hundred times a city block's, and holds about as many buildings.
    weights = random.gamma(3, size=len(areas))
    wear = random.uniform(0.1, 0.5, len(areas))
    with path.open("wb") as file:
        for first in range(0, rows, ROWS_AT_ONCE):
            counts = random.multinomial(min(ROWS_AT_ONCE, rows - first), weights / weights.sum())
            lon, lat = np.concatenate(
                [_positions(area, count, random) for area, count in zip(areas, counts, strict=True)]
            ).T
            table = _answers(np.repeat(wear, counts), random).with_columns(lon=lon.round(7), lat=lat.round(7))
            table = table.sample(fraction=1, shuffle=True, seed=seed)
            refs = pl.format("B-{}", pl.int_range(first + 1, first + 1 + len(table)))
            table.select(refs.alias("ref"), pl.all()).write_csv(file, include_header=first == 0)


def _positions(area: Area, count: int, random: np.random.Generator) -> NDArray[np.float64]:
    shapely.prepare(area.boundary)
    bounds, found = area.boundary.bounds, np.empty((0, 2))
    while len(found) < count:
        tried = random.uniform(bounds[:2], bounds[2:], (3 * count, 2))
        found = np.concatenate([found, tried[shapely.contains_xy(area.boundary, *tried.T)]])
    return found[:count]


def _answers(wear: NDArray[np.float64], random: np.random.Generator) -> pl.DataFrame:
    """`wear` is each building's chance of an answer other than the first, which is the soundest."""
    rows = len(wear)
    is_masonry = random.random(rows) < MASONRY_SHARE

    def any_of(values: tuple[str, ...]) -> pl.Series:
        return pl.Series(values).gather(random.integers(len(values), size=rows))

    def answer(values: tuple[str, ...]) -> pl.Expr:
        return (
            pl.when(pl.Series(random.random(rows) < wear))
            .then(any_of(values[1:]))
            .otherwise(pl.lit(values[0]))
        )

    table = pl.DataFrame(
        {
            "type": np.where(is_masonry, "masonry", "rc"),
            "storeys": np.where(is_masonry, random.integers(1, 5, rows), random.integers(2, 9, rows)),
            "street": any_of(STREETS),
            "door_number": random.integers(1, 200, rows),
            "surveyed_on": (np.datetime64("2026-03-01") + random.integers(200, size=rows)),
            "age": random.integers(0, 90, rows),
            "use": any_of(("residential",) * 8 + ("commercial", "public")),
            "seismic_zone": random.integers(1, 3, rows),
            "soil_class": any_of(QUESTIONS["soil_class"].values()),
            "sds": random.uniform(0.6, 1.4, rows).round(2),
            "site_class": any_of(("ZB", "ZC", "ZD", "ZE")),
        }
    )
    for column, question in QUESTIONS.items():
        if question.group == "scored" and column not in table:
            by_type = pl.coalesce(
                pl.when(pl.col("type") == name).then(answer(question.values(name))) for name in question.types
            )
            is_known = pl.Series(random.random(rows) >= UNKNOWN_SHARE)
            table = table.with_columns(pl.when(is_known).then(by_type).alias(column))
    return table


def city_areas(boundaries: Path) -> list[Area]:
    return read_areas(boundaries, "id", "name", [])
