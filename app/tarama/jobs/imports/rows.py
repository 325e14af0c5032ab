"""The rows of a file as the records that they would become."""

import hashlib
import uuid
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import polars as pl

from screening_rules.catalogue import QUESTIONS, Answers
from screening_rules.hazard import LEVEL_COLUMNS
from screening_rules.result_columns import new_names
from screening_rules.table_validation import column_type
from tarama.core.ahead import made_ahead
from tarama.core.export_columns import ADDED_COLUMNS, PLACE_COLUMNS, REVIEW_COLUMNS, SURVEY_ID
from tarama.core.progress import report
from tarama.core.record import Record
from tarama.core.record_columns import content_texts, record_texts
from tarama.readers.surveys import SurveyFile
from tarama.store.frames import BATCH

MARK_BYTES = 12
"""An imported survey's id ends in the mark of the row that brought it, so the same row finds it again."""


@dataclass(frozen=True)
class Row:
    index: int
    number: int
    """Where the user finds it."""
    content: str
    """As the file has it. Not the stored JSON, whose format may change."""
    record: Record
    """With the hazard options filled in."""
    exported_id: str | None


class FileRows:
    def __init__(self, file: SurveyFile, hazard: Answers, *, names_stored_surveys: bool) -> None:
        ours: tuple[str, ...] = ()
        if file.is_export:
            ours = (SURVEY_ID, *PLACE_COLUMNS, *REVIEW_COLUMNS)
        elif names_stored_surveys:
            ours = ADDED_COLUMNS  # An export, from which the user has deleted some of the results.
        ours = tuple(column for column in ours if column != _own_review_column(file.table.columns))
        renamed = new_names(file.table.columns, set(ADDED_COLUMNS).difference(ours))
        table = file.table.rename(renamed)
        # The first release hashed these under the file's own names, and a mark must never change.
        self._names_in_marks = {new: old for old, new in renamed.items() if old in REVIEW_COLUMNS}
        written = table.select(column for column in table if column.name in QUESTIONS)
        if ours and "hazard_zone" in written:  # Beside a level it was worked out, not seen.
            written = written.with_columns(pl.when(~_has_any(written, *LEVEL_COLUMNS)).then("hazard_zone"))
        own = [
            column.cast(pl.String).replace("", None)
            for column in table
            if column.name not in (*QUESTIONS, *ours)
        ]
        self._written, self._extra, self._numbers = written, pl.DataFrame(own), file.cells.row_numbers
        self.answers = _filled(written, hazard)
        self.exported_ids = table[SURVEY_ID].cast(pl.String) if ours else None

    def __len__(self) -> int:
        return len(self.answers)

    def records(self, indexes: pl.Series) -> pl.Series:
        return record_texts(self.answers[indexes], self._extra_of(indexes))

    def marks(self, project_key: uuid.UUID) -> pl.DataFrame:
        """Each row's `index` and `mark`, and its `kin`, which equal rows share."""
        every = pl.int_range(len(self), dtype=pl.UInt32, eager=True).alias("index")
        batches = (every.slice(start, BATCH) for start in range(0, len(self), BATCH))
        kin: list[pl.Series] = []
        for contents in made_ahead(self._contents, batches):
            report("checking", len(kin) * BATCH, len(self))
            kin.append(marks_of(project_key, (f"1 {text}" for text in contents)))
        rows = pl.DataFrame({"index": every, "kin": pl.concat(kin)}).with_columns(mark="kin")
        if rows["kin"].n_unique() < len(rows):
            again = rows.with_columns(nth=pl.int_range(1, pl.len() + 1).over("kin")).filter(pl.col("nth") > 1)
            texts = (
                f"{nth} {text}"
                for nth, text in zip(again["nth"], self._contents(again["index"]), strict=True)
            )
            rows = rows.update(again.select("index", mark=marks_of(project_key, texts)), on="index")
        return rows

    def singly(self, indexes: pl.Series) -> Iterator[Row]:
        for batch in (indexes.slice(start, BATCH) for start in range(0, len(indexes), BATCH)):
            for index, content, record in zip(batch, self._contents(batch), self.records(batch), strict=True):
                exported_id = None if self.exported_ids is None else self.exported_ids[index]
                yield Row(index, self._numbers[index], content, Record.from_json(record), exported_id)

    def _contents(self, indexes: pl.Series) -> list[str]:
        extra = self._extra_of(indexes).rename(self._names_in_marks)
        return content_texts(self._written[indexes], extra).to_list()

    def _extra_of(self, indexes: pl.Series) -> pl.DataFrame:
        return self._extra[indexes] if self._extra.width else self._extra


def mark_of(project_key: uuid.UUID, nth: int, content: str) -> bytes:
    """Two equal rows are two buildings, so the mark counts them."""
    return uuid.uuid5(project_key, f"{nth} {content}").bytes[-MARK_BYTES:]


def marks_of(project_key: uuid.UUID, names: Iterable[str]) -> pl.Series:
    """`mark_of` for many. RFC 9562, 5.5 gives the two fields that are set."""
    namespace = project_key.bytes
    digests = b"".join(
        [hashlib.sha1(namespace + name.encode(), usedforsecurity=False).digest() for name in names]
    )
    ids = np.frombuffer(digests, np.uint8).reshape(-1, 20)[:, :16].copy()
    ids[:, 6], ids[:, 8] = ids[:, 6] & 0x0F | 0x50, ids[:, 8] & 0x3F | 0x80
    return pl.Series(ids[:, -MARK_BYTES:].copy().view(f"V{MARK_BYTES}")[:, 0].tolist(), dtype=pl.Binary)


def _own_review_column(columns: list[str]) -> str | None:
    """Exports from before reviews may have a user's column of such a name. Ours are two, after the area."""
    named = [column for column in columns if column in REVIEW_COLUMNS]
    is_own = len(named) == 1 and PLACE_COLUMNS[0] in columns[columns.index(named[0]) :]
    return named[0] if is_own else None


def _has_any(answers: pl.DataFrame, *columns: str) -> pl.Expr:
    return pl.any_horizontal(
        False, *(pl.col(column).is_not_null() for column in columns if column in answers)
    )


def _filled(answers: pl.DataFrame, hazard: Answers) -> pl.DataFrame:
    """What a row says of its hazard, in any form, is not overruled."""
    states_zone = _has_any(answers, "hazard_zone") & ~_has_any(answers, *LEVEL_COLUMNS)
    has_own_sds = _has_any(answers, "ss") & (_has_any(answers, "site_class") | ("site_class" in hazard))

    def filled(column: str) -> pl.Expr:
        is_settled = states_zone | has_own_sds if column == "sds" else states_zone
        option = pl.when(~is_settled).then(pl.lit(hazard[column], column_type(QUESTIONS[column])))
        return (pl.col(column).fill_null(option) if column in answers else option).alias(column)

    return answers.with_columns(map(filled, hazard))
