"""Views of the ranking. A sound four-storey RC building scores 70 (Table A.1); by Table A.4, a soft storey
takes 30, a heavy overhang 30 and a short column 5. Sound masonry scores 90 (Table A.5)."""

import math
from typing import get_args

import h3
import pytest

from screening_rules.catalogue import QUESTIONS
from screening_rules.intervals import MEASURES
from tarama.core.ranking_terms import RankBy, Use
from tests.api.clients import add, private, refusal
from tests.api.reviewing import review
from tests.samples import IN_A, IN_B, SOUND_MASONRY, SOUND_RC, feature_collection, square

SOFT, OVERHANG = SOUND_RC | {"soft_storey": "yes"}, SOUND_RC | {"heavy_overhang": "yes"}
IN_C = {"lon": 29.025, "lat": 41.005}


def get(office, path, **view):
    return office.get(path, params={"min_buildings": 1} | view).raise_for_status().json()


def values(ranking):
    return [(area["area_id"], area["value"]) for area in ranking["items"] if area["rank"]]


def test_the_choices_that_commands_know_without_the_method_are_the_methods():
    assert (get_args(Use), get_args(RankBy)) == (QUESTIONS["use"].values(), tuple(MEASURES))


def test_each_measure_gives_its_own_order(office):
    for answers in (SOFT | {"heavy_overhang": "yes"}, SOUND_RC, SOUND_RC):  # 10, 70, 70
        add(office, answers | IN_A)
    for answers in (SOFT, SOFT, SOUND_MASONRY):  # 40, 40, 90
        add(office, answers | IN_B)
    assert values(get(office, "/ranking")) == [("a", 50), ("b", pytest.approx(170 / 3))]
    assert values(get(office, "/ranking", rank_by="median")) == [("b", 40), ("a", 70)]
    share = get(office, "/ranking", rank_by="lowest_quarter")
    assert share["lowest_quarter_limit"] == 40
    assert values(share) == [("b", pytest.approx(200 / 3)), ("a", pytest.approx(100 / 3))]


def test_each_filter_chooses_its_buildings_and_counts_the_rest(office):
    old = add(office, SOFT | IN_A | {"age": 60, "use": "public", "surveyed_on": "2026-03-01"})
    add(office, SOUND_MASONRY | IN_A | {"age": 10, "use": "residential", "surveyed_on": "2026-05-01"})
    review(office, "approved", old).raise_for_status()
    for only_old, only_new in [
        ({"min_storeys": 4}, {"max_storeys": 3}),
        ({"min_age": 60}, {"max_age": 10}),
        ({"use": ["public", "commercial"]}, {"use": "residential"}),
        ({"until": "2026-03-01"}, {"since": "2026-05-01"}),
        ({"review": "approved"}, {"review": ["pending", "sent_back"]}),
    ]:
        assert values(get(office, "/ranking", **only_old)) == [("a", 40)]
        ranking = get(office, "/ranking", **only_new)
        assert (values(ranking), ranking["filtered_out"], ranking["items"][0]["surveyed"]) == (
            [("a", 90)],
            1,
            2,
        )
    assert refusal(office.get("/ranking?min_age=9&max_age=3")) == (422, "range_reversed")


def test_a_district_pools_its_areas_buildings_and_counts(office):
    assert refusal(office.get("/ranking?level=districts")) == (422, "no_districts")
    areas = [("a", "Şişli", 10), ("b", "Şişli", 30), ("c", "Üsküdar", None)]
    features = (
        ({"id": key, "name": key, "district": district, "building_count": count}, square(29 + n / 100, 41))
        for n, (key, district, count) in enumerate(areas)
    )
    office.put("/areas", json=feature_collection(*features)).raise_for_status()
    for answers in (SOFT | IN_A, SOUND_RC | IN_B, SOUND_RC | IN_B, SOUND_MASONRY | IN_C):
        add(office, answers)
    ranking = get(office, "/ranking", level="districts")
    assert values(ranking) == [("Şişli", 60), ("Üsküdar", 90)]
    assert [area["coverage"] for area in ranking["items"]] == [3 / 40, None]
    outlines = get(office, "/boundaries.geojson", level="districts")["features"]
    assert sorted((f["properties"]["id"], f["geometry"]["type"]) for f in outlines) == [
        ("Üsküdar", "Polygon"),
        ("Şişli", "Polygon"),
    ]
    assert (
        len(get(office, private(office, "/ranking/area"), level="districts", area_id="Şişli")["lowest"]) == 3
    )


