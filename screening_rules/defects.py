"""The points that each defect costs a building, packed so that a million buildings can be summed."""

from collections.abc import Sequence
from functools import cache

import numpy as np
import polars as pl
from numpy.typing import NDArray

from screening_rules.catalogue import Translated
from screening_rules.edition import EDITIONS, load_edition
from screening_rules.result import Score

WORST, SEEN = 0, 1
"""A loss with unknown answers at their worst, as in `pp`; and the part that was seen, as in `pp_max`."""


@cache
def defect_labels() -> dict[str, Translated]:
    """Every term that has an Oi, in either edition. Packed losses follow this order."""
    return {
        term.id: term.label
        for year in EDITIONS
        for method in load_edition(year).methods.values()
        for term in method.terms
        if term.outcomes[0].oi is not None
    }


def no_losses(buildings: int) -> NDArray[np.uint8]:
    """By [building, defect, WORST or SEEN]."""
    return np.zeros((buildings, len(defect_labels()), 2), np.uint8)


def pack(losses: NDArray[np.uint8]) -> list[bytes]:
    width = 2 * len(defect_labels())
    packed: list[bytes] = losses.reshape(-1, width).view(f"V{width}")[:, 0].tolist()
    return packed


def unpack(packed: pl.Series) -> NDArray[np.uint8]:
    """A building without a score has no losses."""
    filled = packed.fill_null(no_losses(1).tobytes())
    return np.frombuffer(b"".join(filled.to_list()), np.uint8).reshape(-1, len(defect_labels()), 2)


def packed_losses(score: Score) -> bytes | None:
    if score.pp is None:
        return None
    lost = {line.term: (-line.points, -line.points_max) for line in score.lines}
    return bytes(points for defect in defect_labels() for points in lost.get(defect, (0, 0)))


def without_defects(counts: pl.DataFrame, fixed: Sequence[str]) -> pl.DataFrame:
    """A tally with `losses`, as it would be if these terms took no points. Every other term stays."""
    places = [place for place, defect in enumerate(defect_labels()) if defect in fixed]
    regained = unpack(counts["losses"])[:, places].sum(axis=1, dtype=np.int64)
    return counts.with_columns(
        pl.col("pp") + pl.Series(regained[:, WORST]), pl.col("pp_max") + pl.Series(regained[:, SEEN])
    )


def defect_costs(counts: pl.DataFrame) -> pl.DataFrame:
    """Each area's defects, dearest first, from a tally of `area_id`, `losses` and `count`.

    `points` is what a defect was seen to cost, and `unknown_points` what unknown answers add to that, both as
    means over the scored buildings. `share` is the part of those buildings in which it was seen.
    """
    counts = counts.filter(pl.col("losses").is_not_null())
    losses = unpack(counts["losses"])
    weight = pl.col("count")

    def mean(values: pl.Expr) -> pl.Expr:
        return (values.cast(pl.Int64) * weight).sum() / weight.sum()

    each = [
        counts.with_columns(worst=losses[:, place, WORST], seen=losses[:, place, SEEN])
        .group_by("area_id")
        .agg(
            defect=pl.lit(defect),
            points=mean(pl.col("seen")),
            unknown_points=mean(pl.col("worst") - pl.col("seen")),
            share=mean(pl.col("seen") > 0),
        )
        for place, defect in enumerate(defect_labels())
    ]
    return (
        pl.concat(each)
        .filter(pl.col("points") + pl.col("unknown_points") > 0)
        .sort("area_id", "points", "unknown_points", "defect", descending=[False, True, True, False])
    )
