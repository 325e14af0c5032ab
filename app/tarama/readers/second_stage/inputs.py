"""Read a check's rows and settings into the method's own dataclasses."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from screening_rules.second_stage.quantities import Input, check_value, inputs_of
from screening_rules.second_stage.remarks import OutOfRangeError
from tarama.core.errors import TaramaError
from tarama.core.messages import MESSAGES, Message, listing, message
from tarama.core.remarks import as_message
from tarama.core.turkish import fold
from tarama.readers.cells import Cells, count_headings
from tarama.readers.second_stage.values import (
    NAMES,
    UNITS,
    Habits,
    decimal_marks,
    key,
    read_value,
    unit_factor,
    unit_key,
)
from tarama.readers.tables import read_sheets

Holder = TypeVar("Holder")
MOST_ROWS = 5000
_LABELLED = (re.compile(r"(.+?)\s*[(\[]([^()\[\]]*)[)\]]"), re.compile(r"(.+)[_ ,]([^_ ,]+)"))
_ANY_UNIT = {label for labels in UNITS.values() for label in labels}
_TOTAL = re.compile(r"(genel )?toplam:?|total:?|maks\.?")


@dataclass(frozen=True)
class _Column:
    heading: str
    expected: Input
    unit: str | None


def read_settings(holder: type[Holder], texts: Mapping[str, str]) -> Holder:
    """The values that are typed beside the table."""
    inputs, values = inputs_of(holder), {}
    if strange := [name[:40] for name in texts if name not in inputs]:
        raise TaramaError("settings_unknown", names=listing(strange), known=", ".join(inputs))
    for name, expected in inputs.items():
        with _blaming(message(f"check_input.{name}")):
            if (value := _read(expected, texts.get(name), Habits())) is not None:
                values[name] = value
    return holder(**values)


def read_rows(holder: type[Holder], path: Path, notices: list[Message]) -> list[Holder]:
    cells = _best_sheet(holder, path, notices)
    columns = _columns(holder, cells, path.name, notices)
    if cells.table.height > MOST_ROWS:
        raise TaramaError("too_many_rows", file=path.name, limit=MOST_ROWS)
    rows = list(zip(cells.row_numbers, cells.table[[c.heading for c in columns]].iter_rows(), strict=True))
    if rows and _is_row_of_units(rows[0][1]):
        labels = [_unit_in(text) for text in rows.pop(0)[1]]
        columns = [replace(c, unit=c.unit or label) for c, label in zip(columns, labels, strict=True)]
    if rows and any(_TOTAL.fullmatch(fold(text or "")) for text in rows[-1][1]):
        notices.append(message("notice.total_row_left_out", file=path.name, row=rows.pop()[0]))
    if not rows:
        raise TaramaError("no_rows", file=path.name)

    numeric = [place for place, column in enumerate(columns) if column.expected.range]
    marks = decimal_marks({row[place] or "" for _, row in rows for place in numeric})
    if cells.sheet and "," not in marks:
        marks = frozenset(".")  # A workbook's own numbers.
    _refuse_fractions(columns, [row for _, row in rows], path.name)
    found = []
    for number, row in rows:
        values: dict[str, Any] = {}
        for column, text in zip(columns, row, strict=True):
            with _blaming(message("check.cell", file=path.name, row=number, column=column.heading)):
                if (value := _read(column.expected, text, Habits(column.unit, marks))) is not None:
                    values[column.expected.name] = value
        try:
            found.append(holder(**values))
        except OutOfRangeError as error:
            place = message("check.cell", file=path.name, row=number, column=error.name)
            raise TaramaError("bad_check_input", place=place, reason=as_message(error.reason)) from error
    return found


def _read(expected: Input, text: str | None, habits: Habits) -> object:
    if text is None or text.strip() in ("", "-", "–"):
        if expected.is_required:
            raise TaramaError("value_missing")
        return None
    value = read_value(expected, text, habits)
    check_value(expected, value)
    return value


@contextmanager
def _blaming(place: Message) -> Iterator[None]:
    try:
        yield
    except (TaramaError, OutOfRangeError) as error:
        reason = error.message if isinstance(error, TaramaError) else as_message(error.reason)
        raise TaramaError("bad_check_input", place=place, reason=reason) from error


@cache
def _names(holder: type) -> dict[str, Input]:
    return {
        key(spelling): expected
        for name, expected in inputs_of(holder).items()
        for spelling in (name, *MESSAGES["check_input"][name].values(), *NAMES["headings"].get(name, ()))
    }


def _match(holder: type, heading: str) -> _Column | None:
    """A unit follows the name in brackets, or after a space or an underscore."""
    names, text = _names(holder), unicodedata.normalize("NFKC", heading[:200]).strip()
    bracketed, suffixed = (pattern.fullmatch(text) for pattern in _LABELLED)
    if bracketed and key(bracketed[1]) in names:
        return _Column(heading, names[key(bracketed[1])], _unit_in(bracketed[2]))
    if suffixed and key(suffixed[1]) in names and unit_key(suffixed[2]) in _ANY_UNIT:
        return _Column(heading, names[key(suffixed[1])], suffixed[2])
    return _Column(heading, names[key(text)], None) if key(text) in names else None


def _best_sheet(holder: type, path: Path, notices: list[Message]) -> Cells:
    def is_heading(text: str) -> bool:
        return _match(holder, text) is not None

    sheets = read_sheets(path, inputs_of(holder), notices, is_heading)
    hits = [count_headings(cells.table.columns, is_heading) for cells in sheets]
    best = sheets[hits.index(max(hits))]
    if others := [str(cells.sheet) for cells in sheets if cells is not best]:
        notices.append(message("notice.sheets_left_out", file=path.name, sheets=listing(others)))
    return best


def _columns(holder: type, cells: Cells, file: str, notices: list[Message]) -> list[_Column]:
    columns: dict[str, _Column] = {}
    unused = []
    for heading in cells.table.columns:
        # The reader numbers a heading that comes twice.
        column = _match(holder, re.sub(r" \(\d+\)$", "", heading))
        if column is None:
            unused.append(heading[:40])
        elif column.expected.name in columns:
            raise TaramaError("column_repeated", file=file, column=column.expected.name)
        else:
            columns[column.expected.name] = replace(column, heading=heading)
            if column.unit and column.expected.range:
                with _blaming(message("check.heading", file=file, column=heading)):
                    unit_factor(column.expected, column.unit)
    missing = [name for name, each in inputs_of(holder).items() if each.is_required and name not in columns]
    if missing or not columns:
        wanted, found = ", ".join(missing or inputs_of(holder)), [name[:40] for name in cells.table.columns]
        raise TaramaError("check_columns_missing", file=file, missing=wanted, found=listing(found, 24))
    if unused:
        notices.append(message("notice.columns_unused", file=file, columns=listing(unused, 20)))
    return list(columns.values())


def _unit_in(text: str | None) -> str | None:
    return (text or "").strip(" ()[]-–") or None


def _is_row_of_units(row: Sequence[str | None]) -> bool:
    return any(row) and {unit_key(label) for label in map(_unit_in, row) if label} <= _ANY_UNIT


def _refuse_fractions(columns: Sequence[_Column], rows: Sequence[Sequence[str | None]], file: str) -> None:
    """A spreadsheet holds a cell that shows 53% as 0.53, and that must not pass for half a per cent."""
    shares = [
        text.strip()
        for place, column in enumerate(columns)
        if column.expected.unit == "%" and column.unit in (None, "%")
        for row in rows
        if (text := row[place]) and re.search("[1-9]", text)
    ]
    if shares and all(re.fullmatch(r"0?[.,]\d+|1([.,]0*)?", share) for share in shares):
        raise TaramaError("shares_look_like_fractions", file=file)
