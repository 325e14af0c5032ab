"""Users' own columns are stored as text. One that holds only numbers goes out as numbers."""

import re
from collections.abc import Iterable, Mapping

import polars as pl

ColumnTypes = Mapping[str, type[pl.DataType]]

# Only spellings that a number gives back letter for letter, so not 007, 1.50 or 12,5.
_WHOLE = re.compile(r"0|-?[1-9][0-9]*")
_DECIMAL = re.compile(r"-?(0(?!\.0000)|[1-9][0-9]*)\.[0-9]*[1-9]")
_DIGITS_IN_A_SPREADSHEET = 15


def own_type(texts: Iterable[str], so_far: type[pl.DataType] = pl.Int64) -> type[pl.DataType]:
    for text in texts:
        if so_far is pl.String or len(text) > _DIGITS_IN_A_SPREADSHEET:
            return pl.String
        if not _WHOLE.fullmatch(text):
            so_far = pl.Float64 if _DECIMAL.fullmatch(text) else pl.String
    return so_far
