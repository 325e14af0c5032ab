"""What areas can be ranked by, each with a 95% interval that holds sampling error and unknown answers.

Each function gives a row an area: `value`, with unknown answers at their worst; `value_best`, with them at
their best; and `value_low` and `value_high`. `counts` is a tally of scored buildings, with `unsurveyed`, the
finite-population correction of each row's area.
"""

from collections.abc import Callable
from statistics import NormalDist
from typing import Literal

import numpy as np
import polars as pl

Measure = Literal["mean", "median", "lowest_quarter"]
CONFIDENCE = 0.95

_Z = NormalDist().inv_cdf((1 + CONFIDENCE) / 2)
_COUNT, _N, _UNSURVEYED = pl.col("count"), pl.col("count").sum(), pl.col("unsurveyed").first()


def priority_sign(measure: Measure) -> int:
    """A low score comes first, and so does a high share."""
    return -1 if measure == "lowest_quarter" else 1


def lowest_quarter_limit(counts: pl.DataFrame) -> int | None:
    """The lowest score at or below which a quarter of all scored buildings lie."""
    ordered = counts.filter(pl.col("pp").is_not_null()).sort("pp")
    running = ordered["count"].cast(pl.Int64).cum_sum()
    return None if ordered.is_empty() else int(ordered["pp"].filter(4 * running >= running[-1])[0])


def _mean(counts: pl.DataFrame) -> pl.DataFrame:
    """Student's t."""
    from scipy.special import stdtrit  # Slow to import, and scoring does not need it.

    def standard_error(column: str) -> pl.Expr:
        # In whole numbers, so that the result does not depend on the order of the rows.
        value = pl.col(column).cast(pl.Int128)
        spread = _N * (value * value * _COUNT).sum() - (value * _COUNT).sum() * (value * _COUNT).sum()
        return pl.when(_N > 1).then((spread.cast(pl.Float64) / (_N * (_N - 1)) / _N * _UNSURVEYED).sqrt())

    areas = counts.group_by("area_id").agg(
        n=_N,
        value=(pl.col("pp") * _COUNT).sum() / _N,
        value_best=(pl.col("pp_max") * _COUNT).sum() / _N,
        error=standard_error("pp"),
        error_best=standard_error("pp_max"),
    )
    t = pl.Series(stdtrit(np.maximum(areas["n"].to_numpy() - 1, 1), (1 + CONFIDENCE) / 2))
    return areas.select(
        "area_id",
        "value",
        "value_best",
        value_low=pl.col("value") - t * pl.col("error"),
        value_high=pl.col("value_best") + t * pl.col("error_best"),
    )


def _median(counts: pl.DataFrame) -> pl.DataFrame:
    """The k-th score from each end. The number of scores below the true median is about normal."""

    def nth(column: str, position: pl.Expr) -> pl.Expr:
        return pl.col(column).filter(_COUNT.cum_sum() > position).first()

    def end(column: str, position: pl.Expr, median: str, limit: str) -> pl.DataFrame:
        middle = (nth(column, (_N - 1) // 2) + nth(column, _N // 2)) / 2
        bound = pl.when(_UNSURVEYED == 0).then(middle).when(k >= 1).then(nth(column, position))
        return counts.sort(column).group_by("area_id").agg(middle.alias(median), bound.alias(limit))

    k = ((_N + 1 - _Z * (_N * _UNSURVEYED).sqrt()) / 2).floor()
    return end("pp", k - 1, "value", "value_low").join(
        end("pp_max", _N - k, "value_best", "value_high"), on="area_id"
    )


def _lowest_quarter(counts: pl.DataFrame) -> pl.DataFrame:
    """Wilson's interval. The quarter's limit is taken as known, since the whole project gives it."""
    limit = pl.lit(lowest_quarter_limit(counts), pl.Int64)
    worst, best = (_COUNT.filter(pl.col(column) <= limit).sum() / _N for column in ("pp", "pp_max"))
    k = _Z**2 * _UNSURVEYED / _N

    def wilson(share: pl.Expr, side: int) -> pl.Expr:
        bound = (share + k / 2 + side * (k * share * (1 - share) + k * k / 4).sqrt()) / (1 + k)
        # Rounding must not move an end past the share itself.
        return (pl.max_horizontal if side > 0 else pl.min_horizontal)(bound.clip(0, 1), share)

    return counts.group_by("area_id").agg(
        value=worst, value_best=best, value_low=wilson(best, -1), value_high=wilson(worst, 1)
    )


MEASURES: dict[Measure, Callable[[pl.DataFrame], pl.DataFrame]] = {
    "mean": _mean,
    "median": _median,
    "lowest_quarter": _lowest_quarter,
}
