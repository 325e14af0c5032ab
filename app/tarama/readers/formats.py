"""A file's format follows its extension."""

from pathlib import Path
from typing import Literal

from tarama.core.errors import TaramaError

_FORMATS: dict[str, Literal["csv", "geojson"]] = {
    ".csv": "csv",
    ".tsv": "csv",
    ".txt": "csv",
    ".geojson": "geojson",
    ".json": "geojson",
}


def input_format(path: Path) -> Literal["csv", "geojson"]:
    if path.suffix.lower() not in _FORMATS:
        raise TaramaError("unknown_input_format", file=path.name, formats=", ".join(_FORMATS))
    return _FORMATS[path.suffix.lower()]
