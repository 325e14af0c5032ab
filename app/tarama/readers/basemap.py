"""Check a PMTiles basemap before hundreds of phones download it."""

import gzip
import hashlib
import html
import io
import json
import re
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

from pmtiles.reader import Reader
from pmtiles.tile import Compression, TileType, deserialize_directory

from screening_rules.validation import UNSTORABLE
from tarama.core.errors import TaramaError, unreadable_file
from tarama.core.messages import Message, listing, message

MAGIC = b"PMTiles\x03"
LARGE_BYTES = 100_000_000
# The specification puts the root directory within the file's first 16 kB.
MOST_ROOT_BYTES, MOST_METADATA_BYTES = 16_384, 20_000_000
IMAGE_TILES = (TileType.PNG, TileType.JPEG, TileType.WEBP, TileType.AVIF)
# Two layers that tell the Protomaps schema from OpenMapTiles and the rest.
PROTOMAPS_LAYERS = {"earth", "roads"}


@dataclass(frozen=True)
class Basemap:
    path: Path
    digest: str
    size: int
    is_vector: bool
    attribution: str
    """Plain text."""
    bounds: tuple[float, float, float, float]


def read_basemap(path: Path, notices: list[Message]) -> Basemap:
    try:
        with path.open("rb") as file:
            header, metadata = _describe(file, path)
            file.seek(0)
            digest = hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise unreadable_file(path, error) from error

    is_vector = header["tile_type"] == TileType.MVT
    compressions = {header["tile_compression"], header["internal_compression"]}
    if not (is_vector or header["tile_type"] in IMAGE_TILES) or compressions & {
        Compression.BROTLI,
        Compression.ZSTD,
    }:
        raise TaramaError("pmtiles_unsupported", file=path.name)
    layers = _layer_names(metadata.get("vector_layers"))
    if is_vector and not PROTOMAPS_LAYERS & set(layers):
        raise TaramaError("pmtiles_other_schema", file=path.name, layers=listing(layers))
    size = path.stat().st_size
    if size > LARGE_BYTES:
        notices.append(message("notice.basemap_large"))
    attribution = _plain_text(str(metadata.get("attribution") or ""))
    west, south, east, north = (
        header[f"{edge}_e7"] / 1e7 for edge in ("min_lon", "min_lat", "max_lon", "max_lat")
    )
    return Basemap(path, digest, size, is_vector, attribution[:300], (west, south, east, north))


def _layer_names(layers: object) -> list[str]:
    listed = layers if isinstance(layers, list) else []
    return [str(layer.get("id")) for layer in listed if isinstance(layer, dict)]


def _plain_text(markup: str) -> str:
    return " ".join(UNSTORABLE.sub("", html.unescape(re.sub(r"<[^<>]*>", "", markup))).split())


def _describe(file: BinaryIO, path: Path) -> tuple[Any, dict[str, Any]]:
    if file.read(len(MAGIC)) != MAGIC:
        raise TaramaError("not_pmtiles", file=path.name)
    size = path.stat().st_size

    def get_bytes(offset: int, length: int) -> bytes:
        if offset + length > size:
            raise EOFError
        file.seek(offset)
        return file.read(length)

    reader: Any = Reader(get_bytes)  # type: ignore[no-untyped-call]
    try:
        header = reader.header()
        end = header["tile_data_offset"] + header["tile_data_length"]
        get_bytes(end, 0)
        if header["internal_compression"] == Compression.GZIP:
            root = get_bytes(header["root_offset"], min(header["root_length"], MOST_ROOT_BYTES))
            deserialize_directory(root)
        # A download that reserved its full size and then stopped ends in zeros, as no gzip stream does.
        if header["tile_compression"] == Compression.GZIP and not any(get_bytes(end - 16, 16)):
            raise EOFError
        if header["internal_compression"] not in (Compression.NONE, Compression.GZIP):
            return header, {}
        metadata = get_bytes(header["metadata_offset"], min(header["metadata_length"], MOST_METADATA_BYTES))
        if header["internal_compression"] == Compression.GZIP:
            metadata = gzip.GzipFile(fileobj=io.BytesIO(metadata)).read(MOST_METADATA_BYTES)
        return header, dict(json.loads(metadata))
    except (EOFError, OSError, RecursionError, ValueError, TypeError, zlib.error) as error:
        raise TaramaError("pmtiles_cut_short", file=path.name) from error
