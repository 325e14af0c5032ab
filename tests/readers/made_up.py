"""Made-up basemaps and rescue files."""

import gzip
import json
import random
import zipfile

from pmtiles.tile import Compression, TileType
from pmtiles.writer import write

from tests.photos.pictures import sha256

PROTOMAPS = {
    "vector_layers": [{"id": "earth"}, {"id": "roads"}, {"id": "water"}],
    "attribution": '<a href="https://example.org">&copy; Kurgu Haritacılık</a>',
}


def write_basemap(path, metadata=PROTOMAPS, west=29, **header):
    """Five tiles of noise, over one square degree north of 41°."""
    bounds = {"min_lon_e7": west, "min_lat_e7": 41, "max_lon_e7": west + 1, "max_lat_e7": 42}
    usual = {"tile_type": TileType.MVT, "tile_compression": Compression.GZIP}
    with write(path) as writer, writer.tile_f:
        for tile in range(5):
            writer.write_tile(tile, gzip.compress(random.Random(tile).randbytes(2000), mtime=0))
        writer.finalize(usual | {edge: value * 10**7 for edge, value in bounds.items()} | header, metadata)
    return path


def write_rescue(path, project_key, revisions, photos=(), folder="", **changes):
    contents = {"format": 1, "project_key": project_key, "project_name": "Kadıköy", "revisions": revisions}
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(f"{folder}rescue.json", json.dumps(contents | changes))
        for photo in photos:
            archive.writestr(f"{folder}photos/{sha256(photo)}.jpg", photo)
    return path
