"""The one place where a file's bytes become text."""

import codecs
from pathlib import Path

from tarama.core.errors import TaramaError
from tarama.core.limits import check_file
from tarama.core.messages import Message, message

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
SPREADSHEET_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_utf8(path: Path, notices: list[Message]) -> bytes:
    return as_utf8(read_bytes(path), path.name, notices)


def read_bytes(path: Path) -> bytes:
    check_file(path)
    try:
        return path.read_bytes()
    except OSError as error:
        raise TaramaError("file_unreadable", file=path, cause=error.strerror) from error


def as_utf8(content: bytes, file: str, notices: list[Message]) -> bytes:
    """The text as UTF-8, with no byte-order mark and with one kind of line end."""
    if content.startswith(SPREADSHEET_MARKS):
        raise TaramaError("not_text", file=file)
    try:
        content = _recode(content, file, notices)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise TaramaError("bad_encoding", file=file, line=line) from error
    if b"\x00" in content:
        raise TaramaError("not_text", file=file)
    while content.startswith(codecs.BOM_UTF8):
        content = content.removeprefix(codecs.BOM_UTF8)
    content = content.removesuffix(b"\x1a")  # `copy a.csv + b.csv` on Windows ends the file with it.
    if not content or content.isspace():
        raise TaramaError("file_empty", file=file)
    return content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _unmarked_utf16(content: bytes) -> str | None:
    """In Latin text, nearly every other byte is zero."""
    even, odd = content[0:200:2], content[1:200:2]
    for encoding, low, high in (("utf-16-le", even, odd), ("utf-16-be", odd, even)):
        if high.count(0) > len(high) / 2 and 0 not in low:
            return encoding
    return None


def _recode(content: bytes, name: str, notices: list[Message]) -> bytes:
    if encoding := next((encoding for mark, encoding in _MARKS.items() if content.startswith(mark)), None):
        return content.decode(encoding).encode()
    if encoding := _unmarked_utf16(content):
        return content.decode(encoding).encode()
    if content.isascii():
        return content
    try:
        content.decode()
    except UnicodeDecodeError:
        # Some sound UTF-8 among the faults means a damaged or mixed file, which cp1254 would garble.
        if any(letter.encode() in content for letter in "çğıöşüİ\ufeff"):
            raise
        content = content.decode("cp1254").encode()
        notices.append(message("notice.read_as_cp1254", file=name))
    return content
