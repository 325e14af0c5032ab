"""A file's rows as text, whatever its format."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import polars as pl

from tarama.core.errors import TaramaError
from tarama.core.turkish import fold_name


@dataclass(frozen=True)
class Cells:
    table: pl.DataFrame
    """Every column is text; a blank is null."""
    row_numbers: pl.Series
    """Where the user finds each row: its row in a spreadsheet, or its place among the features."""


def column_names(headings: Sequence[str], known: Collection[str], file: str) -> list[str]:
    """Known columns take our spelling; the rest keep the user's."""
    names = [fold_name(heading) if fold_name(heading) in known else heading.strip() for heading in headings]
    names = [name or f"column_{place}" for place, name in enumerate(names, start=1)]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise TaramaError("column_repeated", file=file, column=repeated[0])
    return names
