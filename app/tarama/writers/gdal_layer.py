"""Hand batches to GDAL. They wait on disk first: a layer's fields are fixed before its first feature."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import polars as pl
import pyarrow as pa
from pyogrio.errors import DataLayerError, DataSourceError
from pyogrio.raw import write_arrow

from tarama.core.errors import TaramaError
from tarama.writers.features import Features
from tarama.writers.field_names import free_name
from tarama.writers.formats import Target
from tarama.writers.projection import geometry_type, with_shapes


class WaitingLayer:
    """Columns are kept by their place, since Polars would take some users' names for patterns."""

    def __init__(self, features: Features, target: Target, folder: Path) -> None:
        self.features, self.target = features, target
        self.files: list[Path] = []
        self.rows = self.shapeless = 0
        for batch, shapes in with_shapes(features, target):
            self.columns = batch.columns
            self.files.append(folder / f"{len(self.files)}.arrow")
            numbered = pl.DataFrame({str(place): values for place, values in enumerate([*batch, shapes])})
            numbered.write_ipc(self.files[-1], compression="zstd")
            self.rows += len(batch)
            self.shapeless += shapes.null_count()

    def batches(self) -> Iterator[pl.DataFrame]:
        """The last column is the shape."""
        return (pl.read_ipc(file.read_bytes()) for file in self.files)

    def write(
        self,
        path: Path,
        names: Sequence[str],
        batches: Iterator[pl.DataFrame] | None = None,
        widths: Mapping[int, int] | None = None,
        **options: Any,
    ) -> None:
        """`widths` are by the place of the column, and `options` are pyogrio's."""
        shape = free_name("geom", names)
        fields = [
            field.with_name(name).with_metadata(
                {"GDAL:OGR:width": str(widths[place])} if widths and place in widths else {}
            )
            for place, (field, name) in enumerate(
                zip(to_arrow(next(self.batches())).schema, [*names, shape], strict=True)
            )
        ]
        schema = pa.schema(fields)
        pieces = (
            piece
            for batch in batches or self.batches()
            for piece in pa.Table.from_arrays(to_arrow(batch).columns, schema=schema).to_batches()
        )
        try:
            write_arrow(
                pa.RecordBatchReader.from_batches(schema, pieces),
                path,
                layer=self.features.noun,
                geometry_name=shape,
                geometry_type=geometry_type(self.features),
                crs=f"EPSG:{self.target.epsg}",
                **options,
            )
        except (DataLayerError, DataSourceError) as error:
            raise TaramaError("export_failed", cause=error) from error


def to_arrow(batch: pl.DataFrame) -> pa.Table:
    """GDAL does not read Arrow's newer string views."""
    return batch.to_arrow(compat_level=pl.CompatLevel.oldest())
