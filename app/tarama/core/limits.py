"""How much Tarama reads from one file. Each limit lies above what a city of two million buildings needs."""

import zipfile
from pathlib import Path

from tarama.core.errors import TaramaError, unreadable_file

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 4000 * MEGABYTE
MAX_UNPACKED_BYTES = 8000 * MEGABYTE
MAX_ROWS = 20_000_000  # Ten times İstanbul fits.
MAX_COLUMNS = 2000
MAX_VERTICES = 100_000_000
# Real tables pack to a hundredth at best; a zip bomb packs to a thousandth.
MAX_PACKING = 300
_HARMLESS_BYTES = 100 * MEGABYTE


def check_file(path: Path) -> None:
    """Refuse a file that is missing or too large, before any of it is read."""
    try:
        size = path.stat().st_size
    except OSError as error:
        raise unreadable_file(path, error) from error
    if size > MAX_FILE_BYTES:
        raise TaramaError("file_too_large", file=path.name, limit=MAX_FILE_BYTES // MEGABYTE)


def check_archive(archive: zipfile.ZipFile, file: str) -> None:
    """By the sizes that it declares. `zipfile` never unpacks a member past its own."""
    unpacked = sum(member.file_size for member in archive.infolist())
    packed = sum(member.compress_size for member in archive.infolist())
    if unpacked > min(MAX_UNPACKED_BYTES, max(_HARMLESS_BYTES, MAX_PACKING * packed)):
        limit = MAX_UNPACKED_BYTES // MEGABYTE
        raise TaramaError(
            "unpacks_too_large", file=file, size=unpacked // MEGABYTE, limit=limit, times=MAX_PACKING
        )


def check_rows(count: int, file: str) -> None:
    if count > MAX_ROWS:
        raise TaramaError("too_many_rows", file=file, limit=MAX_ROWS)


def check_columns(count: int, file: str) -> None:
    if count > MAX_COLUMNS:
        raise TaramaError("too_many_columns", file=file, limit=MAX_COLUMNS)


def check_vertices(count: int, file: str) -> None:
    if count > MAX_VERTICES:
        raise TaramaError("too_many_vertices", file=file, limit=MAX_VERTICES)
