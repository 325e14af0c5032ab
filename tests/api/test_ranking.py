import pytest

from tests.api.clients import add
from tests.samples import IN_A, IN_B, SOUND_MASONRY, SOUND_RC, real_file


def ranks(office, **params):
    items = office.get("/ranking", params=params).json()["items"]
    return [(area["area_id"], area["rank"], area["buildings"], area["mean_pp"]) for area in items]


def test_a_new_building_changes_its_areas_figures(office):
    add(office, SOUND_RC | IN_A)
    add(office, SOUND_MASONRY | IN_B)
    assert ranks(office, min_buildings=1) == [("a", 1, 1, 70), ("b", 2, 1, 90)]  # Tables A.1 and A.5
    add(office, SOUND_RC | IN_B | {"soft_storey": "yes"})  # Table A.4 takes 30.
    assert ranks(office, min_buildings=1) == [("b", 1, 2, 65), ("a", 2, 1, 70)]
    assert ranks(office, min_buildings=1, type="rc") == [("b", 1, 1, 40), ("a", 2, 1, 70)]
    assert [rank for _, rank, *_ in ranks(office)] == [None, None]


def test_a_swapped_position_is_counted_as_in_no_area(office):
    add(office, SOUND_RC | {"lon": IN_A["lat"], "lat": IN_A["lon"]})
    assert office.get("/ranking").json()["in_no_area"] == 1


def test_the_areas_geojson_carries_the_ranking(office):
    add(office, SOUND_RC | IN_A)
    features = office.get("/areas.geojson", params={"min_buildings": 1}).json()["features"]
    assert [(f["properties"]["name"], f["properties"]["rank"], f["geometry"]["type"]) for f in features] == [
        ("Işıklı Mah.", 1, "Polygon"),
        ("Yeşilbağ Mah.", None, "Polygon"),
    ]


def test_the_2023_survey_ranks_six_neighbourhoods(office, tarama):
    # The figures come from a separate implementation.
    boundaries = real_file("mahalle_2023_region.geojson").read_bytes()
    assert tarama("import", "surveys", real_file("survey_2023.csv")).code == 0
    office.put("/areas", content=boundaries, params={"id_field": "id", "name_field": "name"})
    ranking = office.get("/ranking", params={"type": "rc"}).json()
    assert (ranking["edition"], ranking["total"]) == (2013, 156)
    assert ranking["statuses"] == {"complete": 0, "partial": 424, "out_of_scope": 81, "unscored": 0}
    ranked = [area for area in ranks(office, type="rc") if area[1]]
    assert (ranked[0], ranked[-1]) == (
        ("33253", 1, 40, -67.125),
        ("66844", 6, 37, pytest.approx(11.324, abs=5e-4)),
    )
