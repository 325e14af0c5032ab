"""What areas can be ranked by, each with a 95% interval that holds sampling error and unknown answers.

Each function takes the counts, and `unsurveyed`: each area's finite-population correction. A figure that an
area has too few buildings for is NaN.
"""

from collections.abc import Callable
from statistics import NormalDist
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from screening_rules.score_counts import Counts, ScoreCounts
from screening_rules.student import t_limit

Measure = Literal["mean", "median", "lowest_quarter"]
Figures = NDArray[np.float64]
CONFIDENCE = 0.95

_Z = NormalDist().inv_cdf((1 + CONFIDENCE) / 2)


class Estimate(NamedTuple):
    value: Figures
    """With unknown answers at their worst."""
    value_best: Figures
    value_low: Figures
    value_high: Figures


def priority_sign(measure: Measure) -> int:
    """A low score comes first, and so does a high share."""
    return -1 if measure == "lowest_quarter" else 1


def mean_score(counts: Counts, scores: Counts) -> Figures:
    mean: Figures = counts @ scores / _or_nan(counts.sum(axis=1))
    return mean


def _or_nan(count: Counts) -> Figures:
    return np.where(count > 0, count, np.nan)


def _mean(counts: ScoreCounts, unsurveyed: Figures) -> Estimate:
    """Student's t."""
    n = counts.worst.sum(axis=1)
    t = t_limit(np.maximum(n - 1, 1), CONFIDENCE)

    def with_margin(each: Counts) -> tuple[Figures, Figures]:
        mean = mean_score(each, counts.scores)
        variance = (each * (counts.scores - mean[:, None]) ** 2).sum(axis=1) / _or_nan(n - 1)
        return mean, t * np.sqrt(variance / _or_nan(n) * unsurveyed)

    (worst, below), (best, above) = with_margin(counts.worst), with_margin(counts.best)
    return Estimate(worst, best, worst - below, best + above)


def _median(counts: ScoreCounts, unsurveyed: Figures) -> Estimate:
    """The k-th score from each end. The number of scores below the true median is about normal."""
    n = counts.worst.sum(axis=1)
    k = np.floor((n + 1 - _Z * np.sqrt(n * unsurveyed)) / 2).astype(np.int64)

    def with_bound(each: Counts, position: Counts) -> tuple[Figures, Figures]:
        running = each.cumsum(axis=1)

        def nth(place: Counts) -> Figures:
            return np.where(n > 0, counts.scores[(running > place[:, None]).argmax(axis=1)], np.nan)

        middle = (nth((n - 1) // 2) + nth(n // 2)) / 2
        return middle, np.where(unsurveyed == 0, middle, np.where(k >= 1, nth(position), np.nan))

    (worst, low), (best, high) = with_bound(counts.worst, k - 1), with_bound(counts.best, n - k)
    return Estimate(worst, best, low, high)


def _lowest_quarter(counts: ScoreCounts, unsurveyed: Figures) -> Estimate:
    """Wilson's interval. The quarter's limit is taken as known, since the whole project gives it."""
    n, is_low = _or_nan(counts.worst.sum(axis=1)), counts.scores <= (counts.lowest_quarter_limit or 0)
    worst, best = (each[:, is_low].sum(axis=1) / n for each in (counts.worst, counts.best))
    k = _Z**2 * unsurveyed / n

    def wilson(share: Figures, side: int) -> Figures:
        bound: Figures = (share + k / 2 + side * np.sqrt(k * share * (1 - share) + k * k / 4)) / (1 + k)
        return bound.clip(0, 1)

    # Rounding must not move an end past the share itself.
    return Estimate(worst, best, np.minimum(wilson(best, -1), best), np.maximum(wilson(worst, 1), worst))


MEASURES: dict[Measure, Callable[[ScoreCounts, Figures], Estimate]] = {
    "mean": _mean,
    "median": _median,
    "lowest_quarter": _lowest_quarter,
}
