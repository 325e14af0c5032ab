"""Scored buildings as a table or a GIS file."""

import dataclasses
from collections.abc import Iterator

import polars as pl

from screening_rules.catalogue import QUESTIONS
from screening_rules.result_columns import RESULT_COLUMNS
from tarama.core.export_columns import PLACE_COLUMNS
from tarama.writers.features import Features, positions
from tarama.writers.features_file import feature_chunks
from tarama.writers.formats import Target
from tarama.writers.own_columns import own_type

_BATCH = 20_000
_DATES = [column for column, question in QUESTIONS.items() if question.kind == "date"]


def scored_file_chunks(scored: pl.DataFrame, edition: int, target: Target) -> Iterator[bytes]:
    if target.file_format != "csv":
        ours = (*QUESTIONS, *RESULT_COLUMNS, *PLACE_COLUMNS)
        own = [c for c in scored if c.name not in ours and c.dtype == pl.String and c.count()]
        scored = scored.with_columns(c.cast(own_type(set(c.drop_nulls()))) for c in own)
    return building_chunks(Features(scored.iter_slices(_BATCH), edition), target)


def building_chunks(buildings: Features, target: Target) -> Iterator[bytes]:
    def batches() -> Iterator[pl.DataFrame]:
        unplaced = 0
        for batch in buildings.batches:
            unplaced += positions(batch)[0].null_count()
            yield batch.with_columns(batch[c].str.to_date("%Y-%m-%d") for c in _DATES if c in batch)
        if unplaced and target.file_format not in ("csv", "xlsx"):
            target.notice("notice.written_without_position", count=unplaced)

    return feature_chunks(dataclasses.replace(buildings, batches=batches()), target)
