"""The demo's town, checked from its published longitudes and latitudes."""

from collections import Counter
from datetime import date
from pathlib import Path
from statistics import mean

import numpy as np
import pytest
import shapely

from tarama.town import generate_town

RECIPE = Path(__file__).parents[2] / "data" / "demo_town.toml"
METRES_PER_DEGREE = (82_080, 111_085)  # of longitude and latitude, on WGS84 at 42.6° N
RC_DEFECTS = ("soft_storey", "heavy_overhang", "short_column", "vertical_irregularity")


@pytest.fixture(scope="module")
def own_town():
    return generate_town(RECIPE)


@pytest.fixture(scope="module")
def other_town():
    return generate_town(RECIPE, seed=7)


@pytest.fixture(params=["own_town", "other_town"])
def town(request):
    return request.getfixturevalue(request.param)


def in_metres(geometries):
    return shapely.transform(geometries, lambda degrees: (degrees - (33.0, 42.6)) * METRES_PER_DEGREE)


def drawn(town, *kinds):
    return in_metres([item.geometry for item in town.scenery if item.kind in kinds])


def boundaries(town):
    return in_metres([neighbourhood.boundary for neighbourhood in town.neighbourhoods])


def holder_of_each_survey(town, polygons):
    positions = in_metres(shapely.points([(survey["lon"], survey["lat"]) for survey in town.surveys]))
    surveys, holders = shapely.STRtree(polygons).query(positions, predicate="within")
    assert surveys.tolist() == list(range(len(town.surveys)))
    return holders


def surveys_in(town, name):
    holders = holder_of_each_survey(town, boundaries(town))
    return [
        survey
        for survey, holder in zip(town.surveys, holders, strict=True)
        if town.neighbourhoods[holder].name == name
    ]


def test_the_recipes_own_seed_gives_the_same_town_again(own_town):
    assert generate_town(RECIPE, seed=2026) == own_town


def test_another_seed_gives_other_buildings_and_answers(own_town, other_town):
    assert own_town.scenery != other_town.scenery
    assert own_town.surveys != other_town.surveys


def test_all_geometry_is_valid_and_rounded_to_six_decimals(town):
    geometries = [item.geometry for item in town.scenery] + [each.boundary for each in town.neighbourhoods]
    coordinates = shapely.get_coordinates(geometries)
    assert shapely.is_valid(geometries).all()
    assert not shapely.is_empty(geometries).any()
    assert (coordinates == coordinates.round(6)).all()


def test_neighbourhoods_tile_the_town_without_gaps_or_overlaps(town):
    whole = shapely.union_all(boundaries(town))
    assert whole.geom_type == "Polygon"
    assert not whole.interiors
    assert shapely.area(boundaries(town)).sum() == pytest.approx(whole.area, abs=0.01)


def test_no_footprint_touches_another(town):
    footprints = drawn(town, "footprint")
    first, second = shapely.STRtree(footprints).query(footprints, predicate="intersects")
    assert (first == second).all()


def test_footprints_keep_off_streets_water_and_parks(town):
    footprints = shapely.STRtree(drawn(town, "footprint"))
    obstacles = drawn(town, "street", "main_street", "water", "park")
    assert footprints.query(obstacles, predicate="dwithin", distance=1.5).size == 0


def test_footprints_line_the_streets(town):
    footprints = drawn(town, "footprint")
    _, near = shapely.STRtree(footprints).query(drawn(town, "street", "main_street"), "dwithin", distance=22)
    assert len(set(near)) == len(footprints)


def test_each_neighbourhood_counts_the_footprints_in_it(town):
    footprints = drawn(town, "footprint")
    holders, _ = shapely.STRtree(footprints).query(boundaries(town), predicate="contains")
    assert np.bincount(holders).tolist() == [each.building_count for each in town.neighbourhoods]
    assert 4500 <= len(holders) == len(footprints) <= 6000


