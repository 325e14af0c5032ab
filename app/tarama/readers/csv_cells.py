"""Read a delimited text file, finding its delimiter and its header by the names that it should have."""

import csv
import io
from codecs import BOM_UTF8
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import count
from pathlib import Path

import polars as pl

from screening_rules.coded_text import per_text, texts_of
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
from tarama.readers.csv_blocks import Body
from tarama.readers.csv_columns import read_columns
from tarama.readers.text import opened, utf8_pieces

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
    """Columns with few distinct texts are coded."""
    with opened(path) as source:
        pieces, top = utf8_pieces(source, path.name, notices), list[bytes]()
        header = _find_header(top, pieces, is_heading or among(known))
        top[:] = [b"".join(top)]
        title = b" ".join(top[0][: header.body_offset].split(b"\n")[: header.row_number - 1]).decode()
        if header.row_number > 1:
            notices.append(message("notice.title_rows", file=path.name, row=header.row_number))
        names = column_names([unguard_name(heading) for heading in header.headings], known, path.name)
        body = Body(path.name, header.delimiter, len(names), header.row_number + 1)
        blocks = body.blocks(top.pop()[header.body_offset :].removeprefix(BOM_UTF8), pieces, notices)
        table = read_columns(blocks, names, header.delimiter, _tidy)
    if body.has_quotes:
        _notice_swallowed_rows(table, header, path.name, notices)
    return Cells(*without_blanks(table, header.headings, body.first_row), title=title)


def _tidy(texts: pl.Series) -> pl.Series:
    text, frame = pl.first(), texts.to_frame()
    is_untidy = text.str.starts_with(" ") | text.str.ends_with(" ") | text.str.starts_with("'") | (text == "")
    if not frame.select(is_untidy.any()).item():
        return texts
    return frame.select(unguard_column(text.str.strip_chars(" ").replace("", None))).to_series()


def _find_header(top: list[bytes], pieces: Iterator[bytes], is_heading: IsHeading) -> _Header:
    """The first row, under any delimiter, that is rich in known names. `top` gets the pieces read."""
    offset = 0

    def lines() -> Iterator[str]:
        nonlocal offset
        offset = 0
        for number in count():
            if number == len(top):
                top.append(next(pieces, b""))
            if not top[number]:
                return
            for line in io.BytesIO(top[number]):
                offset += len(line)
                yield line.decode()

    is_heading, candidates = cache(is_heading), []
    for delimiter in DELIMITERS:
        rows = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True)
        for row_number, row in zip(range(1, TITLE_ROWS + 1), rows, strict=False):
            candidates.append(_Header(delimiter, row_number, row, offset))

    def hits(header: _Header) -> int:
        return count_headings(header.headings, is_heading)

    best = max(candidates, key=lambda h: (hits(h), any(h.headings), -h.row_number, len(h.headings)))
    # Where sheets were pasted one under another, a fuller header must not turn the first into a title.
    return next(
        h for h in candidates if h is best or (h.delimiter == best.delimiter and 2 * hits(h) > hits(best))
    )


def _notice_swallowed_rows(table: pl.DataFrame, header: _Header, file: str, notices: list[Message]) -> None:
    """Two stray quotation marks, such as ditto marks, make valid CSV with the rows between in one cell."""

    def holds_rows(texts: pl.Series) -> pl.Series:
        lines, delimiters = (texts.str.count_matches(mark, literal=True) for mark in ("\n", header.delimiter))
        between = table.width - 1
        return (delimiters > 0) & (lines * between >= delimiters) & (delimiters % between == 0)

    broken = (column for column in table if texts_of(column).str.contains("\n", literal=True).any())
    found = pl.select(pl.any_horizontal(False, *(per_text(column, holds_rows) for column in broken)))
    numbers = found.to_series().arg_true() + header.row_number + 1
    if len(numbers):
        notices.append(message("notice.swallowed_rows", file=file, rows=listing([str(n) for n in numbers])))
