"""A project's buildings as tables, with every observation beside its score."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import polars as pl
from sqlmodel import Session, case, col

from screening_rules.catalogue import QUESTIONS
from screening_rules.result_columns import RESULT_COLUMNS, new_names
from tarama.core.export_columns import ADDED_COLUMNS, REVIEW_COLUMNS, SURVEY_ID
from tarama.core.record import answer_table
from tarama.store.areas import area_listing
from tarama.store.frames import read_frame
from tarama.store.reviews import counted, review_state
from tarama.store.scores import current_surveys
from tarama.store.tables import RevisionRow, ScoreRow, SurveyRow
from tarama.writers.own_columns import ColumnTypes, own_type

# Fewer than the store reads at once: a record takes many times its size while it is decoded.
BATCH = 4000
_FIRST = ("ref", "lon", "lat")
ANSWER_COLUMNS = [*_FIRST, *(c for c in QUESTIONS if c not in (*_FIRST, "hazard_zone"))]
_STORED_RESULTS = {
    c: pl.Int64 if c in ("pp", "pp_max", "edition") else pl.String for c in ("area_id", *RESULT_COLUMNS)
}


def own_columns(session: Session, numbers: pl.Series, known: ColumnTypes | None = None) -> ColumnTypes:
    """A file has one set of columns, so the users' own must all be known before its first row."""
    types = dict(known or {})
    for batch in _batches(numbers):
        query = current_surveys(batch).with_only_columns(col(RevisionRow.record))
        records = read_frame(session, query.where(~col(RevisionRow.record).contains('"extra":{}')))["record"]
        texts: defaultdict[str, set[str]] = defaultdict(set)
        for extra in records.str.json_path_match("$.extra").unique(maintain_order=True):
            for name, text in json.loads(extra).items():
                texts[name].add(text)
        types |= {name: own_type(texts[name], types.get(name, pl.Int64)) for name in texts}
    return types


def building_tables(
    session: Session, project_id: int, numbers: pl.Series, own: ColumnTypes
) -> Iterator[pl.DataFrame]:
    """At least one, so that a file without buildings still has its columns."""
    area_names = dict(area_listing(session, project_id).select("area_id", "name").iter_rows())
    columns: list[Any] = [SurveyRow.id, RevisionRow.record, *(getattr(ScoreRow, c) for c in _STORED_RESULTS)]
    columns += [review_state(), case((counted(), "yes"), else_="no")]
    for batch in _batches(numbers):
        rows = session.connection().execute(current_surveys(batch).with_only_columns(*columns)).all()
        yield _table(rows, own, area_names)


def _batches(numbers: pl.Series) -> Iterator[pl.Series]:
    return (numbers.slice(start, BATCH) for start in range(0, len(numbers) or 1, BATCH))


def _table(rows: Sequence[Any], own: ColumnTypes, area_names: dict[str, str]) -> pl.DataFrame:
    schema = {SURVEY_ID: pl.String, "record": pl.String, **_STORED_RESULTS}
    schema |= dict.fromkeys(REVIEW_COLUMNS, pl.String)
    stored = pl.DataFrame([(str(row[0]), *row[1:]) for row in rows], schema, orient="row")
    table = stored.select(SURVEY_ID).hstack(answer_table(stored["record"], ANSWER_COLUMNS))
    if own:
        decoded = stored["record"].str.json_decode(
            pl.Struct({"extra": pl.Struct(dict.fromkeys(own, pl.String))})
        )
        renamed = new_names(list(own), ADDED_COLUMNS)
        texts = decoded.struct.field("extra").struct.unnest()
        table = table.hstack([c.cast(own[c.name]).alias(renamed.get(c.name, c.name)) for c in texts])
    area_name = pl.Series("area_name", [area_names.get(area_id) for area_id in stored["area_id"]], pl.String)
    return table.hstack([stored["area_id"], area_name, *stored.select(*REVIEW_COLUMNS, *RESULT_COLUMNS)])
