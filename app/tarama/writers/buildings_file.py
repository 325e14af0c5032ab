"""Scored buildings as CSV or GeoJSON."""

from collections.abc import Iterable, Mapping

import polars as pl

from tarama.writers.csv_table import csv_chunks
from tarama.writers.geojson import feature_collection, point_features


def building_chunks(
    batches: Iterable[pl.DataFrame], file_format: str, members: Mapping[str, object]
) -> Iterable[bytes]:
    if file_format == "csv":
        return csv_chunks(batches)
    return feature_collection(map(point_features, batches), members)
