"""Leave out the rows of a table that are no building."""

import dataclasses
import re

import polars as pl

from screening_rules.coded_text import plain
from tarama.core.messages import Message, listing, message
from tarama.core.turkish import fold
from tarama.readers.cells import Cells

_TOTAL = re.compile(r"((genel )?toplam|(grand )?total)( bina| bina sayisi| buildings)? ?:?( [0-9]+( bina)?)?")
_NUMBER = re.compile(r"[-+%0-9., ]+( bina| adet)?")


def only_buildings(cells: Cells, file: str, notices: list[Message]) -> Cells:
    return _without_total(_without_margin_notes(cells, file, notices), file, notices)


def _without_margin_notes(cells: Cells, file: str, notices: list[Message]) -> Cells:
    headed = cells.table.select(pl.exclude(r"^column_\d+$"))
    if headed.width in (0, cells.table.width):
        return cells
    is_row = headed.select(pl.any_horizontal(pl.all().is_not_null())).to_series()
    if not (stray := [str(number) for number in cells.row_numbers.filter(~is_row).head(20)]):
        return cells
    notices.append(message("notice.stray_rows", file=file, rows=listing(stray)))
    return _keeping(cells, is_row)


def _without_total(cells: Cells, file: str, notices: list[Message]) -> Cells:
    """A building may be named Total, but then it has an answer in words too."""
    rows = len(cells.table)
    texts = [fold(text) for text in cells.table.row(-1) if text] if rows > 1 else []
    if not (texts and _TOTAL.fullmatch(texts[0]) and all(map(_NUMBER.fullmatch, texts[1:]))):
        return cells
    notices.append(message("notice.total_row_left_out", file=file, row=cells.row_numbers[-1]))
    return _keeping(cells, pl.int_range(rows, eager=True) < rows - 1)


def _keeping(cells: Cells, is_kept: pl.Series) -> Cells:
    # Coded, a column would remember the texts that were left out.
    left_out = cells.table.filter(~is_kept)
    table = cells.table.with_columns(plain(cells.table[c.name]) for c in left_out if c.is_not_null().any())
    return dataclasses.replace(
        cells, table=table.filter(is_kept), row_numbers=cells.row_numbers.filter(is_kept)
    )
