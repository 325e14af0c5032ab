"""Read a file of surveys."""

import difflib
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from screening_rules.catalogue import QUESTIONS
from screening_rules.result_columns import holds_results, without_results
from tarama.core.errors import TaramaError
from tarama.core.export_columns import PLACE_COLUMNS, SURVEY_ID
from tarama.core.messages import Message, listing, message
from tarama.core.turkish import fold_name
from tarama.readers.cells import Cells
from tarama.readers.checking import clean_rows
from tarama.readers.csv_cells import read_csv_cells
from tarama.readers.formats import input_format

NEEDED_COLUMNS = ("type", "storeys")


@dataclass(frozen=True)
class SurveyFile:
    name: str
    table: pl.DataFrame
    """Survey columns, checked and typed; the user's own columns, as text."""
    cells: Cells
    is_export: bool
    """Whether `tarama export` wrote it, so that its ids and areas are ours and not the user's."""


def read_surveys(path: Path, notices: list[Message]) -> SurveyFile:
    cells = (
        read_csv_cells(path, QUESTIONS, notices) if input_format(path) == "csv" else _points(path, notices)
    )
    if cells.row_numbers.is_empty():
        raise TaramaError("no_rows", file=path.name)
    require_columns(cells.table, NEEDED_COLUMNS, path.name)
    is_export = holds_results(cells.table.columns) and all(
        c in cells.table for c in (SURVEY_ID, *PLACE_COLUMNS)
    )
    table = clean_rows(without_results(cells.table), cells.row_numbers, path.name)

    ours = (SURVEY_ID, *PLACE_COLUMNS) if is_export else ()
    if strangers := [column for column in table.columns if column not in QUESTIONS and column not in ours]:
        notices.append(message("notice.columns_not_read", file=path.name, columns=listing(strangers)))
    absent = [column for column in QUESTIONS if column not in table]
    for column in strangers:
        for meant in difflib.get_close_matches(fold_name(column), absent, n=1, cutoff=0.82):
            notices.append(message("notice.column_misspelt", column=column, meant=meant))
    if "ref" in table and (repeated := table["ref"].is_duplicated() & table["ref"].is_not_null()).any():
        rows = listing([str(number) for number in cells.row_numbers.filter(repeated).head(20)])
        notices.append(message("notice.ref_repeated", file=path.name, count=repeated.sum(), rows=rows))
    return SurveyFile(path.name, table, cells, is_export)


def require_columns(table: pl.DataFrame, needed: tuple[str, ...], file: str) -> None:
    if missing := [column for column in needed if column not in table]:
        found = listing([column[:40] for column in table.columns], 12)
        raise TaramaError("columns_missing", file=file, missing=", ".join(missing), found=found)


def _points(path: Path, notices: list[Message]) -> Cells:
    """A feature's geometry is its position; for a footprint, a point inside it."""
    from tarama.readers.layers import read_layer  # Loads shapely, which a CSV does not need.

    layer = read_layer(path, QUESTIONS, notices)
    points = [geometry.representative_point() if geometry else None for geometry in layer.geometries]
    columns = layer.cells.table.to_dict()
    for column, axis in (("lon", "x"), ("lat", "y")):
        values = pl.Series(column, [repr(getattr(p, axis)) if p else None for p in points], pl.String)
        columns[column] = values.fill_null(columns[column]) if column in columns else values
    return Cells(pl.DataFrame(columns), layer.cells.row_numbers)
