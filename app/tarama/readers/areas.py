"""Read the boundaries of areas."""

import re
from pathlib import Path

import numpy as np

from screening_rules.hazard import SITE_COLUMNS
from tarama.core.errors import TaramaError
from tarama.core.messages import Message, listing, message
from tarama.geo.area import Area
from tarama.geo.repair import polygons_of
from tarama.readers.checking import clean_rows
from tarama.readers.geojson import Layer, parse_geojson
from tarama.readers.layers import find_field, read_layer
from tarama.readers.text import as_utf8

USUAL_ID_FIELDS = ("area_id", "id", "mahalle_id", "mahalle_kodu", "objectid", "fid")
USUAL_NAME_FIELDS = ("name", "area_name", "mahalle_adi", "mahalle", "adi", "ad")
KNOWN_FIELDS = (*SITE_COLUMNS, "building_count")
# A GIS writes 1250 as 1250.0. Three decimals would be a thousands mark, which is refused.
BUILDING_COUNT = re.compile(r"([0-9]{1,8})([.,]00?)?")


def read_areas(
    path: Path, id_field: str | None, name_field: str | None, notices: list[Message]
) -> list[Area]:
    return _areas(read_layer(path, KNOWN_FIELDS, notices), path.name, id_field, name_field, notices)


def parse_areas(
    content: bytes, id_field: str | None, name_field: str | None, notices: list[Message]
) -> list[Area]:
    """Areas from uploaded GeoJSON."""
    layer = parse_geojson(as_utf8(content, "GeoJSON", notices), KNOWN_FIELDS, "GeoJSON")
    return _areas(layer, "GeoJSON", id_field, name_field, notices)


def _areas(
    layer: Layer, file: str, id_field: str | None, name_field: str | None, notices: list[Message]
) -> list[Area]:
    table, rows = layer.cells.table, layer.cells.row_numbers
    if rows.is_empty():
        raise TaramaError("no_rows", file=file)
    ids = _ids(layer, find_field(table, id_field, USUAL_ID_FIELDS, file), file, notices)
    name_column = find_field(table, name_field, USUAL_NAME_FIELDS, file)
    if name_column is None:
        notices.append(message("notice.no_name_field", file=file, found=listing(table.columns)))
    names = table[name_column].to_list() if name_column else ids
    hazards = clean_rows(table.select(c for c in SITE_COLUMNS if c in table), rows, file)

    areas, repaired = [], []
    for index, geometry in enumerate(layer.geometries):
        boundary = polygons_of(geometry) if geometry else None
        if geometry is None or boundary is None:
            raise TaramaError("not_a_polygon", file=file, row=rows[index])
        name = " ".join((names[index] or "").split()) or ids[index]
        if not geometry.is_valid:
            repaired.append(f"{name} ({ids[index]})")
        count = table["building_count"][index] if "building_count" in table else None
        hazard = {column.name: column[index] for column in hazards if column[index] is not None}
        areas.append(Area(ids[index], name, boundary, _building_count(count, file, rows[index]), hazard))
    if repaired:
        notices.append(message("notice.repaired", count=len(repaired), areas=listing(repaired)))
    return areas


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
