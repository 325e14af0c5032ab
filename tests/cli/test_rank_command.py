import sys

import geopandas as gpd
import pandas as pd
import pytest
from scipy import stats

from tests.samples import (
    IN_A,
    IN_B,
    NO_HAZARD,
    SOUND_MASONRY,
    SOUND_RC,
    feature_collection,
    real_file,
    square,
)

WEST, EAST = square(29.0, 41.0), square(29.01, 41.0)


@pytest.fixture
def rank_both_ways(tarama):
    """The outcome of `rank`, once a project has given the very same table."""

    def rank(file, boundaries, *hazard, view=("--min-buildings", 1), fields=()):
        ranked = tarama("rank", file, "--areas", boundaries, *fields, *hazard, *view)
        assert ranked.code == 0, ranked.err
        tarama("import", "areas", boundaries, *fields)
        tarama("import", "surveys", file, *hazard)
        assert tarama("export", "areas", *view).out == ranked.out
        return ranked

    return rank


def columns(outcome, *names):
    return [tuple(row[name] for name in names) for row in outcome.rows]


def test_the_2023_survey_ranks_six_neighbourhoods(rank_both_ways):
    # The figures come from a separate implementation.
    outcome = rank_both_ways(
        real_file("survey_2023.csv"),
        real_file("mahalle_2023_region.geojson"),
        fields=("--id-field", "id", "--name-field", "name"),
        view=("--type", "rc"),
    )
    ranked = [row for row in outcome.rows if row["rank"]]
    assert (len(outcome.rows), len(ranked)) == (156, 6)
    ends = [(r["area_id"], r["buildings"], round(float(r["mean_pp"]), 3)) for r in (ranked[0], ranked[-1])]
    assert ends == [("33253", "40", -67.125), ("66844", "37", 11.324)]
    assert [row["name"] for row in ranked].count("Fatih Mah.") == 2
    assert "edition 2013: 0 complete, 424 partial, 81 out of scope" in outcome.err


def test_the_2023_surveys_intervals_are_scipys(tarama):
    surveys, areas = real_file("survey_2023.csv"), real_file("mahalle_2023_region.geojson")
    scored = pd.DataFrame(tarama("score", surveys).rows).query("type == 'rc' and pp != ''")
    positions = gpd.points_from_xy(scored["lon"].astype(float), scored["lat"].astype(float), crs=4326)
    placed = gpd.GeoDataFrame(scored, geometry=positions).sjoin(gpd.read_file(areas)[["id", "geometry"]])
    ranking = tarama("rank", surveys, "--areas", areas, "--id-field", "id", "--type", "rc").rows
    ranked = [row for row in ranking if row["rank"]]
    assert len(ranked) == 6
    for row in ranked:
        here = placed[placed["id"].astype(str) == row["area_id"]]
        low, high = (
            stats.ttest_1samp(here[c].astype(int), 0).confidence_interval() for c in ("pp", "pp_max")
        )
        assert (float(row["ci_low"]), float(row["ci_high"])) == pytest.approx((low.low, high.high), abs=1e-6)


def test_areas_with_one_name_are_ranked_apart(rank_both_ways, surveys, areas):
    twins = feature_collection(({"id": 1, "name": "Fatih"}, WEST), ({"id": 2, "name": "Fatih"}, EAST))
    file = surveys(SOUND_MASONRY | IN_A, SOUND_RC | IN_A, SOUND_RC | IN_B)
    outcome = rank_both_ways(file, areas(twins))
    assert columns(outcome, "area_id", "rank", "mean_pp") == [("2", "1", "70"), ("1", "2", "80")]


def test_every_building_outside_the_ranking_is_accounted_for(rank_both_ways, surveys, areas):
    file = surveys(SOUND_RC | IN_A, SOUND_RC | {"lon": 30, "lat": 40}, SOUND_RC, SOUND_MASONRY | IN_A)
    outcome = rank_both_ways(file, areas(), view=("--type", "rc"))
    assert columns(outcome, "area_id", "rank", "buildings") == [("a", "", "1"), ("b", "", "0")]
    assert "In no area, or without a position: 2." in outcome.err
    assert "their type is not rc: 1." in outcome.err


