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
DATE_COLUMNS = [column for column, question in QUESTIONS.items() if question.kind == "date"]


def scored_file_chunks(scored: pl.DataFrame, edition: int, target: Target) -> Iterator[bytes]:
    if target.file_format != "csv":
        ours = (*QUESTIONS, *RESULT_COLUMNS, *PLACE_COLUMNS)
        own = [c for c in scored if c.name not in ours and c.dtype == pl.String and c.count()]
        scored = scored.with_columns(c.cast(own_type(set(c.drop_nulls()))) for c in own)
    unplaced = positions(scored)[0].null_count()
    return building_chunks(Features(scored.iter_slices(_BATCH), edition), unplaced, target)


def building_chunks(buildings: Features, unplaced: int, target: Target) -> Iterator[bytes]:
    """`unplaced` is the number of buildings without a position."""
    if unplaced and target.file_format not in ("csv", "xlsx"):
        target.notice("notice.written_without_position", count=unplaced)
    batches = (
        batch.with_columns(batch[c].str.to_date("%Y-%m-%d") for c in DATE_COLUMNS if c in batch)
        for batch in buildings.batches
    )
    return feature_chunks(dataclasses.replace(buildings, batches=batches), target)
