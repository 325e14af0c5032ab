"""Read the boundaries of areas."""

import re
import unicodedata
from pathlib import Path

import numpy as np
import polars as pl

from screening_rules.hazard import SITE_COLUMNS
from tarama.core.errors import TaramaError
from tarama.core.messages import Message, listing, message
from tarama.core.short_names import long_names
from tarama.geo.area import Area
from tarama.geo.repair import repair_all
from tarama.readers.checking import clean_rows
from tarama.readers.layers import WKT_FIELDS, Layer, find_field, read_layer

USUAL_ID_FIELDS = ("area_id", "id", "mahalle_id", "mahalle_kodu", "objectid", "fid")
USUAL_NAME_FIELDS = (
    *("name", "area_name", "mahalle_adi", "mahalle_ad", "mahalleadi", "mah_adi", "mahalle", "adi", "ad"),
    *("neighbourhood", "neighborhood"),
)
# Not `districtName`: where a file has it beside `townId`, it is a semt, which is smaller.
USUAL_DISTRICT_FIELDS = (
    *("district", "ilce_adi", "ilce_ad", "ilceadi", "ilce", "town", "townname"),
    *("ilce_id", "ilce_kodu", "townid"),
)
KNOWN_FIELDS = (*SITE_COLUMNS, "building_count")
# A GIS writes 1250 as 1250.0. Three decimals would be a thousands mark, which is refused.
BUILDING_COUNT = re.compile(r"([0-9]{1,8})([.,]00?)?")


def read_areas(
    path: Path,
    id_field: str | None,
    name_field: str | None,
    notices: list[Message],
    *,
    district_field: str | None = None,
    crs: str | None = None,
    layer: str | None = None,
) -> list[Area]:
    shapes, file = read_layer(path, KNOWN_FIELDS, notices, crs=crs, layer=layer), path.name
    table, rows = shapes.cells.table, shapes.cells.row_numbers
    table = table.rename(long_names(table.columns))  # Our own shapefile's seism_zone and bldg_count.
    if rows.is_empty():
        raise TaramaError("no_rows", file=file)
    id_column = find_field(table, id_field, USUAL_ID_FIELDS, file)
    ids = _ids(shapes, id_column, file, notices)
    name_column = find_field(table, name_field, USUAL_NAME_FIELDS, file)
    name_column = name_column or _likely_names(table, id_column, file, notices)
    names = table[name_column].to_list() if name_column else ids
    district_column = find_field(table, district_field, USUAL_DISTRICT_FIELDS, file)
    hazards = clean_rows(table.select(c for c in SITE_COLUMNS if c in table), rows, file)

    areas = []
    boundaries, repaired = repair_all(shapes.geometries)
    for index, boundary in enumerate(boundaries):
        if boundary is None:
            raise TaramaError("not_a_polygon", file=file, row=rows[index])
        text = table["building_count"][index] if "building_count" in table else None
        count = _building_count(text, file, rows[index])
        hazard = {column.name: column[index] for column in hazards if column[index] is not None}
        district = plain_name(table[district_column][index]) if district_column else None
        areas.append(
            Area(ids[index], plain_name(names[index]) or ids[index], boundary, count, hazard, district)
        )
    if repaired:
        listed = listing([f"{areas[index].name} ({ids[index]})" for index in repaired], 100)
        notices.append(message("notice.repaired", count=len(repaired), areas=listed))
    return areas


def plain_name(text: str | None) -> str | None:
    """Lower-casing İ outside Turkish leaves a second dot on the i."""
    return unicodedata.normalize("NFC", " ".join((text or "").split())).replace("i\u0307", "i") or None


def _likely_names(
    table: pl.DataFrame, id_column: str | None, file: str, notices: list[Message]
) -> str | None:
    """The first field of words that tells the areas apart."""
    for column in table.drop(id_column or "", *KNOWN_FIELDS, *WKT_FIELDS, strict=False):
        if column.is_unique().all() and column.str.contains(r"^\s*\p{L}[^{}]{2,60}$").fill_null(False).all():
            notices.append(message("notice.name_field_taken", file=file, field=column.name))
            return column.name
    notices.append(message("notice.no_name_field", file=file, found=listing(table.columns)))
    return None


def _ids(layer: Layer, column: str | None, file: str, notices: list[Message]) -> list[str]:
    given = layer.cells.table[column].to_list() if column else layer.feature_ids
    if not column and not any(given):
        notices.append(message("notice.no_id_field", file=file))
        # An id settles a shared edge, so it must not depend on the order of the file.
        bounds = [geometry.bounds if geometry else () for geometry in layer.geometries]
        order = sorted(range(len(bounds)), key=bounds.__getitem__)
        return [str(place + 1) for place in np.argsort(order)]
    first_rows: dict[str, int] = {}
    for row, text in zip(layer.cells.row_numbers, given, strict=True):
        area_id = (text or "").strip()
        if not area_id:
            raise TaramaError("area_id_blank", file=file, row=row, field=column or "id")
        if area_id in first_rows:
            first = first_rows[area_id]
            raise TaramaError(
                "area_id_repeated", file=file, row=row, first=first, field=column or "id", id=area_id
            )
        first_rows[area_id] = row
    return list(first_rows)


def _building_count(text: str | None, file: str, row: int) -> int | None:
    digits = (text or "").strip()
    if not digits:
        return None
    if not (match := BUILDING_COUNT.fullmatch(digits)):
        raise TaramaError("bad_building_count", file=file, row=row, value=digits[:40])
    return int(match[1])