@pytest.mark.parametrize("step", [1, -1])
def test_a_building_on_a_shared_edge_always_goes_to_the_same_area(rank_both_ways, surveys, areas, step):
    features = [({"id": "a"}, square(29, 41, 0.5)), ({"id": "b"}, square(29.5, 41, 0.5))]
    file = surveys(SOUND_RC | {"lon": 29.5, "lat": 41.25})
    outcome = rank_both_ways(file, areas(feature_collection(*features[::step])))
    assert columns(outcome, "area_id", "buildings") == [("a", "1"), ("b", "0")]


def test_a_building_on_a_part_stored_as_a_hole_is_counted(rank_both_ways, surveys, areas):
    island = square(29.1, 41.0)
    both = {"type": "Polygon", "coordinates": WEST["coordinates"] + island["coordinates"]}
    file = surveys(SOUND_RC | IN_A, SOUND_RC | {"lon": 29.105, "lat": 41.005})
    outcome = rank_both_ways(file, areas(feature_collection(({"id": 1, "name": "Adalar"}, both))))
    assert columns(outcome, "buildings") == [("2",)]
    assert "repaired (1): Adalar (1)" in outcome.err


# Table A.1 gives four storeys 70, 90, 130 and 160 points in hazard zones I to IV.
@pytest.mark.parametrize(
    ("own", "of_area", "options", "edition", "pp"),
    [
        ({}, {"seismic_zone": 4}, [], "2013", "160"),
        ({}, {"sds": 0.8}, [], "2019", "90"),
        ({}, {}, ["--sds", 1.2, "--site-class", "ZA"], "2019", "90"),
        ({}, {"seismic_zone": 4}, ["--seismic-zone", 1], "2013", "70"),
        ({}, {"soil_class": "Z1"}, ["--seismic-zone", 1], "2013", "90"),
        ({}, {"seismic_zone": 1, "sds": 0.6}, ["--edition", 2019], "2019", "130"),
        ({"seismic_zone": 1}, {"seismic_zone": 4}, ["--seismic-zone", 4], "2013", "70"),
        ({"hazard_zone": "III"}, {"seismic_zone": 4}, ["--seismic-zone", 1], "2013", "130"),
        ({"ss": 0.5}, {"site_class": "ZC"}, [], "2019", "130"),
        ({"ss": 0.5, "site_class": "ZC"}, {}, ["--sds", 1.2], "2019", "130"),
        ({"ss": 0.5}, {}, ["--sds", 1.2, "--site-class", "ZC"], "2019", "130"),
        ({"ss": 0.5}, {"site_class": "ZC"}, ["--sds", 1.2], "2019", "70"),
    ],
)
def test_hazard_comes_from_the_row_then_the_options_then_the_area(
    rank_both_ways, surveys, areas, own, of_area, options, edition, pp
):
    file = surveys(SOUND_RC | NO_HAZARD | IN_A | own)
    outcome = rank_both_ways(file, areas(feature_collection(({"id": "a", **of_area}, WEST))), *options)
    assert columns(outcome, "edition", "mean_pp") == [(edition, pp)]


def test_swapped_coordinates_are_suspected(tarama, surveys, areas):
    outcome = tarama("rank", surveys(SOUND_RC | {"lon": 41.005, "lat": 29.005}), "--areas", areas())
    assert "Are lon and lat swapped" in outcome.err


def test_a_file_without_positions_is_refused_and_no_map_is_left(tarama, surveys, areas, tmp_path):
    outcome = tarama("rank", surveys(SOUND_RC), "--areas", areas(), "-o", tmp_path / "map.html")
    assert outcome.code == 1
    assert "no column named: lon, lat" in outcome.err
    assert "--save-mapping" in outcome.err
    assert not (tmp_path / "map.html").exists()


def test_a_terminal_shows_names_as_text(tarama, surveys, areas, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("COLUMNS", "120")
    boundaries = areas(feature_collection(({"id": "a", "name": "[red]:fire:\x1b[2J"}, WEST)))
    outcome = tarama("rank", surveys(SOUND_RC | IN_A), "--areas", boundaries, "--min-buildings", 1)
    assert "[red]:fire:\\x1b[2J (a)" in outcome.out
    assert "70.0" in outcome.out


def test_where_no_area_is_ranked_the_way_to_a_rank_is_told(tarama, surveys, areas):
    command = ("rank", surveys(SOUND_RC | IN_A, SOUND_RC | IN_A, SOUND_RC | IN_B), "--areas", areas())
    assert "The most in any area is 2. --min-buildings" in tarama(*command).err
    assert "--min-buildings" not in tarama(*command, "--min-buildings", 2).err
