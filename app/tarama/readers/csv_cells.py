"""Read a delimited text file, finding its delimiter and its header by the names that it should have."""

import csv
import io
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from tarama.core.errors import TaramaError
from tarama.core.limits import check_rows
from tarama.core.messages import Message, listing, message
from tarama.core.spreadsheet_text import unguard_column, unguard_name
from tarama.readers.cells import (
    TITLE_ROWS,
    Cells,
    IsHeading,
    among,
    column_names,
    count_headings,
    without_blanks,
)
from tarama.readers.text import read_utf8

DELIMITERS = ",;\t|"
# A boundary as WKT is one very long cell.
csv.field_size_limit(2**31 - 1)


@dataclass(frozen=True)
class _Header:
    delimiter: str
    row_number: int
    headings: list[str]
    body_offset: int


def read_csv_cells(
    path: Path, known: Collection[str], notices: list[Message], is_heading: IsHeading | None = None
) -> Cells:
    content = read_utf8(path, notices)
    header = _find_header(content, is_heading or among(known))
    title = b" ".join(content[: header.body_offset].split(b"\n")[: header.row_number - 1]).decode()
    if header.row_number > 1:
        notices.append(message("notice.title_rows", file=path.name, row=header.row_number))
    names = column_names([unguard_name(heading) for heading in header.headings], known, path.name)
    body = content[header.body_offset :].rstrip(b"\n")
    del content
    check_rows(body.count(b"\n") + 1, path.name)

    table = _read_regular(body, header, names)
    if table is None:
        table = _read_row_by_row(body, header, names, path.name, notices)
    if b" " in body:
        table = table.select(pl.all().str.strip_chars(" ").replace("", None))
    if b'"' in body:
        _notice_swallowed_rows(table, header, path.name, notices)
    if b"'" in body:
        table = table.select(unguard_column(pl.all()))

    return Cells(*without_blanks(table, header.headings, header.row_number + 1), title=title)


def _find_header(content: bytes, is_heading: IsHeading) -> _Header:
    """The first row, under any delimiter, that is rich in known names."""
    candidates = []
    for delimiter in DELIMITERS:
        source = io.BytesIO(content)
        rows = csv.reader((line.decode() for line in source), delimiter=delimiter, skipinitialspace=True)
        for row_number, row in zip(range(1, TITLE_ROWS + 1), rows, strict=False):
            candidates.append(_Header(delimiter, row_number, row, source.tell()))

    def hits(header: _Header) -> int:
        return count_headings(header.headings, is_heading)

    best = max(candidates, key=lambda h: (hits(h), any(h.headings), -h.row_number, len(h.headings)))
    # Where sheets were pasted one under another, a fuller header must not turn the first into a title.
    return next(
        h for h in candidates if h is best or (h.delimiter == best.delimiter and 2 * hits(h) > hits(best))
    )


def _read_regular(body: bytes, header: _Header, names: list[str]) -> pl.DataFrame | None:
    """The quick way, for a file in which every row has all its cells. None for any other."""
    if b' "' in body:
        return None
    try:
        table = pl.read_csv(body, has_header=False, separator=header.delimiter, infer_schema=False)
    except pl.exceptions.PolarsError:
        return None
    # Polars pads a short row in silence, so count the delimiters.
    between_cells = body.count(header.delimiter.encode())
    if b'"' in body:
        inside = table.select(pl.all().str.count_matches(header.delimiter, literal=True).sum())
        between_cells -= sum(inside.row(0))
        table = table.select(pl.all().replace("", None))
    if table.width != len(names) or between_cells != table.height * (table.width - 1):
        return None
    return table.rename(dict(zip(table.columns, names, strict=True)))


def _read_row_by_row(
    body: bytes, header: _Header, names: list[str], file: str, notices: list[Message]
) -> pl.DataFrame:
    rows: list[list[str | None]] = []
    first_with_width: dict[int, int] = {}
    short_rows = []
    reader = csv.reader(
        io.StringIO(body.decode()), delimiter=header.delimiter, skipinitialspace=True, strict=True
    )
    try:
        for number, row in enumerate(reader, start=header.row_number + 1):
            if any(cell.strip() for cell in row[len(names) :]):
                raise TaramaError("row_too_long", file=file, row=number, found=len(row), expected=len(names))
            if any(cell.strip() for cell in row):
                first_with_width.setdefault(len(row), number)
                if len(row) < len(names):
                    short_rows.append(str(number))
            rows.append([cell or None for cell in (row + [""] * len(names))[: len(names)]])
    except csv.Error as error:
        raise TaramaError("bad_quotes", file=file, row=header.row_number + 1 + len(rows)) from error
    # Some programs end every row with a delimiter. In only some rows, it means that their cells have shifted.
    if (widest := max(first_with_width, default=0)) > len(names):
        if len(first_with_width) > 1:
            number = first_with_width[widest]
            raise TaramaError("row_too_long", file=file, row=number, found=widest, expected=len(names))
        notices.append(message("notice.long_rows", file=file, found=widest, expected=len(names)))
    if short_rows:
        notices.append(message("notice.short_rows", file=file, rows=listing(short_rows)))
    return pl.DataFrame(rows, dict.fromkeys(names, pl.String), orient="row")


def _notice_swallowed_rows(table: pl.DataFrame, header: _Header, file: str, notices: list[Message]) -> None:
    """Two stray quotation marks, such as ditto marks, make valid CSV with the rows between in one cell."""
    lines = pl.all().str.count_matches("\n", literal=True)
    delimiters = pl.all().str.count_matches(header.delimiter, literal=True)
    holds_rows = (delimiters > 0) & (lines * (table.width - 1) >= delimiters)
    holds_rows &= delimiters % (table.width - 1) == 0
    numbers = table.select(pl.any_horizontal(holds_rows)).to_series().arg_true() + header.row_number + 1
    if len(numbers):
        notices.append(message("notice.swallowed_rows", file=file, rows=listing([str(n) for n in numbers])))
