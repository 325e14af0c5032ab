"""Read the sheets of an XLSX, XLS or ODS workbook as text."""

import datetime as dt
import io
import itertools
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

import polars as pl
from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from tarama.core.errors import TaramaError
from tarama.core.limits import check_columns, check_rows
from tarama.core.messages import Message, listing, message
from tarama.core.progress import counted, report
from tarama.readers.cells import TITLE_ROWS, Cells, IsHeading, column_names, count_headings, without_blanks
from tarama.readers.csv_cells import read_csv_cells
from tarama.readers.text import SPREADSHEET_MARKS, read_bytes
from tarama.readers.workbook_checks import checked_package
from tarama.readers.zip_faults import ZIP_FAULTS

BATCH = 20_000
# [MS-XLS] 2.4.24 BoolErr and 2.4.127 Formula, where the value is an error.
_XLS_ERROR = rb"[\x00\x07\x0f\x17\x1d\x24\x2a]"
_XLS_ERRORS_AS_BOOLEANS = (
    (re.compile(rb"(\x05\x02\x08\x00.{6})" + _XLS_ERROR + rb"\x01", re.DOTALL), b"\\1\x00\x00"),
    (
        re.compile(rb"(\x06\x00.{8})\x02." + _XLS_ERROR + rb".{3}\xff\xff", re.DOTALL),
        b"\\1\x01\x00\x00\x00\x00\x00\xff\xff",
    ),
)


def read_workbook(
    path: Path, known: Collection[str], notices: list[Message], is_heading: IsHeading
) -> list[Cells]:
    report("reading")
    content = read_bytes(path)
    if not content.startswith(SPREADSHEET_MARKS):
        if b"<" in content[:8] or b"\x00\x00\x00\x00" in content[:4096]:
            raise TaramaError("bad_workbook", file=path.name)
        return [read_csv_cells(path, known, notices, is_heading)]  # Many systems name their text ".xls".
    try:
        sheets = list(_read_sheets(content, path.name, known, notices, is_heading))
    except PasswordError as error:
        raise TaramaError("workbook_locked", file=path.name) from error
    except (CalamineError, OSError, *ZIP_FAULTS) as error:
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise TaramaError("workbook_locked", file=path.name) from error
        raise TaramaError("bad_workbook", file=path.name) from error
    except BaseException as error:
        if type(error).__name__ != "PanicException":  # Rust's, which cannot be imported.
            raise
        raise TaramaError("bad_workbook", file=path.name) from error
    if not sheets:
        raise TaramaError("file_empty", file=path.name)
    return sheets


def _read_sheets(
    content: bytes, file: str, known: Collection[str], notices: list[Message], is_heading: IsHeading
) -> Iterator[Cells]:
    is_package = content.startswith(b"PK")
    workbook = CalamineWorkbook.from_filelike(
        io.BytesIO(checked_package(content, file) if is_package else content)
    )
    twin = None if is_package else _twin_showing_errors(content)
    hidden, rows_so_far = [], 0
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if not sheet.height:
            continue
        if about.visible != SheetVisibleEnum.Visible:
            if any(count_headings(row, is_heading) > 1 for row in itertools.islice(_rows(sheet), TITLE_ROWS)):
                hidden.append(about.name)
            continue
        rows_so_far += sheet.height
        check_rows(rows_so_far - 1, file)
        check_columns(sheet.width, file)
        rows = _rows(sheet, twin.get_sheet_by_name(about.name) if twin else None)
        yield _cells(sheet, rows, file, known, notices, is_heading)
    if hidden:
        notices.append(message("notice.sheets_hidden", file=file, sheets=listing(hidden)))


def _twin_showing_errors(xls: bytes) -> CalamineWorkbook | None:
    """Calamine gives an error such as #N/A as a blank. In this copy it is not, which tells them apart."""
    changed = xls
    for pattern, replacement in _XLS_ERRORS_AS_BOOLEANS:
        changed = pattern.sub(replacement, changed)
    return None if changed == xls else CalamineWorkbook.from_filelike(io.BytesIO(changed))


def _rows(sheet: CalamineSheet, twin: CalamineSheet | None = None) -> Iterator[list[str]]:
    """From row 1 and column A. A cell merged downwards holds for each of its rows that has other content."""
    merged = defaultdict(list)
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        merged[top].append((left, bottom))
    start_column = sheet.start[1] if sheet.start else 0
    twin_rows = twin.iter_rows() if twin else None
    carried: dict[int, tuple[str, int]] = {}
    for index, values in enumerate(sheet.iter_rows()):
        row = [value if isinstance(value, str) else _text(value) for value in values]
        if twin_rows:
            row = [
                text or ("" if seen == "" else "#N/A")
                for text, seen in zip(row, next(twin_rows), strict=True)
            ]
        row = [""] * (start_column + sheet.width - len(row)) + row
        if carried and any(row):
            carried = {column: held for column, held in carried.items() if held[1] >= index}
            for column, (text, _) in carried.items():
                row[column] = row[column] or text
        carried |= {left: (row[left], bottom) for left, bottom in merged.get(index, ()) if left < len(row)}
        yield row


def _text(value: object) -> str:
    if isinstance(value, float):
        # A spreadsheet shows 15 digits: 9.3, where a sum has left 9.299999999999999.
        short = f"{value:.15g}"
        if value.is_integer() and abs(value) < 2**53:
            return str(int(value))
        return short if len(short) < 12 else repr(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value.isoformat(" ", "seconds") if isinstance(value, dt.datetime) else str(value)


def _cells(
    sheet: CalamineSheet,
    rows: Iterator[list[str]],
    file: str,
    known: Collection[str],
    notices: list[Message],
    is_heading: IsHeading,
) -> Cells:
    blank_rows = sheet.start[0] if sheet.start else 0
    top = list(itertools.islice(rows, blank_rows, blank_rows + TITLE_ROWS))
    place = _header_place(top, is_heading)
    headings, number = top[place], blank_rows + place + 1
    if title := " ".join(cell for row in top[:place] for cell in row if cell):
        notices.append(message("notice.title_rows", file=f"{file} [{sheet.name}]", row=number))
    schema = dict.fromkeys(column_names(headings, known, file), pl.String)
    body = counted(itertools.chain(top[place + 1 :], rows), "reading", sheet.height)
    batches = [pl.DataFrame(schema=schema)]
    while batch := list(itertools.islice(body, BATCH)):
        batches.append(pl.DataFrame(batch, schema, orient="row"))
    table = pl.concat(batches).select(pl.all().str.strip_chars(" ").replace("", None))
    return Cells(*without_blanks(table, headings, number + 1), sheet.name, title)


def _header_place(rows: Sequence[list[str]], is_heading: IsHeading) -> int:
    """The first row that is rich in known names; of a header two rows deep, the lower."""
    hits = [count_headings(row, is_heading) for row in rows]
    if not any(hits):
        filled = [sum(map(bool, row)) for row in rows]
        return next(place for place, count in enumerate(filled) if 2 * count >= max(filled))
    place = next(place for place, count in enumerate(hits) if 2 * count > max(hits))
    while place + 1 < len(rows) and hits[place + 1] >= max(2, hits[place]):
        place += 1
    return place
