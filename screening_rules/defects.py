"""The points that each defect costs a building, packed so that a million buildings can be summed."""

from collections.abc import Collection
from functools import cache

import numpy as np
import polars as pl
from numpy.typing import NDArray

from screening_rules.catalogue import Translated
from screening_rules.edition import EDITIONS, load_edition
from screening_rules.result import Score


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
    """By [building, defect, kind]: the worst, as in `pp`, and what was seen, as in `pp_max`."""
    return np.zeros((buildings, len(defect_labels()), 2), np.uint8)


def pack(losses: NDArray[np.uint8]) -> list[bytes]:
    width = 2 * len(defect_labels())
    packed: list[bytes] = losses.reshape(-1, width).view(f"V{width}")[:, 0].tolist()
    return packed


def packed_losses(score: Score) -> bytes | None:
    if score.pp is None:
        return None
    lost = {line.term: (-line.points, -line.points_max) for line in score.lines}
    return bytes(points for defect in defect_labels() for points in lost.get(defect, (0, 0)))


def loss_columns() -> list[str]:
    return [f"{kind}_{defect}" for defect in defect_labels() for kind in ("worst", "seen")]


def unpack(packed: pl.Series) -> pl.DataFrame:
    """As `loss_columns`. A building without a score has no losses."""
    filled = packed.fill_null(no_losses(1).tobytes())
    losses = np.frombuffer(b"".join(filled.to_list()), np.uint8).reshape(-1, len(loss_columns()))
    return pl.DataFrame(dict(zip(loss_columns(), np.ascontiguousarray(losses.T), strict=True)))


def without_defects(buildings: pl.DataFrame, fixed: Collection[str]) -> pl.DataFrame:
    """Their scores as they would be if these terms took no points. Every other term stays."""
    return buildings.with_columns(
        pl.col(score) + pl.sum_horizontal(pl.col(f"{kind}_{defect}").cast(pl.Int16) for defect in set(fixed))
        for score, kind in (("pp", "worst"), ("pp_max", "seen"))
    )


def defect_costs(buildings: pl.LazyFrame, *by: str) -> pl.DataFrame:
    """Each group's defects, dearest first, from `pp` and `loss_columns`.

    `points` is what a defect was seen to cost, and `unknown_points` what unknown answers add to that, both as
    means over the scored buildings. `share` is the part of those buildings in which it was seen.
    """
    seen_in = ((pl.col(f"seen_{defect}") > 0).sum().alias(f"in_{defect}") for defect in defect_labels())
    sums = [pl.col(loss_columns()).sum(), *seen_in, pl.col("pp").count()]
    totals = (
        (buildings.group_by(by).agg(sums) if by else buildings.select(sums))
        .collect()
        .filter(pl.col("pp") > 0)
    )
    each = [
        totals.lazy()
        .with_columns(defect=pl.lit(defect))
        .select(
            *by,
            "defect",
            points=pl.col(f"seen_{defect}") / pl.col("pp"),
            unknown_points=(pl.col(f"worst_{defect}") - pl.col(f"seen_{defect}")) / pl.col("pp"),
            share=pl.col(f"in_{defect}") / pl.col("pp"),
        )
        for defect in defect_labels()
    ]
    return (
        pl.concat(each)
        .filter(pl.col("points") + pl.col("unknown_points") > 0)
        .sort(*by, -pl.col("points"), -pl.col("unknown_points"), "defect")
        .collect()
    )
