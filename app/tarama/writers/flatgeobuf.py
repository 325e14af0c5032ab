"""Write FlatGeobuf."""

from pathlib import Path

from tarama.writers.features import Features
from tarama.writers.field_names import distinct_names
from tarama.writers.formats import Target
from tarama.writers.gdal_layer import WaitingLayer


def write_flatgeobuf(features: Features, target: Target, path: Path) -> None:
    layer = WaitingLayer(features, target, path.parent)
    options = {
        # The index has no place for a feature without a shape.
        "SPATIAL_INDEX": "NO" if layer.shapeless else "YES",
        "TITLE": features.title(target.language),
        "DESCRIPTION": features.description(target.language),
    }
    layer.write(path, distinct_names(layer.columns, target), driver="FlatGeobuf", layer_options=options)
