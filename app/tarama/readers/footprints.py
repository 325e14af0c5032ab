"""Read the outlines of buildings."""

from pathlib import Path

import polars as pl

from tarama.core.errors import TaramaError
from tarama.core.messages import Message, message
from tarama.geo.footprint import Footprint, name_by_shape
from tarama.geo.repair import polygons_of
from tarama.readers.layers import find_field, read_layer

MAX_ID_LENGTH = 200


def read_footprints(path: Path, id_field: str | None, notices: list[Message]) -> list[Footprint]:
    layer = read_layer(path, (), notices)
    rows = layer.cells.row_numbers
    if not layer.geometries:
        raise TaramaError("no_rows", file=path.name)

    outlines = []
    for row, geometry in zip(rows, layer.geometries, strict=True):
        outline = polygons_of(geometry) if geometry else None
        if outline is None:
            raise TaramaError("not_a_footprint", file=path.name, row=row)
        outlines.append(outline)
    if repaired := sum(not geometry.is_valid for geometry in layer.geometries if geometry):
        notices.append(message("notice.footprints_repaired", count=repaired))

    if id_field is None:
        footprints = name_by_shape(outlines)
        if len(footprints) < len(outlines):
            notices.append(message("notice.footprints_repeated", count=len(outlines) - len(footprints)))
        return footprints

    column = find_field(layer.cells.table, id_field, ("id",), path.name)
    given = layer.cells.table[column] if column else pl.Series(layer.feature_ids, dtype=pl.String)
    ids = given.str.strip_chars().fill_null("")
    unusable = ~ids.is_first_distinct() | ~ids.str.len_chars().is_between(1, MAX_ID_LENGTH)
    if unusable.any():
        raise TaramaError(
            "footprint_id_unusable", file=path.name, row=rows.filter(unusable)[0], field=column or id_field
        )
    return [Footprint(name, outline) for name, outline in zip(ids, outlines, strict=True)]
