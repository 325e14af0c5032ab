"""Count a large file's vertices before its shapes are built, which takes many times its size in memory."""

from collections.abc import Sequence

import numpy as np
import polars as pl
import shapely

from tarama.core import limits

GEOJSON_VERTEX = r"\[\s*-?[0-9][^\[\],]*,\s*-?[0-9]"
KML_VERTEX = r"[0-9],-?[0-9.]+(,-?[0-9.]+)?"
_SHORTEST_TEXT, _SHORTEST_WKB = len("0,0 "), 16
_PIECE_BYTES, _PIECE_SHAPES = 16 * limits.MEGABYTE, 10_000


def check_text_vertices(text: bytes, vertex: str, file: str) -> None:
    if len(text) <= _SHORTEST_TEXT * limits.MAX_VERTICES:
        return
    count = 0
    for start in range(0, len(text), _PIECE_BYTES):
        piece = text[start : start + _PIECE_BYTES].decode("ascii", "ignore")
        count += pl.Series([piece]).str.count_matches(vertex).item()
        limits.check_vertices(count, file)


def check_wkb_vertices(cells: Sequence[bytes | None], file: str) -> None:
    if sum(len(cell or b"") for cell in cells) <= _SHORTEST_WKB * limits.MAX_VERTICES:
        return
    count = 0
    for start in range(0, len(cells), _PIECE_SHAPES):
        piece = np.array(cells[start : start + _PIECE_SHAPES], dtype=object)
        count += int(shapely.get_num_coordinates(shapely.from_wkb(piece, on_invalid="ignore")).sum())
        limits.check_vertices(count, file)
