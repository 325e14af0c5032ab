"""Choose a format's writer. Each is imported when it is needed: GDAL alone takes most of a second."""

import errno
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from tarama.core.errors import TaramaError
from tarama.core.file_store import chunks_of
from tarama.writers.csv_table import csv_chunks
from tarama.writers.features import Features
from tarama.writers.formats import Target
from tarama.writers.geojson import geojson_chunks

FileWriter = Callable[[Features, Target, Path], None]
"""Writes to a path in a folder of its own, where it may keep working files."""


def feature_chunks(features: Features, target: Target) -> Iterator[bytes]:
    if target.file_format == "csv":
        return csv_chunks(features.batches)
    if target.file_format == "geojson":
        return geojson_chunks(features, target.language)
    return _finished_file(features, target)


def _finished_file(features: Features, target: Target) -> Iterator[bytes]:
    """The whole file is made before its first chunk, so its faults and notices are known by then."""
    try:
        with tempfile.TemporaryDirectory(prefix="tarama-") as folder:
            path = Path(folder, f"{features.noun}.{target.file_format}")
            _writer(target.file_format)(features, target, path)
            with path.open("rb") as file:
                yield from chunks_of(file)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise TaramaError("no_room_for_export", folder=tempfile.gettempdir()) from error
        raise TaramaError("export_failed", cause=error.strerror or error) from error


def _writer(file_format: str) -> FileWriter:
    write: FileWriter
    match file_format:
        case "xlsx":
            from tarama.writers.workbook import write_workbook as write
        case "kml":
            from tarama.writers.kml import write_kml as write
        case "parquet":
            from tarama.writers.geoparquet import write_geoparquet as write
        case "gpkg":
            from tarama.writers.geopackage import write_geopackage as write
        case "zip":
            from tarama.writers.shapefile import write_shapefile as write
        case "fgb":
            from tarama.writers.flatgeobuf import write_flatgeobuf as write
    return write
