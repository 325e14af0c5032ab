"""Write GeoParquet 1.1, a row group to a batch."""

import itertools
import json
from pathlib import Path

import pyarrow.parquet
from pyproj import CRS

from tarama.writers.features import Features
from tarama.writers.field_names import free_name
from tarama.writers.formats import WGS84, Target
from tarama.writers.projection import geometry_type, with_shapes


def write_geoparquet(features: Features, target: Target, path: Path) -> None:
    tables = (
        batch.with_columns(shapes.alias(free_name("geometry", batch.columns))).to_arrow()
        for batch, shapes in with_shapes(features, target)
    )
    first = next(tables)
    shape = first.column_names[-1]
    column: dict[str, object] = {"encoding": "WKB", "geometry_types": [geometry_type(features)]}
    if target.epsg != WGS84:  # Without one, readers take WGS84.
        column["crs"] = CRS.from_epsg(target.epsg).to_json_dict()
    geo = {"version": "1.1.0", "primary_column": shape, "columns": {shape: column}}
    metadata = {"geo": json.dumps(geo), "description": features.description(target.language)}
    with pyarrow.parquet.ParquetWriter(
        path, first.schema.with_metadata(metadata), compression="zstd"
    ) as file:
        for table in itertools.chain([first], tables):
            file.write_table(table)
