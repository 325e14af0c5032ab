"""Write a zipped shapefile. Its table holds names of 10 bytes and texts of 254."""

import re
import zipfile
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import polars as pl

from tarama.core.errors import TaramaError
from tarama.core.messages import listing, message
from tarama.core.short_names import LONG_NAMES, SHORT_NAMES
from tarama.writers.features import Features
from tarama.writers.field_names import OUR_COLUMNS, cut, free_name, tell_renamed
from tarama.writers.formats import Target
from tarama.writers.gdal_layer import WaitingLayer
from tarama.writers.qgis_style import qgis_style

NAME_BYTES = 10
TEXT_BYTES = 254
MOST_FIELDS = 255
MOST_TABLE_BYTES = 2**31 - 1
_NUMBER_BYTES = 24


def write_shapefile(features: Features, target: Target, path: Path) -> None:
    layer = WaitingLayer(features, target, path.parent)
    names = _short_names(layer.columns)
    tell_renamed(names, target)
    widths, too_long = _measure(layer)
    row_bytes = sum(widths.get(place, _NUMBER_BYTES) for place in range(len(names)))
    if len(names) > MOST_FIELDS or layer.rows * row_bytes > MOST_TABLE_BYTES:
        raise TaramaError("too_much_for_shapefile", fields=MOST_FIELDS)
    if too_long:
        columns = listing([layer.columns[place][:40] for place in too_long])
        target.notice(
            "notice.text_cut_for_shapefile", count=too_long.total(), columns=columns, most=TEXT_BYTES
        )

    shapes = path.with_suffix(".shp")
    batches = (_with_texts_cut(batch, list(too_long)) for batch in layer.batches())
    layer.write(shapes, list(names.values()), batches, widths, driver="ESRI Shapefile", encoding="UTF-8")
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for part in (shapes.with_suffix(ending) for ending in (".shp", ".shx", ".dbf", ".prj", ".cpg")):
            archive.write(part, part.name)
        archive.writestr(f"{shapes.stem}.qml", qgis_style(features, target.language))
        archive.writestr("README.txt", _read_me(features, target, names))


def _short_names(columns: Sequence[str]) -> dict[str, str]:
    """A user's column never takes a name that would be read back as one of ours."""
    names: dict[str, str] = {}
    for column in columns:
        if column in OUR_COLUMNS:
            names[column] = SHORT_NAMES.get(column, column)
        else:
            wanted = re.sub(r"[\s:]", "_", column)
            names[column] = free_name(wanted, [*OUR_COLUMNS, *LONG_NAMES, *names.values()], NAME_BYTES)
    return names


def _measure(layer: WaitingLayer) -> tuple[dict[int, int], Counter[int]]:
    """By the place of each text column: its width, and how many of its texts do not fit."""
    widths: dict[int, int] = {}
    too_long: Counter[int] = Counter()
    for batch in layer.batches():
        for place, column in enumerate(batch):
            if column.dtype == pl.String:
                sizes = column.str.len_bytes().drop_nulls()
                widths[place] = min(max(widths.get(place, 1), *sizes.top_k(1), 1), TEXT_BYTES)
                too_long[place] += int((sizes > TEXT_BYTES).sum())
    return widths, +too_long


def _with_texts_cut(batch: pl.DataFrame, places: list[int]) -> pl.DataFrame:
    columns = (batch.to_series(place) for place in places)
    return batch.with_columns(
        pl.Series(column.name, [text and cut(text, TEXT_BYTES) for text in column], pl.String)
        for column in columns
    )


def _read_me(features: Features, target: Target, names: dict[str, str]) -> str:
    """An import reads the list of names back: see readers/shapefile_names.py."""
    lines = [
        features.description(target.language),
        *(notice.text(target.language) for notice in target.notices),
        "",
        message("export.short_names").text(target.language),
        *(f"{name:<{NAME_BYTES}}  {column}" for column, name in names.items() if name != column),
    ]
    return "".join(f"{line}\r\n" for line in lines)
