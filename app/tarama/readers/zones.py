"""Read polygons of soil classes or seismic zones."""

import re
from collections.abc import Sequence
from pathlib import Path

import polars as pl
import shapely

from screening_rules.catalogue import QUESTIONS, Value
from tarama.core.errors import TaramaError
from tarama.core.messages import Message, listing, message
from tarama.core.turkish import fold, fold_name
from tarama.geo.hazard_layers import SOIL_COLUMNS, Zone
from tarama.geo.repair import repair_all
from tarama.readers.layers import Layer, find_field, read_layer

# With the ten letters that a shapefile leaves of the longer ones.
SOIL_FIELDS = (
    *("site_class", "soil_class", "zemin_sinifi", "zemin_sini", "zeminsinif", "zem_sinif"),
    *("yerel_zemin_sinifi", "yerel_zemi"),
)
SEISMIC_FIELDS = ("seismic_zone", "seismic_zo", "seism_zone", "deprem_bolgesi", "deprem_bol", "derece")
SOIL = re.compile(r"(?:zemin sinifi:? ?)?z[ -]?([a-f1-4])(?: sinifi)?")
SEISMIC = re.compile(r"([1-5])(?:[.,]0+)?\.? ?(?:derece|bolge)?(?: deprem bolgesi)?")
ROMAN = re.compile(r"(i{1,3}|iv|v)\.? ?derece(?: deprem bolgesi)?")
ROMAN_NUMBERS = ("i", "ii", "iii", "iv", "v")
# Every phone keeps a copy.
HEAVY_VERTICES = 1_000_000


def read_soil(
    path: Path,
    notices: list[Message],
    *,
    field: str | None = None,
    crs: str | None = None,
    layer: str | None = None,
) -> list[Zone]:
    """Each field of soil classes, and the seismic zones too if the file has them."""
    shapes = read_layer(path, (), notices, crs=crs, layer=layer)
    table = shapes.cells.table
    if field:
        fields = [str(find_field(table, field, (), path.name))]
    else:
        fields = _named(table, SOIL_FIELDS) or [c.name for c in table if _looks_like_soil(c)]
        fields += _named(table, SEISMIC_FIELDS)
    # A soil map's own 1 to 4 must not pass for seismic zones.
    return _zones(shapes, {name: fold_name(name) in SEISMIC_FIELDS for name in fields}, path.name, notices)


def seismic_zones(shapes: Layer, field: str | None, file: str, notices: list[Message]) -> list[Zone]:
    name = find_field(shapes.cells.table, field, (*SEISMIC_FIELDS, "zone", "bolge"), file)
    return _zones(shapes, {name: True} if name else {}, file, notices)


def _zones(shapes: Layer, is_seismic: dict[str, bool], file: str, notices: list[Message]) -> list[Zone]:
    table, rows = shapes.cells.table, shapes.cells.row_numbers
    if rows.is_empty():
        raise TaramaError("no_rows", file=file)
    fields = [name for name in is_seismic if table[name].count()]
    if not fields:
        raise TaramaError(
            "zone_field_unknown", file=file, found=listing(table.columns, 20), choices=table.columns
        )
    boundaries, repaired = repair_all(shapes.geometries)

    zones: list[Zone] = []
    field_of: dict[str, str] = {}
    used_rows = set()
    for name in fields:
        for row, text, boundary in zip(rows, table[name], boundaries, strict=True):
            if not (text and text.strip()):
                continue
            if (found := _seismic(text) if is_seismic[name] else _soil(text)) is None:
                code = "bad_seismic_zone" if is_seismic[name] else "bad_soil_class"
                raise TaramaError(code, file=file, row=row, field=name, value=text[:40])
            column, value = found
            if field_of.setdefault(column, name) != name:
                both = [field_of[column], name]
                raise TaramaError("zone_field_unknown", file=file, found=listing(both), choices=both)
            # The 1996 map has a fifth zone, which Table A.2 does not.
            if boundary is not None and value != 5:
                zones.append(Zone(column, value, boundary))
                used_rows.add(row)
    if not zones:
        raise TaramaError("no_zones", file=file)

    for column, name in field_of.items():
        notices.append(message("notice.zone_field", field=name, column=column))
    if repaired:
        numbers = listing([str(rows[index]) for index in repaired], 50)
        notices.append(message("notice.zones_repaired", count=len(repaired), rows=numbers))
    if left_out := [str(row) for row in rows if row not in used_rows]:
        notices.append(message("notice.zones_left_out", count=len(left_out), rows=listing(left_out, 20)))
    if shapely.get_num_coordinates([zone.boundary for zone in zones]).sum() > HEAVY_VERTICES:
        notices.append(message("notice.zones_heavy"))
    return zones


def _named(table: pl.DataFrame, usual: Sequence[str]) -> list[str]:
    return [column for column in table.columns if fold_name(column) in usual]


def _looks_like_soil(column: pl.Series) -> bool:
    texts = column.drop_nulls().unique()
    return 2 * sum(_soil(text) is not None for text in texts) > len(texts)


def _soil(text: str) -> tuple[str, Value] | None:
    """The value tells the edition: ZA to ZF are 2019's, and Z1 to Z4 are 2013's."""
    if not (match := SOIL.fullmatch(fold(text))):
        return None
    value = f"Z{match[1].upper()}"
    return next((column, value) for column in SOIL_COLUMNS if value in QUESTIONS[column].values())


def _seismic(text: str) -> tuple[str, Value] | None:
    if match := SEISMIC.fullmatch(fold(text)):
        return "seismic_zone", int(match[1])
    # Without "derece", I to IV would be Annex A's hazard zones, which are another thing.
    if match := ROMAN.fullmatch(fold(text)):
        return "seismic_zone", ROMAN_NUMBERS.index(match[1]) + 1
    return None
