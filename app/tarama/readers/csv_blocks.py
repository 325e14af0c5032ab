"""Cut the body of a delimited file into blocks of regular rows, which Polars cannot misread.

A regular row has exactly the header's cells, and quotation marks only around whole cells. Polars pads a short
row in silence, and guesses at a stray mark. So Python's reader takes any block that has another kind of row,
and writes it out again.
"""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from tarama.core.errors import TaramaError
from tarama.core.limits import check_rows
from tarama.core.messages import Message, listing, message
from tarama.core.progress import report
from tarama.readers import text

_QUOTE, _NEWLINE = b'"\n'
_LISTED_ROWS = 20


@dataclass
class Body:
    file: str
    delimiter: str
    width: int
    first_row: int
    rows: int = 0
    has_quotes: bool = False
    _first_with_width: dict[int, int] = field(default_factory=dict)
    _short_rows: list[str] = field(default_factory=list)

    def blocks(self, rest: bytes, pieces: Iterator[bytes], notices: list[Message]) -> Iterator[bytes]:
        """`rest` and then `pieces` hold whole lines. A row with a quoted line break may lie in several."""
        content = re.compile(rb'[^\s"%s]' % re.escape(self.delimiter.encode()))
        while block := rest if len(rest) > text.PIECE_BYTES // 2 else rest + next(pieces, b""):
            block = block if block.endswith(b"\n") else block + b"\n"
            self.has_quotes |= b'"' in block
            rows, size = _regular_rows(block, ord(self.delimiter), self.width)
            if rows:
                if content.search(block, 0, size):
                    self._first_with_width.setdefault(self.width, self.first_row + self.rows)
                self.rows += rows
                check_rows(self.rows, self.file)
                yield block[:size]
                rest = block[size:]
            else:
                lines = _Lines(block, pieces)
                yield from self._rewritten(lines)
                rest = lines.rest()
            report("reading", self.rows)
        self._judge_widths(notices)

    def _rewritten(self, lines: "_Lines") -> Iterator[bytes]:
        reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=True)
        while not lines.is_past_block():
            out = io.StringIO()
            writer = csv.writer(out, delimiter=self.delimiter, lineterminator="\n")
            size = 0
            # Padding can make short rows many times their size.
            while size < text.PIECE_BYTES and not lines.is_past_block():
                try:
                    size += writer.writerow(self._fitted(next(reader)))
                except csv.Error as error:
                    raise TaramaError("bad_quotes", file=self.file, row=self.first_row + self.rows) from error
                self.rows += 1
            check_rows(self.rows, self.file)
            yield out.getvalue().encode()

    def _fitted(self, row: list[str]) -> list[str]:
        number = self.first_row + self.rows
        if any(map(str.strip, row[self.width :])):
            raise TaramaError("row_too_long", file=self.file, row=number, found=len(row), expected=self.width)
        if any(map(str.strip, row)):
            self._first_with_width.setdefault(len(row), number)
            if len(row) < self.width and len(self._short_rows) < _LISTED_ROWS:
                self._short_rows.append(str(number))
        return row[: self.width] + [""] * (self.width - len(row))

    def _judge_widths(self, notices: list[Message]) -> None:
        # Some programs end every row with a delimiter. In only some rows, it means that cells have shifted.
        if (widest := max(self._first_with_width, default=0)) > self.width:
            widths = {"file": self.file, "found": widest, "expected": self.width}
            if len(self._first_with_width) > 1:
                raise TaramaError("row_too_long", row=self._first_with_width[widest], **widths)
            notices.append(message("notice.long_rows", **widths))
        if self._short_rows:
            notices.append(message("notice.short_rows", file=self.file, rows=listing(self._short_rows)))


class _Lines:
    """The lines of a block, and of later pieces for as long as its last row needs them."""

    def __init__(self, block: bytes, pieces: Iterator[bytes]) -> None:
        self._source, self._pieces, self._left = io.BytesIO(block), pieces, len(block)

    def __iter__(self) -> Iterator[str]:
        while True:
            for line in self._source:
                self._left -= len(line)
                yield line.decode()
            if not (piece := next(self._pieces, b"")):
                return
            self._source = io.BytesIO(piece)

    def is_past_block(self) -> bool:
        return self._left <= 0

    def rest(self) -> bytes:
        return self._source.read()


def _regular_rows(block: bytes, delimiter: int, width: int) -> tuple[int, int]:
    """How many rows end in the block, and their size in bytes. No rows, unless all of them are regular."""
    data = np.frombuffer(block, np.uint8)
    ends = np.flatnonzero(data == _NEWLINE)
    is_delimiter = data == delimiter
    if _QUOTE in block:
        quotes = np.flatnonzero(data == _QUOTE)
        ends = ends[np.searchsorted(quotes, ends) % 2 == 0]
        quotes = quotes[quotes < (ends[-1] if ends.size else 0)]
        # Before the block's first byte, this finds its last, which is a line end as well.
        outer = np.concatenate([data[quotes[::2] - 1], data[quotes[1::2] + 1]])
        if not ((outer == delimiter) | (outer == _NEWLINE) | (outer == _QUOTE)).all():
            return 0, 0
        is_quoted = np.arange(len(quotes) + 1) % 2 == 1
        is_delimiter &= ~np.repeat(is_quoted, np.diff(quotes, prepend=0, append=len(data)))
    # With one column, Polars cannot tell a blank cell from a blank line.
    if not ends.size or width < 2:
        return 0, 0
    is_delimiter = is_delimiter[: ends[-1] + 1]
    # Counting in the smallest type is fastest. A count that wraps round is too high, so the total shows it.
    kind = np.min_scalar_type(width)
    counts = np.add.reduceat(is_delimiter.view(np.uint8), np.append(0, ends[:-1] + 1), dtype=kind)
    if (counts != width - 1).any() or np.count_nonzero(is_delimiter) != len(ends) * (width - 1):
        return 0, 0
    return len(ends), len(is_delimiter)
