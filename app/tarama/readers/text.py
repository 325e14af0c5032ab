"""The one place where a file's bytes become text."""

import codecs
import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

import polars as pl

from tarama.core.errors import TaramaError, unreadable_file
from tarama.core.limits import MEGABYTE, check_file
from tarama.core.messages import Message, message

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
SPREADSHEET_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# Polars needs megabytes at a time to be quick. Decoding is quickest within the processor's cache.
PIECE_BYTES, SCAN_BYTES = 3 * MEGABYTE // 2, MEGABYTE // 4


def read_utf8(path: Path, notices: list[Message]) -> bytes:
    with opened(path) as source:
        return b"".join(utf8_pieces(source, path.name, notices))


def read_bytes(path: Path) -> bytes:
    with opened(path) as source:
        return source.read()


def as_utf8(content: bytes, file: str, notices: list[Message]) -> bytes:
    return b"".join(utf8_pieces(io.BytesIO(content), file, notices))


@contextmanager
def opened(path: Path) -> Iterator[BinaryIO]:
    check_file(path)
    try:
        with path.open("rb") as source:
            yield source if source.seekable() else io.BytesIO(source.read())
    except OSError as error:
        raise unreadable_file(path, error) from error


def utf8_pieces(source: BinaryIO, file: str, notices: list[Message]) -> Iterator[bytes]:
    """The text as UTF-8, in pieces of whole lines, with no byte-order mark and with one kind of line end.

    The whole file decides its encoding, so it is read twice.
    """
    encoding = _encoding(source, file, notices)
    pieces = _from_start(source, PIECE_BYTES)
    if encoding != "utf-8":
        pieces = (piece.encode() for piece in codecs.iterdecode(pieces, encoding))
    is_blank = True
    for number, piece in enumerate(_whole_lines(pieces)):
        while not number and piece.startswith(codecs.BOM_UTF8):
            piece = piece.removeprefix(codecs.BOM_UTF8)
        # `copy a.csv + b.csv` on Windows ends the file with it. Every other piece ends with a line end.
        if piece := piece.removesuffix(b"\x1a"):
            is_blank = is_blank and piece.isspace()
            yield piece.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in piece else piece
    if is_blank:
        raise TaramaError("file_empty", file=file)


def _from_start(source: BinaryIO, size: int) -> Iterator[bytes]:
    source.seek(0)
    return iter(lambda: source.read(size), b"")


def _whole_lines(pieces: Iterator[bytes]) -> Iterator[bytes]:
    held: list[bytes] = []
    for piece in pieces:
        # A carriage return at the very end may be half of a line end.
        if end := piece.rfind(b"\n") + 1 or piece.rfind(b"\r", 0, -1) + 1:
            yield b"".join([*held, memoryview(piece)[:end]])
            held = []
        held.append(piece[end:])
    yield b"".join(held)


def _unmarked_utf16(content: bytes) -> str | None:
    """In Latin text, nearly every other byte is zero."""
    even, odd = content[0:200:2], content[1:200:2]
    for encoding, low, high in (("utf-16-le", even, odd), ("utf-16-be", odd, even)):
        if high.count(0) > len(high) / 2 and 0 not in low:
            return encoding
    return None


def _encoding(source: BinaryIO, file: str, notices: list[Message]) -> str:
    top = source.read(200)
    if top.startswith(SPREADSHEET_MARKS):
        raise TaramaError("not_text", file=file)
    marked = next((encoding for mark, encoding in _MARKS.items() if top.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(top) or "utf-8"
    if encoding == "utf-8" and _is_plain_utf8(source):
        return encoding
    fault, has_zero = _try_decoding(source, encoding)
    # Some sound UTF-8 among the faults means a damaged or mixed file, which cp1254 would garble.
    if fault is not None and encoding == "utf-8" and not _has_turkish_utf8(source):
        encoding = "cp1254"
        fault, has_zero = _try_decoding(source, encoding)
    if fault is not None:
        raise TaramaError("bad_encoding", file=file, line=_line_at(source, fault))
    if encoding == "cp1254":
        notices.append(message("notice.read_as_cp1254", file=file))
    if has_zero:
        raise TaramaError("not_text", file=file)
    return encoding


def _is_plain_utf8(source: BinaryIO) -> bool:
    """Valid, and with no NUL. Polars checks that four times as fast as Python decodes."""
    try:
        for piece in _whole_lines(_from_start(source, SCAN_BYTES)):
            if 0 in piece:
                return False
            if not piece.isascii():
                pl.Series([piece], dtype=pl.Binary).cast(pl.String)
    except pl.exceptions.PolarsError:
        return False
    return True


def _try_decoding(source: BinaryIO, encoding: str) -> tuple[int | None, bool]:
    """The place of the first byte that cannot be read, and whether the text holds a NUL."""
    decoder, has_zero = codecs.getincrementaldecoder(encoding)(), False
    try:
        for piece in _from_start(source, SCAN_BYTES):
            characters = decoder.decode(piece)
            has_zero |= "\x00" in characters if encoding.startswith(("utf-16", "utf-32")) else 0 in piece
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        return source.tell() - len(error.object) + error.start, has_zero
    return None, has_zero


def _has_turkish_utf8(source: BinaryIO) -> bool:
    letters, piece = [letter.encode() for letter in "çğıöşüİ\ufeff"], b""
    for more in _from_start(source, SCAN_BYTES):
        piece = piece[-2:] + more
        # One byte is far quicker to look for, and Turkish in cp1254 has none of the first bytes.
        if any(letter[0] in piece and letter in piece for letter in letters):
            return True
    return False


def _line_at(source: BinaryIO, place: int) -> int:
    pieces = zip(range(place, 0, -SCAN_BYTES), _from_start(source, SCAN_BYTES), strict=False)
    return 1 + sum(piece.count(b"\n", 0, left) for left, piece in pieces)
