import polars as pl
import pytest

from screening_rules.ranking import rank_counts
from screening_rules.score_counts import count_scores
from screening_rules.survey_needs import survey_needs


def area(name, mean, *, spread=20, size=50, unknown=0, count=None, out_of_scope=0):
    """Half its buildings score `spread` under the mean, and half as much over."""
    scored = [("partial", pp, pp + unknown, size // 2) for pp in (mean - spread, mean + spread)]
    rows = [(name, "rc", *row) for row in (*scored, ("out_of_scope", None, None, out_of_scope)) if row[-1]]
    return rows, (name, count)


def needs(*areas, top=1):
    columns = ["area_id", "type", "status", "pp", "pp_max", "count"]
    counts = pl.DataFrame([row for rows, _ in areas for row in rows], columns, orient="row")
    listed = pl.DataFrame([entry for _, entry in areas], ["area_id", "building_count"], orient="row")
    found = survey_needs(
        rank_counts(count_scores(counts, listed["area_id"]), listed, 2013, 30), top, 30, "mean"
    )
    return {need.area_id: (need.cause, need.surveys) for need in found}


def test_areas_whose_intervals_are_apart_need_nothing():
    assert needs(area("a", 20), area("b", 60), area("c", 62)) == {}


def test_the_surveys_asked_for_are_about_those_that_settle_the_place():
    # The line is 3 points from each mean. t(0.975, 49) = 2.0096 and s = 20.203, so 1.96·s/3 squared is 174.
    asked = needs(area("a", 50), area("b", 56), area("far", 120))
    assert asked == dict.fromkeys("ab", ("sample", pytest.approx(174 - 50, abs=12)))
    size = 50 + asked["a"][1] + 1
    assert needs(area("a", 50, size=size), area("b", 56, size=size)) == {}
    assert set(needs(area("a", 50, size=size * 8 // 10), area("b", 56, size=size * 8 // 10))) == {"a", "b"}


def test_a_small_area_is_never_asked_for_more_buildings_than_it_has():
    cause, surveys = needs(area("a", 50, count=60), area("b", 51))["a"]
    assert (cause, surveys) == ("sample", 10)


def test_buildings_out_of_scope_are_expected_to_go_on_turning_up():
    assert needs(area("a", 50), area("few", 90, size=10, out_of_scope=10))["few"] == ("too_few", 40)


def test_an_area_without_a_survey_needs_the_minimum_or_all_that_it_has():
    asked = needs(area("a", 50), area("none", 0, size=0), area("hamlet", 0, size=0, count=12))
    assert asked == {"none": ("too_few", 30), "hamlet": ("too_few", 12)}


@pytest.mark.parametrize(
    ("first", "cause"),
    [
        (area("a", 50, unknown=10), "unknowns"),
        (area("a", 56), "too_close"),
        (area("a", 55), "too_close"),
        (area("a", 52, spread=1), "others"),
    ],
)
def test_where_more_surveys_would_not_help_it_says_why(first, cause):
    assert needs(first, area("b", 56))["a"] == (cause, 0)
