"""A ranking as CSV, GeoJSON or a map."""

from collections.abc import Iterable, Sequence

import polars as pl

from tarama.geo.area import Area
from tarama.writers.csv_table import csv_chunks
from tarama.writers.geojson import area_features, feature_collection, score_members
from tarama.writers.ranking import Ranking

DECIMALS = 6


def ranking_chunks(
    ranking: Ranking, areas: Sequence[Area], file_format: str, language: str
) -> Iterable[bytes]:
    if file_format == "html":
        from tarama.writers.priority_map import priority_map  # folium loads pandas.

        return [priority_map(ranking, areas, language).encode()]
    table = ranking.table.with_columns(pl.col(pl.Float64).round(DECIMALS))
    if file_format == "csv":
        return csv_chunks([table])
    members = score_members(ranking.edition, language, ranking.is_made_up)
    return feature_collection([area_features(table, areas)], members)
