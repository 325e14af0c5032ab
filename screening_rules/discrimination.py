"""How well a measure tells damaged buildings from undamaged ones.

Variances are by DeLong's method, which allows for ties and for two measures of the same buildings.
"""

import math
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from screening_rules.intervals import CONFIDENCE

Values = NDArray[np.float64]
Flags = NDArray[np.bool_]
_Z = NormalDist().inv_cdf((1 + CONFIDENCE) / 2)


@dataclass(frozen=True)
class Estimate:
    """The interval is None where the data show no spread to measure."""

    value: float
    low: float | None = None
    high: float | None = None


def auc(measure: Values, is_damaged: Flags) -> Estimate:
    """The chance that a damaged building has the higher measure, ties counting half."""
    damaged, undamaged = _placements(measure, is_damaged)
    value, error = float(damaged.mean()), _standard_error(damaged, undamaged)
    if error is None:
        return Estimate(value)
    # On the logit scale, so that the interval stays between 0 and 1.
    centre, reach = math.log(value / (1 - value)), _Z * error / (value * (1 - value))
    return Estimate(value, *(1 / (1 + math.exp(-end)) for end in (centre - reach, centre + reach)))


def auc_difference(first: Values, second: Values, is_damaged: Flags) -> Estimate:
    """The first measure's AUC less the second's."""
    pairs = zip(_placements(first, is_damaged), _placements(second, is_damaged), strict=True)
    damaged, undamaged = (one - other for one, other in pairs)
    value, error = float(damaged.mean()), _standard_error(damaged, undamaged)
    if error is None:
        return Estimate(value)
    return Estimate(value, max(value - _Z * error, -1), min(value + _Z * error, 1))


def roc_curve(measure: Values, is_damaged: Flags) -> list[tuple[float, float]]:
    """The shares of undamaged and of damaged buildings at or above each value, from the highest down."""
    limits = np.unique(measure)[::-1]
    undamaged, damaged = (
        (1 - np.searchsorted(np.sort(group), limits) / len(group)).tolist()
        for group in (measure[~is_damaged], measure[is_damaged])
    )
    return [(0.0, 0.0), *zip(undamaged, damaged, strict=True)]


def _placements(measure: Values, is_damaged: Flags) -> tuple[Values, Values]:
    """For each building, the share of the other group against which it is in the right order."""
    damaged, undamaged = measure[is_damaged], measure[~is_damaged]
    return _share_below(damaged, undamaged), 1 - _share_below(undamaged, damaged)


def _share_below(values: Values, others: Values) -> Values:
    ordered = np.sort(others)
    twice = np.searchsorted(ordered, values, "left") + np.searchsorted(ordered, values, "right")
    return twice / (2.0 * len(others))


def _standard_error(damaged: Values, undamaged: Values) -> float | None:
    if min(len(damaged), len(undamaged)) < 2:
        return None
    error = math.sqrt(damaged.var(ddof=1) / len(damaged) + undamaged.var(ddof=1) / len(undamaged))
    return error if error > 1e-12 else None
