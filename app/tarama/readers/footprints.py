"""Read the outlines of buildings."""

from pathlib import Path

import polars as pl

from tarama.core.errors import TaramaError
from tarama.core.messages import Message, listing, message
from tarama.geo.footprint import Footprint, name_by_shape
from tarama.geo.repair import repair_all
from tarama.readers.layers import find_field, read_layer

MAX_ID_LENGTH = 200


def read_footprints(
    path: Path,
    id_field: str | None,
    notices: list[Message],
    *,
    crs: str | None = None,
    layer: str | None = None,
) -> list[Footprint]:
    shapes = read_layer(path, (), notices, crs=crs, layer=layer)
    rows = shapes.cells.row_numbers
    if rows.is_empty():
        raise TaramaError("no_rows", file=path.name)

    polygons, repaired = repair_all(shapes.geometries)
    outlines = [polygon for polygon in polygons if polygon is not None]
    is_kept = pl.Series([polygon is not None for polygon in polygons])
    if not outlines:
        raise TaramaError("not_a_footprint", file=path.name, row=rows[0])
    if repaired:
        numbers = listing([str(row) for row in rows.gather(repaired[:51])], 50)
        notices.append(message("notice.footprints_repaired", count=len(repaired), rows=numbers))
    # A city's building layer nearly always has a few slivers and empty rows.
    if len(left_out := rows.filter(~is_kept)):
        numbers = listing([str(row) for row in left_out.head(51)], 50)
        notices.append(message("notice.footprints_left_out", count=len(left_out), rows=numbers))
    rows = rows.filter(is_kept)

    if id_field is None:
        footprints = name_by_shape(outlines)
        if len(footprints) < len(outlines):
            notices.append(message("notice.footprints_repeated", count=len(outlines) - len(footprints)))
        return footprints

    column = find_field(shapes.cells.table, id_field, ("id",), path.name)
    given = shapes.cells.table[column] if column else pl.Series(shapes.feature_ids, dtype=pl.String)
    ids = given.filter(is_kept).str.strip_chars().fill_null("")
    unusable = ~ids.is_first_distinct() | ~ids.str.len_chars().is_between(1, MAX_ID_LENGTH)
    if unusable.any():
        raise TaramaError(
            "footprint_id_unusable", file=path.name, row=rows.filter(unusable)[0], field=column or id_field
        )
    return [Footprint(name, outline) for name, outline in zip(ids, outlines, strict=True)]
