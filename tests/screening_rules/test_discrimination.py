import numpy as np
import pytest
from scipy import stats

from screening_rules.discrimination import Estimate, auc, auc_difference, roc_curve

Z = stats.norm.ppf(0.975)


def sample(seed, damaged=40, undamaged=90):
    """Two related measures, rounded so that there are many ties."""
    random = np.random.default_rng(seed)
    is_damaged = np.arange(damaged + undamaged) < damaged
    first = random.normal(is_damaged * 1.0)
    return np.round(first), np.round(first + random.normal(size=len(first))), is_damaged


def by_every_pair(measure, is_damaged):
    return (np.sign(measure[is_damaged][:, None] - measure[~is_damaged]) + 1) / 2


def jackknife_error(pairs):
    """Leaving out one building at a time gives DeLong's variance by another road."""
    variance = 0
    for axis, size in enumerate(pairs.shape):
        without = np.array([np.delete(pairs, place, axis).mean() for place in range(size)])
        variance += (size - 1) * without.var()
    return np.sqrt(variance)


def test_the_auc_is_mann_whitneys_and_its_interval_the_jackknifes():
    measure, _, is_damaged = sample(1)
    found = auc(measure, is_damaged)
    area = stats.mannwhitneyu(measure[is_damaged], measure[~is_damaged]).statistic / (40 * 90)
    error = jackknife_error(by_every_pair(measure, is_damaged)) / (area * (1 - area))
    ends = stats.logistic.cdf(stats.logistic.ppf(area) + np.array([-Z, Z]) * error)
    assert [found.value, found.low, found.high] == pytest.approx([area, *ends])


def test_a_difference_allows_for_both_measures_being_of_the_same_buildings():
    first, second, is_damaged = sample(2)
    pairs = by_every_pair(first, is_damaged) - by_every_pair(second, is_damaged)
    found, reach = auc_difference(first, second, is_damaged), Z * jackknife_error(pairs)
    assert [found.value, found.low, found.high] == pytest.approx(pairs.mean() + np.array([0, -reach, reach]))


def test_the_interval_covers_the_true_auc_about_95_times_in_100():
    steps = np.diff(stats.norm.cdf(np.arange(-9.5, 10), [[1], [0]]))
    truth = steps[0] @ ((np.sign(np.subtract.outer(range(19), range(19))) + 1) / 2) @ steps[1]
    found = [auc(measure, is_damaged) for measure, _, is_damaged in map(sample, range(1500))]
    assert 0.935 < np.mean([estimate.low < truth < estimate.high for estimate in found]) < 0.965


def test_the_area_under_the_curve_is_the_auc():
    measure, _, is_damaged = sample(3)
    x, y = np.array(roc_curve(measure, is_damaged)).T
    assert (x[-1], y[-1]) == (1, 1)
    assert np.trapezoid(y, x) == pytest.approx(by_every_pair(measure, is_damaged).mean())


@pytest.mark.parametrize(
    ("measure", "damaged", "expected"),
    [([3, 4, 1, 2], 2, 1), ([1, 2, 3, 4], 2, 0), ([5, 5, 5, 5], 2, 0.5), ([2, 1, 3, 1, 1], 1, 0.75)],
    ids=["perfect", "reversed", "all alike", "one damaged"],
)
def test_data_without_spread_give_no_interval(measure, damaged, expected):
    assert auc(np.array(measure, float), np.arange(len(measure)) < damaged) == Estimate(expected)
