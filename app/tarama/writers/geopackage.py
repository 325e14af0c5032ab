"""Write a GeoPackage that QGIS opens in our colours."""

from pathlib import Path

import pyarrow as pa
from pyogrio.raw import write_arrow

from tarama.writers.features import Features
from tarama.writers.field_names import distinct_names, free_name
from tarama.writers.formats import Target
from tarama.writers.gdal_layer import WaitingLayer
from tarama.writers.qgis_style import qgis_style


def write_geopackage(features: Features, target: Target, path: Path) -> None:
    layer = WaitingLayer(features, target, path.parent)
    names = distinct_names(layer.columns, target)
    shape, description = free_name("geom", names), features.description(target.language)
    layer.write(
        path,
        names,
        driver="GPKG",
        # GDAL before 3.7.1 warns of any version later than this.
        dataset_options={"VERSION": "1.2"},
        layer_options={"FID": free_name("fid", names), "GEOMETRY_NAME": shape, "DESCRIPTION": description},
    )
    # The table in which QGIS itself saves a layer's default style.
    style = {
        "f_table_catalog": "",
        "f_table_schema": "",
        "f_table_name": features.noun,
        "f_geometry_column": shape,
        "styleName": features.noun,
        "styleQML": qgis_style(features, target.language),
        "styleSLD": "",
        "useAsDefault": True,
        "description": description,
        "owner": "",
        "ui": "",
    }
    row = pa.Table.from_pylist([style]).append_column("update_time", pa.nulls(1, pa.timestamp("ms", "UTC")))
    write_arrow(row, path, layer="layer_styles", driver="GPKG", layer_options={"FID": "id"})