def test_one_neighbourhood_has_too_few_surveys_to_rank(town):
    counts = np.bincount(holder_of_each_survey(town, boundaries(town)))
    assert 3000 <= counts.sum() <= 3500
    assert (counts < 30).sum() == 1


def test_each_survey_has_its_own_ref_and_footprint(town):
    assert len({survey["ref"] for survey in town.surveys}) == len(town.surveys)
    assert len(set(holder_of_each_survey(town, drawn(town, "footprint")))) == len(town.surveys)


def test_no_address_repeats_in_a_neighbourhood(town):
    holders = holder_of_each_survey(town, boundaries(town))
    addresses = [(survey["street"], survey["door_number"]) for survey in town.surveys]
    assert len(set(zip(holders, addresses, strict=True))) == len(town.surveys)


def test_adjacency_agrees_with_the_drawn_footprints(town):
    footprints = drawn(town, "footprint")
    close, _ = shapely.STRtree(footprints).query(footprints, predicate="dwithin", distance=0.6)
    neighbours = np.bincount(close) - 1
    expected = [
        ("detached", "corner", "middle")[n] for n in neighbours[holder_of_each_survey(town, footprints)]
    ]
    assert [survey["adjacency"] for survey in town.surveys] == expected
    assert len(set(expected)) == 3


def test_floor_levels_are_not_asked_of_a_detached_building(town):
    assert {survey["adjacency"] for survey in town.surveys if "floor_levels" in survey} == {
        "corner",
        "middle",
    }


def test_masonry_walls_are_measured_from_the_footprint(town):
    footprints = drawn(town, "footprint")
    own = footprints[holder_of_each_survey(town, footprints)]
    measured = [pair for pair in zip(town.surveys, own, strict=True) if "front_length" in pair[0]]
    assert len(measured) > 300
    for survey, footprint in measured:
        assert 2 * (survey["front_length"] + survey["side_length"]) == pytest.approx(
            footprint.length, abs=0.8
        )
        assert 0 <= survey["front_openings"] <= survey["front_length"]
        assert 0 <= survey["side_openings"] <= survey["side_length"]
        assert "wall_amount" not in survey


def test_about_an_eighth_of_surveys_have_unknown_answers(town):
    asked = {*RC_DEFECTS, "system", "quality", "plan_irregularity", "slope"}
    unknowns = Counter(len(asked - survey.keys()) for survey in town.surveys if survey["type"] == "rc")
    assert set(unknowns) == {0, 1, 2, 3}
    assert 0.85 < unknowns[0] / unknowns.total() < 0.91


def test_a_few_buildings_are_out_of_scope(town):
    assert 10 < sum(survey["storeys"] > 7 for survey in town.surveys) < 150
    assert 10 < sum(survey["type"] == "other" for survey in town.surveys) < 150


def test_surveys_are_made_on_weekdays_in_autumn_2026(town):
    days = {date.fromisoformat(survey["surveyed_on"]) for survey in town.surveys}
    assert all(date(2026, 9, 1) <= day < date(2026, 12, 1) and day.weekday() < 5 for day in days)


@pytest.mark.parametrize("old", ["Kaleiçi", "Çarşı", "Taşlıtepe"])
def test_old_quarters_have_more_defects_than_new_estates(own_town, old):
    def defects_per_building(name):
        surveys = [survey for survey in surveys_in(own_town, name) if survey["type"] == "rc"]
        return mean(sum(survey.get(defect) == "yes" for defect in RC_DEFECTS) for survey in surveys)

    assert defects_per_building(old) > 2 * defects_per_building("Işıktepe")


def test_a_seat_in_the_sea_is_refused_by_name(tmp_path):
    recipe = tmp_path / "town.toml"
    text = RECIPE.read_text(encoding="utf-8")
    recipe.write_text(text.replace("seats = [[-600, 250]]", "seats = [[0, 3000]]"), encoding="utf-8")
    with pytest.raises(ValueError, match="Kaleiçi"):
        generate_town(recipe)
