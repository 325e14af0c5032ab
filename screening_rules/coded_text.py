"""Columns of text that may be coded: an Enum of the column's own distinct texts.

A coded cell takes a byte or two where a String takes sixteen, and a function of its text runs once for each
distinct text. Everything here gives the same values for a coded column as for a plain one.
"""

from collections.abc import Callable, Sequence

import polars as pl

OfTexts = Callable[[pl.Series], pl.Series]
"""Works cell by cell on a String column, and takes a null to a null or to False."""


def is_coded(column: pl.Series) -> bool:
    return isinstance(column.dtype, pl.Enum)


def texts_of(column: pl.Series) -> pl.Series:
    """Every text of the column at least once, as Strings. A coded column remembers rows that it has lost."""
    return column.dtype.categories if isinstance(column.dtype, pl.Enum) else column.drop_nulls()


def spread(values: pl.Series, column: pl.Series) -> pl.Series:
    """From a value for each of a coded column's texts to one for each of its rows."""
    if values.dtype == column.dtype and values.equals(texts_of(column).cast(column.dtype)):
        return column
    return values.gather(column.to_physical()).alias(column.name)


def coded(texts: pl.Series) -> pl.Series:
    return texts.cast(pl.Enum(texts.drop_nulls().unique(maintain_order=True)))


def plain(column: pl.Series) -> pl.Series:
    """Unlike a cast, this shares the bytes of equal texts."""
    return spread(texts_of(column), column) if is_coded(column) else column


def plain_table(table: pl.DataFrame) -> pl.DataFrame:
    return pl.DataFrame([plain(column) for column in table])


def per_text(column: pl.Series, function: OfTexts) -> pl.Series:
    return spread(function(texts_of(column)), column) if is_coded(column) else function(column)


def rewritten(column: pl.Series, function: OfTexts) -> pl.Series:
    """A coded column stays coded, and a column that does not change is not copied."""
    before = texts_of(column) if is_coded(column) else column
    after = function(before)
    if after.equals(before):
        return column
    return spread(coded(after), column) if is_coded(column) else after


def alike(columns: Sequence[pl.Series]) -> list[pl.Series]:
    """The columns in one type, so that they can be compared and merged."""
    if all(column.dtype == columns[0].dtype for column in columns):
        return list(columns)
    if not all(map(is_coded, columns)):
        return [plain(column) for column in columns]
    shared = coded(pl.concat([texts_of(column) for column in columns])).dtype
    return [spread(texts_of(column).cast(shared), column) for column in columns]


def as_numbers(texts: pl.Series) -> pl.Series:
    """With a point or a comma as the decimal mark. Null for any other text."""
    numbers = texts.cast(pl.Float64, strict=False)
    if numbers.null_count() == texts.null_count():
        return numbers
    return texts.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)