def test_a_project_without_boundaries_is_ranked_and_drawn_on_hexagons(office):
    office.delete("/layers/areas").raise_for_status()
    for answers in (SOUND_RC | IN_A, SOFT | IN_A, SOUND_MASONRY | IN_C, SOUND_RC):
        add(office, answers)
    first, second = (h3.latlng_to_cell(place["lat"], place["lon"], 8) for place in (IN_A, IN_C))
    ranking = get(office, "/ranking", level="hexagons")
    assert (values(ranking), ranking["in_no_area"]) == ([(first, 55), (second, 90)], 1)
    outlines = get(office, "/boundaries.geojson", level="hexagons")["features"]
    assert {f["properties"]["id"]: len(f["geometry"]["coordinates"][0]) for f in outlines} == {
        first: 7,
        second: 7,
    }


def test_an_area_names_its_dearest_defects_apart_from_its_unknowns(office):
    lowest = add(office, SOFT | IN_A | {"short_column": "yes"})
    add(office, SOFT | IN_A)
    add(office, SOUND_RC | IN_A | {"heavy_overhang": None})
    add(office, SOUND_RC | IN_A | {"storeys": 9})
    add(office, SOUND_RC | IN_B)
    profile = get(office, private(office, "/ranking/area"), area_id="a")
    keys = ("defect", "points", "unknown_points", "share", "project_points")
    assert [tuple(cost[key] for key in keys) for cost in profile["defects"]] == [
        ("soft_storey", 20, 0, pytest.approx(2 / 3), 15),
        ("short_column", pytest.approx(5 / 3), 0, pytest.approx(1 / 3), 1.25),
        ("heavy_overhang", 0, 10, 0, 0),
    ]
    assert [(low["pp"], low["pp_max"]) for low in profile["lowest"]] == [(35, 35), (40, 40), (40, 70)]
    assert profile["lowest"][0]["survey_id"] == lowest
    assert [tuple(row.values()) for row in profile["spread"]] == [
        (20, 40, 1, 1),
        (40, 60, 2, 2),
        (60, 80, 0, 1),
    ]
    assert get(office, "/ranking/defects", area_id="b")["defects"] == []
    assert refusal(office.get(private(office, "/ranking/area?area_id=z"))) == (404, "area_not_found")


def test_fixing_a_defect_reranks_and_changes_no_data(office):
    add(office, SOFT | IN_A | {"short_column": "yes"})
    add(office, OVERHANG | IN_B)
    before = office.get("/surveys").json(), get(office, "/ranking")
    supposed = get(office, "/ranking/what-if", fixed="soft_storey")
    assert values(supposed["ranking"]) == [("b", 40), ("a", 65)]
    assert [(area["area_id"], area["rank"]) for area in supposed["before"]] == [("a", 1), ("b", 2)]
    assert (office.get("/surveys").json(), get(office, "/ranking")) == before
    assert refusal(office.get("/ranking/what-if?fixed=base")) == (422, "defect_unknown")
    assert refusal(office.get("/ranking/what-if")) == (422, "one_comparison")


def test_the_other_edition_compares_only_the_buildings_that_it_can_score(office, admin):
    admin.patch("/projects/1", json={"edition": 2013}).raise_for_status()
    add(office, SOFT | IN_A | {"sds": 0.4})  # In 2019 that is zone IV, where Table A.1 gives 160.
    add(office, SOUND_RC | IN_A | {"sds": None})
    add(office, SOUND_RC | IN_B)
    other = get(office, "/ranking/what-if", other_edition=True)
    assert (other["ranking"]["edition"], values(other["ranking"])) == (2019, [("b", 70), ("a", 130)])
    assert ([area["value"] for area in other["before"]], other["left_out"]) == ([40, 70], 1)


def tile_of(office, place, zoom):
    across = (place["lon"] + 180) / 360
    down = (1 - math.asinh(math.tan(math.radians(place["lat"]))) / math.pi) / 2
    return private(office, f"/building-tiles/{zoom}/{int(across * 2**zoom)}/{int(down * 2**zoom)}")


def test_buildings_come_in_clusters_from_afar_and_singly_from_near(office):
    keys = {add(office, answers | IN_A) for answers in (SOFT, SOUND_RC)}
    add(office, SOUND_MASONRY | IN_C)
    (far,) = office.get(tile_of(office, IN_A, 5)).json()["clusters"]
    assert (far["count"], far["pp"], far["survey_id"]) == (3, pytest.approx(200 / 3), None)
    assert {near["survey_id"] for near in office.get(tile_of(office, IN_A, 15)).json()["clusters"]} == keys
    assert [
        c["count"] for c in office.get(tile_of(office, IN_A, 5), params={"type": "rc"}).json()["clusters"]
    ] == [2]
    assert refusal(office.get(private(office, "/building-tiles/2/4/0"))) == (404, "not_found")
