"""A ranking as a table, a GIS file or a map."""

from collections.abc import Iterator, Sequence

import polars as pl

from screening_rules.catalogue import QUESTIONS
from screening_rules.hazard import SITE_COLUMNS
from screening_rules.ranking import MEASURE_COLUMNS, RANKING_COLUMNS
from screening_rules.table_validation import column_type
from tarama.geo.area import Area
from tarama.writers.features import Features
from tarama.writers.features_file import feature_chunks
from tarama.writers.formats import Target
from tarama.writers.ranking import Ranking

DECIMALS = 6


def ranking_chunks(ranking: Ranking, areas: Sequence[Area], target: Target) -> Iterator[bytes]:
    """The rows of `areas`, which may be fewer than were ranked."""
    if target.file_format == "html":
        from tarama.writers.priority_map import priority_map  # folium is slow to import.

        return iter([priority_map(ranking, areas, target.language).encode()])
    is_table = target.file_format in ("csv", "xlsx")
    return feature_chunks(ranked_features(ranking, areas, with_hazard=not is_table), target)


def ranked_features(ranking: Ranking, areas: Sequence[Area], *, with_hazard: bool) -> Features:
    """With their hazard, the areas can be imported again without changing a score."""
    by_id = {area.id: area for area in areas}
    is_by_mean = ranking.rank_by == "mean"
    measure = [] if is_by_mean else [pl.lit(ranking.rank_by).alias("rank_by"), pl.col(MEASURE_COLUMNS)]
    table = ranking.of_areas(list(by_id)).table.select(*RANKING_COLUMNS, *measure)
    table = table.with_columns(pl.col(pl.Float64).round(DECIMALS))
    for column in SITE_COLUMNS if with_hazard else ():
        values = [by_id[area_id].hazard.get(column) for area_id in table["area_id"]]
        if any(value is not None for value in values):
            table = table.with_columns(pl.Series(column, values, column_type(QUESTIONS[column])))
    boundaries = {area.id: area.boundary for area in areas}
    return Features(
        [table],
        ranking.edition,
        ranking.is_made_up,
        boundaries,
        ranking.bands,
        ranking.building_type,
        "mean_pp" if is_by_mean else "value",
    )
