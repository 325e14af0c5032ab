"""Where a command's result goes. A file appears whole or not at all."""

import os
import re
import secrets
import sys
from collections.abc import Collection, Iterable
from pathlib import Path

from tarama.core.errors import TaramaError

_OTHER_SPELLINGS = {"json": "geojson", "htm": "html", "geoparquet": "parquet"}
# The C0 controls but tab and line feed, DEL, and the C1 controls in UTF-8.
_CONTROLS = re.compile(rb"[\x00-\x08\x0b-\x1f\x7f]|\xc2[\x80-\x9f]")


def output_format(path: Path | None, offered: Collection[str], inputs: Iterable[Path] = ()) -> str:
    """Checked before any work is done, so that a slip costs no time and no input."""
    if path is None:
        return "csv"
    extension = path.suffix.lower().removeprefix(".")
    file_format = _OTHER_SPELLINGS.get(extension, extension)
    if file_format == "shp" and "zip" in offered:
        raise TaramaError("shapefile_is_zipped", file=path.name)
    if file_format not in offered:
        raise TaramaError(
            "unknown_output_format", file=path.name, formats=", ".join(f".{f}" for f in offered)
        )
    if any(_is_same_file(source, path) for source in inputs):
        raise TaramaError("output_is_input", file=path)
    return file_format


def write_output(path: Path | None, chunks: Iterable[bytes]) -> None:
    if path is None:
        sys.stdout.buffer.writelines(map(_for_terminal, chunks) if sys.stdout.isatty() else chunks)
        sys.stdout.buffer.flush()
        return
    target = path.resolve()
    draft = target.with_name(f".tarama-{secrets.token_hex(6)}.part")
    try:
        try:
            with draft.open("xb") as file:
                file.writelines(chunks)
                file.flush()
                os.fsync(file.fileno())
            # SQLite would replay the old file's log over the new one.
            if target.with_name(f"{target.name}-wal").exists():
                raise TaramaError("output_is_open", file=path)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise TaramaError("cannot_write", file=path, cause=error.strerror) from error


def _is_same_file(source: Path, output: Path) -> bool:
    try:
        return source.samefile(output)
    except OSError:
        return False  # Reading or writing it will name the cause.


def _for_terminal(chunk: bytes) -> bytes:
    """Users' text must not act on a terminal."""
    return _CONTROLS.sub(lambda match: ascii(match[0].decode())[1:-1].encode(), chunk)
