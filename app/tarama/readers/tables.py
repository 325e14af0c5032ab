"""Read a table from delimited text or from a spreadsheet."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from screening_rules.coded_text import plain_table
from tarama.core.errors import TaramaError
from tarama.core.messages import Message, listing, message
from tarama.readers.cells import Cells, IsHeading, among, count_headings
from tarama.readers.csv_cells import read_csv_cells

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
TABLE_SUFFIXES = (*TEXT_SUFFIXES, ".xlsx", ".xlsm", ".xls", ".ods")


def is_table(path: Path) -> bool:
    return path.suffix.lower() in TABLE_SUFFIXES


def read_table(path: Path, known: Collection[str], notices: list[Message]) -> Cells:
    """Of a workbook, the first of the sheets that have most of the `known` columns. Its text is plain."""
    sheets = read_sheets(path, known, notices, among(known))
    best = max(sheets, key=lambda cells: count_headings(cells.table.columns, among(known)))
    if others := [str(cells.sheet) for cells in sheets if cells is not best]:
        notices.append(message("notice.sheets_left_out", file=path.name, sheets=listing(others)))
    return replace(best, table=plain_table(best.table))


def read_sheets(
    path: Path, known: Collection[str], notices: list[Message], is_heading: IsHeading
) -> list[Cells]:
    """Every visible sheet that is not empty. `is_heading` tells each one's header from its title."""
    if not is_table(path):
        raise TaramaError("not_a_table", file=path.name, formats=", ".join(TABLE_SUFFIXES))
    if path.suffix.lower() in TEXT_SUFFIXES:
        return [read_csv_cells(path, known, notices, is_heading)]
    from tarama.readers.spreadsheets import read_workbook  # Loads calamine, which a CSV does not need.

    return read_workbook(path, known, notices, is_heading)
