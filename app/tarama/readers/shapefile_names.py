"""Give a shapefile's fields their full names back."""

import zipfile
from collections.abc import Sequence
from pathlib import Path

from tarama.core.export_columns import SURVEY_ID
from tarama.core.short_names import long_names
from tarama.readers.zip_faults import ZIP_FAULTS

_NAME_WIDTH = 10
_MOST_BYTES = 1_000_000


def full_names(path: Path, fields: Sequence[str]) -> dict[str, str]:
    """Ours are fixed. Those of the user's own columns are listed in the README of our export."""
    names = long_names(fields)
    for line in _read_me(path) if SURVEY_ID in fields else ():
        short, full = line[:_NAME_WIDTH].rstrip(), line[_NAME_WIDTH:]
        is_free = short not in names and full.strip() not in ("", *fields, *names.values())
        if short in fields and full.startswith("  ") and is_free:
            names[short] = full.strip()
    return names


def _read_me(path: Path) -> list[str]:
    try:
        with zipfile.ZipFile(path) as archive, archive.open("README.txt") as text:
            return text.read(_MOST_BYTES).decode().splitlines()
    except (KeyError, OSError, *ZIP_FAULTS):
        return []
