"""Write XLSX a row at a time. Text is only ever written as text, so none becomes a formula or a link."""

import datetime as dt
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import polars as pl
from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from tarama.core.messages import message
from tarama.writers.features import Features
from tarama.writers.formats import Target

ROWS_ON_A_SHEET = 1_048_575
CELL_CHARACTERS = 32_767
HEADING = {"bold": True, "font_color": "#ffffff", "bg_color": "#0f4c68", "valign": "vcenter"}
# With this format, a text that starts with = stays text even once it is edited.
TEXT = {"num_format": "@"}
DATE = {"num_format": "dd.mm.yyyy"}
_FIRST_DATE = dt.date(1900, 3, 1)  # Excel's calendar is wrong before it.


class _Exact(float):
    """XlsxWriter formats 16 digits. A coordinate may need 17 to be read back as the same number."""

    def __format__(self, _spec: str) -> str:
        return repr(self).upper()


def write_workbook(features: Features, target: Target, path: Path) -> None:
    book = Workbook(path, {"constant_memory": True, "tmpdir": path.parent, "use_zip64": True})
    styles = {
        name: book.add_format(look) for name, look in (("text", TEXT), ("date", DATE), ("heading", HEADING))
    }
    title = message(f"export.{features.noun}").text(target.language)
    sheet, number = None, 0
    for batch in features.batches:
        sheet = sheet or _add_sheet(book, title, batch, styles)
        for row in batch.iter_rows():
            if number == ROWS_ON_A_SHEET:
                sheet, number = _add_sheet(book, f"{title} {len(book.worksheets()) + 1}", batch, styles), 0
                target.notice("notice.sheet_continued", rows=ROWS_ON_A_SHEET)
            number += 1
            _write_row(sheet, number, row, styles, target)
    add_about(book, [features.title(target.language), features.purpose(target.language)], target.language)
    try:
        book.close()
    except FileCreateError as error:
        raise error.args[0] from None


def add_about(book: Workbook, paragraphs: Sequence[str], language: str) -> None:
    """The first paragraph is the title."""
    book.set_properties({"title": paragraphs[0], "comments": paragraphs[-1]})
    sheet = book.add_worksheet(message("export.about").text(language))
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 110, book.add_format({"text_wrap": True, "valign": "top"}))
    sheet.write_string(0, 0, paragraphs[0], book.add_format({"bold": True, "font_size": 14}))
    for place, paragraph in enumerate(paragraphs[1:], start=1):
        sheet.write_string(2 * place, 0, paragraph)


def _add_sheet(book: Workbook, title: str, batch: pl.DataFrame, styles: Mapping[str, Any]) -> Any:
    sheet = book.add_worksheet(title)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, 0, batch.width - 1)
    for place, column in enumerate(batch):
        longest = max(map(len, map(str, [column.name, *column[:200].to_list()])))
        sheet.set_column(place, place, min(longest + 4, 42))
        sheet.write_string(0, place, column.name, styles["heading"])
    return sheet


def _write_row(
    sheet: Any, number: int, row: Sequence[object], styles: Mapping[str, Any], target: Target
) -> None:
    for place, value in enumerate(row):
        if value is None:
            continue
        if isinstance(value, int | float):
            sheet.write_number(number, place, _Exact(value) if isinstance(value, float) else value)
        elif isinstance(value, dt.date) and value >= _FIRST_DATE:
            sheet.write_datetime(number, place, value, styles["date"])
        else:
            text = str(value)
            if len(text) > CELL_CHARACTERS:
                target.notice("notice.text_cut_for_sheet", most=CELL_CHARACTERS)
            sheet.write_string(number, place, text[:CELL_CHARACTERS], styles["text"])
