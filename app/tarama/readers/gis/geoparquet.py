"""Read GeoParquet whose geometries are WKB. pyogrio's GDAL has no driver for it."""

import json
from pathlib import Path

from tarama.core import limits
from tarama.core.errors import TaramaError
from tarama.readers.gis.archive import Member
from tarama.readers.gis.features import Features, from_wkb
from tarama.readers.gis.nesting import is_deep_wkb


def read_geoparquet(member: Member, folder: Path, file: str) -> Features:
    import pyarrow
    import pyarrow.parquet

    try:
        with (
            member.copy_to(folder / "layer.parquet").open("rb") as copy,
            pyarrow.parquet.ParquetFile(copy) as source,
        ):
            about = source.metadata
            limits.check_rows(about.num_rows, file)
            unpacked = sum(about.row_group(group).total_byte_size for group in range(about.num_row_groups))
            if unpacked > limits.MAX_UNPACKED_BYTES:
                size, limit = unpacked // limits.MEGABYTE, limits.MAX_UNPACKED_BYTES // limits.MEGABYTE
                raise TaramaError(
                    "unpacks_too_large", file=file, size=size, limit=limit, times=limits.MAX_PACKING
                )
            geo = json.loads(about.metadata[b"geo"])
            shapes = geo["columns"][geo["primary_column"]]
            if shapes["encoding"] != "WKB":
                raise TaramaError("geometry_kind_unread", file=file)
            table = source.read()
        cells = table[geo["primary_column"]].to_pylist()
        for row, cell in enumerate(cells, start=1):
            if cell and is_deep_wkb(cell):
                raise TaramaError("bad_feature", file=file, row=row)
        geometries = from_wkb(cells, file)
        boxes = {path[0] for path in shapes.get("covering", {}).get("bbox", {}).values()}
        fields = [
            (name, [None if value != value else value for value in column.to_pylist()])
            for name, column in zip(table.column_names, table.columns, strict=True)
            if name not in (*geo["columns"], *boxes)
        ]
    except (pyarrow.ArrowException, OSError, ValueError, LookupError, TypeError, AttributeError) as error:
        raise TaramaError("layer_damaged", file=file, format="GeoParquet") from error
    # In the standard, no `crs` means CRS84, and a null one means unknown.
    crs = shapes.get("crs", "CRS84")
    return Features(fields, geometries, crs if crs is None or isinstance(crs, str) else json.dumps(crs))
