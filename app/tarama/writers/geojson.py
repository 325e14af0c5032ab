"""Write GeoJSON (RFC 7946) a piece at a time, so that a city's buildings need not fit in memory."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

import polars as pl

from screening_rules.wording import say
from tarama.core.messages import message

if TYPE_CHECKING:
    from tarama.geo.area import Area


def score_members(edition: int, language: str, is_made_up: bool = False) -> dict[str, object]:
    """What every collection of scores says about itself."""
    sentences = [message("map.made_up").text(language)] if is_made_up else []
    return {"edition": edition, "description": " ".join([*sentences, say("explanation.purpose", language)])}


def feature_collection(features: Iterable[list[str]], members: Mapping[str, object]) -> Iterator[bytes]:
    opening = json.dumps({"type": "FeatureCollection", **members}, ensure_ascii=False)
    yield opening[:-1].encode() + b', "features": [\n'
    separator = b""
    for batch in filter(None, features):
        yield separator + ",\n".join(batch).encode()
        separator = b",\n"
    yield b"\n]}\n"


def point_features(buildings: pl.DataFrame) -> list[str]:
    """A building without a position is kept, with a null geometry."""
    lon, lat = (
        buildings.get_column(name, default=pl.repeat(None, len(buildings), eager=True))
        for name in ("lon", "lat")
    )
    points = [
        "null" if x is None else f'{{"type":"Point","coordinates":[{x},{y}]}}'
        for x, y in zip(lon, lat, strict=True)
    ]
    return _features(points, buildings.drop("lon", "lat", strict=False))


def area_features(table: pl.DataFrame, areas: "Sequence[Area]") -> list[str]:
    import shapely  # Scoring a CSV does not need it.

    boundaries = {area.id: area.boundary for area in areas}
    return _features([shapely.to_geojson(boundaries[area_id]) for area_id in table["area_id"]], table)


def _features(geometries: list[str], properties: pl.DataFrame) -> list[str]:
    rows = properties.write_ndjson().split("\n")[:-1]
    return [
        f'{{"type":"Feature","geometry":{geometry},"properties":{row}}}'
        for geometry, row in zip(geometries, rows, strict=True)
    ]
