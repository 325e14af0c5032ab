"""Read surveys from a GIS file, as a table with their positions."""

import dataclasses
from pathlib import Path

import polars as pl

from screening_rules.catalogue import QUESTIONS
from tarama.core.errors import TaramaError
from tarama.core.export_columns import SURVEY_ID
from tarama.core.messages import Message
from tarama.core.progress import counted
from tarama.readers.cells import Cells
from tarama.readers.gis.offers import GIS_SUFFIXES
from tarama.readers.layers import read_layer
from tarama.readers.shapefile_names import full_names
from tarama.readers.tables import TABLE_SUFFIXES

SAME_PLACE_DEGREES = 1e-6  # 10 cm


def read_points(path: Path, crs: str | None, name: str | None, notices: list[Message]) -> Cells:
    """A feature's geometry is its position; for a footprint, a point inside it."""

    if path.suffix.lower() not in GIS_SUFFIXES:
        formats = ", ".join((*TABLE_SUFFIXES, *GIS_SUFFIXES))
        raise TaramaError("not_a_survey_file", file=path.name, formats=formats)
    layer = read_layer(path, QUESTIONS, notices, crs=crs, layer=name)
    shapes = counted(layer.geometries, "reading", len(layer.geometries))
    points = [shape.representative_point() if shape else None for shape in shapes]
    table = layer.cells.table
    if path.suffix.lower() in (".zip", ".shp"):
        table = table.rename(full_names(path, table.columns))
    if path.suffix.lower() in (".kml", ".kmz") and table.columns[:2] == ["name", SURVEY_ID]:
        table = table.drop("name")  # The label that our own export gives each placemark.
    columns = table.to_dict()
    for column, axis in (("lon", "x"), ("lat", "y")):
        values = pl.Series(column, [repr(getattr(p, axis)) if p else None for p in points], pl.String)
        if column in columns:
            # Reprojecting there and back moves a point by a hair, which is no edit.
            moved = (columns[column].cast(pl.Float64, strict=False) - values.cast(pl.Float64)).abs()
            values = values.set((moved < SAME_PLACE_DEGREES).fill_null(False), None).fill_null(
                columns[column]
            )
        columns[column] = values
    return dataclasses.replace(layer.cells, table=pl.DataFrame(columns))
