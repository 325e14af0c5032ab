"""Show how a sheet was understood, and write that down as a mapping."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from screening_rules import Problem
from screening_rules.catalogue import QUESTIONS, Value
from screening_rules.validation import parse_value
from tarama.readers.meaning.mapping import Mapping, entry_for
from tarama.readers.meaning.sheet import Sheet
from tarama.readers.meaning.values import Column

SHOWN_ANSWERS = 50
SHOWN_SAMPLES = 3
_EXAMINED = 2000


@dataclass(frozen=True)
class ValuePreview:
    text: str
    count: int
    answers: dict[str, Value]
    """Empty for an unknown answer, and in a column of the user's own."""
    is_refused: bool


@dataclass(frozen=True)
class ColumnPreview:
    heading: str
    targets: list[str]
    values: list[ValuePreview]
    """The refused first, then the commonest."""
    distinct: int


def preview_column(column: Column) -> ColumnPreview:
    counts = column.cells.drop_nulls().alias("text").value_counts().cast({"text": pl.String})
    counts = counts.sort("count", "text", descending=[True, False])
    values = [
        _value(column, *row) for row in counts.head(_EXAMINED if column.targets else SHOWN_SAMPLES).rows()
    ]
    refused = [value for value in values if value.is_refused][:SHOWN_ANSWERS]
    is_choice = any(QUESTIONS[c].kind == "choice" for c in column.gives) and len(counts) <= SHOWN_ANSWERS
    good = [value for value in values if not value.is_refused]
    shown = [v for place, v in enumerate(good) if is_choice or place < SHOWN_SAMPLES or not v.answers]
    return ColumnPreview(column.heading, list(column.targets), refused + shown[:SHOWN_ANSWERS], len(counts))


def _value(column: Column, text: str, count: int) -> ValuePreview:
    answers: dict[str, Value] = {}
    for target, word in column.meanings.get(text, dict.fromkeys(column.gives, text)).items():
        parsed = parse_value(QUESTIONS[target], word)
        if isinstance(parsed, Problem):
            # Metres are judged once they are degrees.
            if target not in ("lon", "lat") or not str(word).replace(",", "").replace(".", "").isdigit():
                return ValuePreview(text, count, {}, is_refused=True)
            parsed = word
        if parsed is not None:
            answers[target] = parsed
    return ValuePreview(text, count, answers, is_refused=False)


def full_mapping(sheets: Sequence[Sheet], given: Mapping) -> Mapping:
    """Every column and answer as it was read. A refused text is given as itself, so it stays refused."""
    columns: dict[str, list[str]] = {}
    values: dict[str, dict[str, str]] = {}
    for column in (column for sheet in sheets for column in sheet.columns):
        columns[column.heading] = columns.get(column.heading) or list(column.targets)
        is_choice = any(QUESTIONS[c].kind == "choice" for c in column.gives)
        words = values.setdefault(column.heading, dict(entry_for(given.values, column.heading) or {}))
        for value in preview_column(column).values:
            if value.is_refused:
                words.setdefault(value.text, value.text)
            elif is_choice and len(set(value.answers.values())) == 1 and value.text not in column.blurred:
                words.setdefault(value.text, str(next(iter(value.answers.values()))))
    return Mapping(
        given.crs, given.swap_coordinates, given.sheets, columns, {h: w for h, w in values.items() if w}
    )
