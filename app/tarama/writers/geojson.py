"""Write GeoJSON (RFC 7946) a piece at a time, so that a city's buildings need not fit in memory."""

import json
from collections.abc import Iterable, Iterator, Mapping

import polars as pl

from tarama.writers.features import Features, positions


def geojson_chunks(features: Features, language: str, **members: object) -> Iterator[bytes]:
    about = {"edition": features.edition, "description": features.purpose(language)}
    return feature_collection((feature_texts(features, batch) for batch in features.batches), about | members)


def feature_collection(features: Iterable[list[str]], members: Mapping[str, object]) -> Iterator[bytes]:
    opening = json.dumps({"type": "FeatureCollection", **members}, ensure_ascii=False)
    yield opening[:-1].encode() + b', "features": [\n'
    separator = b""
    for batch in filter(None, features):
        yield separator + ",\n".join(batch).encode()
        separator = b",\n"
    yield b"\n]}\n"


def feature_texts(features: Features, batch: pl.DataFrame) -> list[str]:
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
    return [
        f'{{"type":"Feature","geometry":{geometry},"properties":{row}}}'
        for geometry, row in zip(geometries, rows, strict=True)
    ]
