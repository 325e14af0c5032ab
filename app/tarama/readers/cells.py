"""A file's rows as text, whatever its format."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

import polars as pl

from screening_rules.coded_text import is_coded, per_text, texts_of
from tarama.core.errors import TaramaError
from tarama.core.limits import check_columns
from tarama.core.turkish import fold_name

TITLE_ROWS = 30
IsHeading = Callable[[str], bool]


@dataclass(frozen=True)
class Cells:
    table: pl.DataFrame
    """Every column is text, plain or coded (see `coded_text`); a blank is null."""
    row_numbers: pl.Series
    """Where the user finds each row: its row in a spreadsheet, or its place among the features."""
    sheet: str | None = None
    title: str = ""
    """The text above the header."""


def among(known: Collection[str]) -> IsHeading:
    return lambda heading: fold_name(heading) in known


def count_headings(row: Sequence[str], is_heading: IsHeading) -> int:
    return sum(0 < len(cell) < 200 and is_heading(cell) for cell in set(row))


def column_names(headings: Sequence[str], known: Collection[str], file: str) -> list[str]:
    """Known columns take our spelling; the rest keep the user's, with a number if it repeats."""
    check_columns(len(headings), file)
    names: dict[str, None] = {}
    for place, heading in enumerate(headings, start=1):
        name = fold_name(heading) if fold_name(heading) in known else heading.strip() or f"column_{place}"
        if name in names and name in known:
            raise TaramaError("column_repeated", file=file, column=name)
        # Polars takes "*" and "^…$" for patterns, which would select other columns.
        if name == "*" or (name.startswith("^") and name.endswith("$")):
            name = f"({name})"
        numbered, count = name, 1
        while numbered in names:
            count += 1
            numbered = f"{name} ({count})"
        names[numbered] = None
    return list(names)


def without_blanks(
    table: pl.DataFrame, headings: Sequence[str], first_row: int
) -> tuple[pl.DataFrame, pl.Series]:
    """The table without its empty rows and its empty, unnamed columns; and the rows' numbers."""
    unnamed = [name for name, heading in zip(table.columns, headings, strict=True) if not heading.strip()]
    table = table.drop(name for name in unnamed if not table[name].count())
    numbers = pl.int_range(first_row, first_row + table.height, eager=True)
    if any(is_coded(c) and not c.has_nulls() and _has_content(texts_of(c)).all() for c in table):
        return table, numbers
    blank = pl.int_range(table.height, dtype=pl.UInt32, eager=True)
    for column in sorted(table, key=lambda column: (not is_coded(column), column.null_count())):
        if len(blank):
            blank = blank.filter(~per_text(column.gather(blank), _has_content).fill_null(False))
    if blank.is_empty():
        return table, numbers
    is_kept = pl.ones(table.height, pl.Boolean, eager=True).scatter(blank, False)
    return table.filter(is_kept), numbers.filter(is_kept)


def _has_content(texts: pl.Series) -> pl.Series:
    return texts.str.contains(r"\S")
