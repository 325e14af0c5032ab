import math
import statistics

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import stats

from screening_rules import rank_areas


def buildings(area_id, scores, *, unknown=0, kind="rc"):
    status = "partial" if unknown else "complete"
    return [
        {
            "area_id": area_id,
            "type": kind,
            "status": status,
            "pp": pp,
            "pp_max": pp + unknown,
            "edition": 2013,
        }
        for pp in scores
    ]


def ranked(rows, areas=None, **options):
    table = rank_areas(pl.DataFrame(rows, infer_schema_length=None), areas and pl.DataFrame(areas), **options)
    return {row["area_id"]: row for row in table.iter_rows(named=True)}


@pytest.mark.parametrize("size", [30, 31])
def test_the_figures_match_scipy_and_the_statistics_module(size):
    random = np.random.default_rng(size)
    rc, masonry = random.integers(-60, 150, size - 10).tolist(), random.integers(0, 120, 10).tolist()
    area = ranked(buildings("a", rc, unknown=25) + buildings("a", masonry, kind="masonry"))["a"]

    lows, highs = rc + masonry, [pp + 25 for pp in rc] + masonry
    assert area["mean_pp"] == pytest.approx(statistics.mean(lows))
    assert area["median_pp"] == statistics.median(lows)
    assert area["mean_pp_max"] == pytest.approx(statistics.mean(highs))
    assert area["mean_pp_rc"] == pytest.approx(statistics.mean(rc))
    assert area["mean_pp_masonry"] == pytest.approx(statistics.mean(masonry))
    assert area["ci_low"] == pytest.approx(stats.ttest_1samp(lows, 0).confidence_interval().low)
    assert area["ci_high"] == pytest.approx(stats.ttest_1samp(highs, 0).confidence_interval().high)
    assert (area["partial"], area["complete"], area["rc"], area["masonry"]) == (size - 10, 10, size - 10, 10)


@pytest.mark.parametrize(("building_count", "factor"), [(None, 1), (16, math.sqrt(0.75)), (4, 0), (3, 1)])
def test_a_known_building_count_narrows_the_interval(building_count, factor):
    area = ranked(buildings("a", [10, 20, 30, 40]), {"area_id": ["a"], "building_count": [building_count]})[
        "a"
    ]
    # t(0.975, 3) = 3.18245 and s = 12.90994.
    assert area["ci_high"] - 25 == pytest.approx(factor * 3.18245 * 12.90994 / 2, abs=1e-3)


def test_ties_share_a_rank_and_small_areas_get_none():
    rows = buildings("low", [0, 10]) + buildings("x", [20, 40]) + buildings("y", [30] * 3)
    rows += buildings("high", [90, 90]) + buildings("small", [-50])
    ranking = ranked(rows, min_buildings=2)
    assert [(key, area["rank"]) for key, area in ranking.items()] == [
        ("low", 1),
        ("y", 2),
        ("x", 2),
        ("high", 4),
        ("small", None),
    ]
    assert ranking["small"]["mean_pp"] == -50


def test_scores_of_a_callers_own_making_may_lie_far_apart():
    area = ranked(buildings("a", [-5_000_000, 0, 2_000_000]))["a"]
    assert (area["mean_pp"], area["median_pp"]) == (-1_000_000, 0)


def test_thirty_buildings_are_needed_unless_set():
    ranking = ranked(buildings("a", [1] * 29) + buildings("b", [2] * 30))
    assert (ranking["a"]["rank"], ranking["b"]["rank"]) == (None, 1)


def test_best_and_worst_ranks_count_the_intervals_wholly_below_and_above():
    # Equal scores have no sampling error, so the intervals are [0, 10], [10, 30], [20, 20] and [50, 50].
    rows = buildings("a", [0, 0], unknown=10) + buildings("b", [10, 10], unknown=20)
    rows += buildings("c", [20, 20]) + buildings("d", [50, 50])
    ranking = ranked(rows, min_buildings=2)
    assert [(area["rank_best"], area["rank_worst"]) for area in ranking.values()] == [
        (1, 2),
        (1, 3),
        (2, 3),
        (4, 4),
    ]


def test_an_area_of_one_building_could_stand_anywhere():
    area = ranked(buildings("a", [0, 0]) + buildings("b", [50]) + buildings("c", [90, 90]), min_buildings=1)[
        "b"
    ]
    assert (area["rank"], area["ci_low"], area["rank_best"], area["rank_worst"]) == (2, None, 1, 3)


def test_the_lowest_quarter_is_that_of_the_whole_project():
    # Of eight scores the lowest two are 1 and 2, and the 1 lies in no area.
    ranking = ranked(buildings(None, [1]) + buildings("a", [2, 3, 4, 5]) + buildings("b", [6, 7, 8]))
    assert [area["lowest_quarter_share"] for area in ranking.values()] == [0.25, 0]


def test_buildings_without_a_score_and_areas_without_buildings_are_counted():
    rows = [
        {
            "area_id": "a",
            "type": "other",
            "status": "out_of_scope",
            "pp": None,
            "pp_max": None,
            "edition": 2019,
        }
    ]
    ranking = ranked(rows, {"area_id": ["a", "b"], "name": ["Fatih", "Fatih"]})
    assert [
        (a["name"], a["buildings"], a["out_of_scope"], a["other"], a["mean_pp"]) for a in ranking.values()
    ] == [
        ("Fatih", 0, 1, 1, None),
        ("Fatih", 0, 0, 0, None),
    ]


def test_pandas_comes_back_as_pandas_with_ids_mended_after_a_join():
    scored = pd.DataFrame(buildings(52, [10, 20]) + buildings(None, [0]))
    ranking = rank_areas(scored, pd.DataFrame({"area_id": [52], "name": ["Hasanpaşa"]}), min_buildings=1)
    assert ranking[["area_id", "name", "rank", "mean_pp"]].to_numpy().tolist() == [["52", "Hasanpaşa", 1, 15]]


@pytest.mark.parametrize(
    ("rows", "areas", "words"),
    [
        ([*buildings("a", [1]), buildings("a", [1])[0] | {"edition": 2019}], None, "cannot mix editions"),
        (buildings("a", [1]), {"area_id": ["b"]}, "'a' is in scored but not in areas"),
        (buildings("a", [1]), {"area_id": ["a", "a"]}, "an area_id of its own"),
        ([{"area_id": "a"}], None, "pass the result of score_table"),
    ],
)
def test_a_ranking_that_would_mislead_is_refused(rows, areas, words):
    with pytest.raises(ValueError, match=words):
        ranked(rows, areas)
