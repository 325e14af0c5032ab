"""Read the outlines of buildings."""

from pathlib import Path

from tarama.core.errors import TaramaError
from tarama.core.messages import Message, listing, message
from tarama.core.turkish import fold_name
from tarama.geo.footprint import Footprint, name_by_shape
from tarama.geo.repair import polygons_of
from tarama.readers.geojson import read_geojson

MAX_ID_LENGTH = 200


def read_footprints(path: Path, id_field: str | None, notices: list[Message]) -> list[Footprint]:
    if path.suffix.lower() not in (".geojson", ".json"):
        raise TaramaError("unknown_input_format", file=path.name, formats=".geojson, .json")
    layer = read_geojson(path, (), notices)
    if not layer.geometries:
        raise TaramaError("no_rows", file=path.name)

    outlines = []
    for row, geometry in enumerate(layer.geometries, start=1):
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

    table = layer.cells.table
    column = next((name for name in table.columns if fold_name(name) == fold_name(id_field)), None)
    if column is None:
        raise TaramaError("field_not_found", file=path.name, field=id_field, found=listing(table.columns, 20))
    ids = table[column].str.strip_chars().fill_null("")
    unusable = ~ids.is_first_distinct() | ~ids.str.len_chars().is_between(1, MAX_ID_LENGTH)
    if unusable.any():
        raise TaramaError(
            "footprint_id_unusable", file=path.name, row=unusable.arg_true()[0] + 1, field=column
        )
    return [Footprint(name, outline) for name, outline in zip(ids, outlines, strict=True)]
