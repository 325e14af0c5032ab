import polars as pl
import pytest

from tarama.core.turkish import fold
from tarama.geo.same_building import Buildings, find_matches, spot, uavt_code
from tarama.jobs.derived.facts import folded

TEXTS = dict.fromkeys(("uavt", "door", "name", "chosen_footprint", "footprint"), pl.String)
SCHEMA = {"survey_number": pl.Int64, "lon": pl.Float64, "lat": pl.Float64, "phone_id": pl.Int64} | TEXTS
UAVT, TAPPED = {"uavt": "17263544"}, {"chosen_footprint": "f"}


def east(metres, **facts):
    # A degree of longitude at 41° N is 84,135 m on the WGS84 ellipsoid.
    return {"lon": 29.00009 + metres / 84_135, "lat": 41.0} | facts


def matched(*surveys):
    rows = [{"survey_number": number} | survey for number, survey in enumerate(surveys)]
    matches, crowded = find_matches(pl.DataFrame(rows, SCHEMA).with_columns(spot=spot()))
    return {(a, b): (evidence, is_sure) for a, b, evidence, is_sure in matches.iter_rows() if a < b}, crowded


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        (east(0), east(4.9), ("near", False)),
        (east(0), east(5.1), None),
        (east(0, door="1"), east(3, door="3"), None),
        (east(0, footprint="a"), east(3, footprint="b"), None),
        (east(0, footprint="a"), east(20, footprint="a"), ("footprint", False)),
        (east(0, **UAVT), east(99, **UAVT), ("uavt", True)),
        (east(0, **UAVT), UAVT, ("uavt", True)),
        (east(0, **UAVT), east(101, **UAVT), ("uavt", False)),
        (east(0, name="a blok", **UAVT), east(30, name="b blok", **UAVT), ("uavt", False)),
        (east(0, phone_id=1, **TAPPED), east(0, phone_id=1, **TAPPED), ("footprint near", True)),
        (east(0, door="1", **TAPPED), east(0, door="3", **TAPPED), ("footprint", False)),
        (east(0, footprint="a", **TAPPED), east(9, footprint="b", **TAPPED), ("footprint", False)),
    ],
)
def test_what_two_surveys_show(one, other, expected):
    assert matched(one, other)[0].get((0, 1)) == expected


def test_a_survey_without_a_door_number_joins_no_two_houses():
    pairs, _ = matched(east(0, door="1", **TAPPED), east(0, **TAPPED), east(0, door="3", **TAPPED))
    assert [is_sure for _, is_sure in pairs.values()] == [False] * 3


def test_a_code_filled_down_a_column_joins_nothing():
    pairs, _ = matched(*[UAVT] * 6)
    assert set(pairs.values()) == {("uavt", False)}


def test_many_rows_at_one_rough_position_are_a_crowd_and_make_no_pairs():
    pairs, crowded = matched(*[east(0, footprint="town hall")] * 5000, east(500))
    assert (pairs, crowded.to_list()) == ({}, list(range(5000)))


def test_what_stands_in_for_a_missing_code_is_no_code():
    written = pl.DataFrame(
        {"text": ["0017263544", "17.263.544", "17263544.0", "0", "99999999", "yok", "1.7E+07"]}
    )
    assert written.select(uavt_code(pl.col("text"))).to_series().to_list() == ["17263544"] * 3 + [None] * 4


def test_surveys_ruled_apart_are_not_joined_through_a_third():
    buildings = Buildings()
    buildings.part(1, 3)
    buildings.join(1, 2)
    buildings.join(2, 3)
    assert list(buildings.shared()) == [[1, 2]]


def test_a_column_is_folded_as_a_search_is():
    texts = ["İSTANBUL", " IŞIKLI  ığdır ", "Çağrı Öğüt", "Kâğıthane\tNo:\uff13", "i̇zmir"]
    assert pl.select(folded(pl.lit(pl.Series(texts)))).to_series().to_list() == [fold(text) for text in texts]
