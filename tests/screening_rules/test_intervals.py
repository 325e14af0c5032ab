"""Whether the 95% intervals hold the truth about that often, and what they are on small cases."""

import numpy as np
import polars as pl
import pytest
from scipy import stats

from screening_rules.ranking import rank_counts
from screening_rules.score_counts import count_scores

SAMPLES, BUILDINGS = 2000, 400
RANDOM = np.random.default_rng(5)
# Skewed as real scores are: a base score, less a few large penalties.
TOWN = RANDOM.choice([70, 80, 90, 120], BUILDINGS) - RANDOM.binomial(1, 0.25, (BUILDINGS, 5)) @ [
    60,
    30,
    30,
    13,
    7,
]


def ranked(pp, pp_max, rank_by, building_count=None):
    """Each row of `pp` is one area's scores."""
    ids = np.arange(len(pp)).astype(str)
    scored = pl.DataFrame(
        {"area_id": np.repeat(ids, pp.shape[1]), "pp": pp.ravel(), "pp_max": pp_max.ravel()}
    )
    counts = count_scores(scored.with_columns(type=pl.lit("rc"), status=pl.lit("partial")), pl.Series(ids))
    areas = pl.DataFrame({"area_id": ids}).with_columns(building_count=pl.lit(building_count))
    return rank_counts(counts, areas, 2013, 1, rank_by)


def samples(size, is_count_known):
    """With a known count no building is drawn twice. Without one, the town stands for an endless one."""
    random = np.random.default_rng(size)
    return np.array([random.choice(TOWN, size, replace=not is_count_known) for _ in range(SAMPLES)])


def covered(ranking, truth):
    return np.mean((ranking["value_low"].to_numpy() <= truth) & (truth <= ranking["value_high"].to_numpy()))


@pytest.mark.parametrize(("size", "count"), [(30, None), (100, None), (30, BUILDINGS), (300, BUILDINGS)])
def test_the_interval_of_the_mean_holds_the_true_mean_95_times_in_100(size, count):
    scores = samples(size, bool(count))
    # Three standard errors of a share of 2,000 are 0.015.
    assert covered(ranked(scores, scores, "mean", count), TOWN.mean()) == pytest.approx(0.95, abs=0.015)


@pytest.mark.parametrize(("size", "count"), [(30, None), (300, BUILDINGS)])
def test_the_intervals_of_the_median_and_the_share_hold_the_truth_at_least_about_as_often(size, count):
    scores = samples(size, bool(count))
    assert covered(ranked(scores, scores, "median", count), np.median(TOWN)) > 0.935
    limit = np.quantile(scores, 0.25, method="inverted_cdf")
    share = ranked(scores, scores, "lowest_quarter", count)
    assert 0.925 < covered(share, 100 * (limit >= TOWN).mean()) < 0.985


def test_with_unknown_answers_the_interval_still_holds_the_truth_whichever_way_they_fall():
    scores = samples(40, False)
    hidden = 30 * (np.random.default_rng(1).random(scores.shape) < 0.3)
    for pp, pp_max in ((scores - hidden, scores), (scores, scores + hidden)):
        assert covered(ranked(pp, pp_max, "mean"), TOWN.mean()) > 0.95


def test_the_median_of_a_hundred_lies_between_the_40th_and_the_61st():
    # The sign test's interval: P(B ≤ 39) is 0.018 for B ~ Binomial(100, ½), and P(B ≤ 40) is 0.028.
    scores = np.arange(1, 101)[None]
    area = ranked(scores, scores + 5, "median").row(0, named=True)
    assert [area[key] for key in ("value_low", "value", "value_best", "value_high")] == [40, 50.5, 55.5, 66]


def test_the_share_has_wilsons_interval_and_the_highest_comes_first():
    scores = np.array([[0] * 3 + [90] * 27, [0] * 12 + [90] * 18])
    first, second = ranked(scores, scores, "lowest_quarter").iter_rows(named=True)
    assert (first["area_id"], first["value"], second["value"]) == ("1", 40, 10)
    wilson = stats.binomtest(12, 30).proportion_ci(method="wilson")
    assert (first["value_low"], first["value_high"]) == pytest.approx((100 * wilson.low, 100 * wilson.high))


def test_the_part_of_the_width_that_unknown_answers_make():
    scores = np.array([[10, 20, 30, 40]])
    area = ranked(scores, scores + 10, "mean", building_count=16).row(0, named=True)
    # t(0.975, 3) = 3.18245, s = 12.90994, and three quarters are unsurveyed.
    sampling = 2 * 3.18245 * 12.90994 / 2 * 0.75**0.5
    assert (area["unknown_share"], area["coverage"]) == pytest.approx((10 / (10 + sampling), 0.25), abs=1e-5)
