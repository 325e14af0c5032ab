"""Write GeoJSON (RFC 7946) a piece at a time, so that a city's buildings need not fit in memory."""

import json
from collections.abc import Iterable, Iterator, Mapping

import polars as pl

from tarama.writers.features import Features, positions


def score_members(features: Features, language: str) -> dict[str, object]:
    """What every collection of scores says about itself."""
    return {"edition": features.edition, "description": features.purpose(language)}


def geojson_chunks(features: Features, language: str, **members: object) -> Iterator[bytes]:
    texts = (feature_texts(features, batch) for batch in features.batches)
    return feature_collection(texts, score_members(features, language) | members)


def feature_collection(features: Iterable[list[str]], members: Mapping[str, object]) -> Iterator[bytes]:
    opening = json.dumps({"type": "FeatureCollection", **members}, ensure_ascii=False)
    yield opening[:-1].encode() + b', "features": [\n'
    separator = b""
    for batch in filter(None, features):
        yield separator + ",\n".join(batch).encode()
        separator = b",\n"
    yield b"\n]}\n"


def feature_texts(features: Features, batch: pl.DataFrame, id_column: str | None = None) -> list[str]:
    """A building without a position is kept, with a null geometry."""
    if features.boundaries is None:
        geometries = [
            "null" if x is None else f'{{"type":"Point","coordinates":[{x},{y}]}}'
            for x, y in zip(*positions(batch), strict=True)
        ]
    else:
        import shapely  # Scoring a CSV does not need it.

        # RFC 7946, 3.1.6: outer rings run anticlockwise.
        boundaries = (shapely.orient_polygons(features.boundaries[key]) for key in batch["area_id"])
        geometries = [shapely.to_geojson(boundary) for boundary in boundaries]
    rows = batch.drop("lon", "lat", strict=False).write_ndjson().split("\n")[:-1]
    ids = [f'"id":{json.dumps(key)},' for key in batch[id_column]] if id_column else [""] * len(rows)
    return [
        f'{{"type":"Feature",{key}"geometry":{geometry},"properties":{row}}}'
        for key, geometry, row in zip(ids, geometries, rows, strict=True)
    ]
