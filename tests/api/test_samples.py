import json

import pytest

from tests.api.clients import add, refusal
from tests.samples import SOUND_RC, feature_collection, square

SIZE = 0.0002
# Twenty footprints along a street in area a, and twenty in b.
CORNERS = {
    f"{area}{n}": (west + n * 2 * SIZE, 41.001)
    for area, west in (("a", 29.001), ("b", 29.011))
    for n in range(20)
}


@pytest.fixture
def footprints(office):
    layer = feature_collection(*(({"id": key}, square(*corner, SIZE)) for key, corner in CORNERS.items()))
    params = {"file": "binalar.geojson", "id_field": "id"}
    office.put("/layers/footprints", params=params, content=json.dumps(layer)).raise_for_status()


def survey_on(office, footprint_id):
    west, south = CORNERS[footprint_id]
    add(office, SOUND_RC | {"lon": west + SIZE / 2, "lat": south + SIZE / 2})


def draw(office, **choices):
    reply = office.put("/sample", params={"min_buildings": 5}, json={"top": 1} | choices)
    return [building["footprint_id"] for building in reply.raise_for_status().json()["buildings"]]


def in_area(drawn, area):
    return {key for key in drawn if key.startswith(area)}


@pytest.mark.usefixtures("footprints")
def test_a_seed_draws_as_many_unsurveyed_footprints_as_each_area_needs(office):
    first = draw(office)
    assert (len(in_area(first, "a")), len(in_area(first, "b"))) == (5, 5)
    assert draw(office) == first != draw(office, seed=2)
    assert len(draw(office, most_per_area=2)) == 4

    done, *waiting = sorted(in_area(first, "a"))
    survey_on(office, done)
    needs = office.get("/ranking/needs", params={"min_buildings": 5}).json()["needs"]
    assert [(need["area_id"], need["surveys"]) for need in needs] == [("a", 4), ("b", 5)]
    assert in_area(draw(office), "a") == set(waiting)


@pytest.mark.backend("sqlite")
@pytest.mark.usefixtures("footprints")
def test_a_sample_is_spread_over_the_whole_area(office):
    # Each has a chance of 1 in 4, so all but 2 in 100 runs of 25 draws would meet every one.
    assert len(in_area({key for seed in range(25) for key in draw(office, seed=seed)}, "a")) == 20


@pytest.mark.usefixtures("footprints")
def test_a_phone_learns_of_a_sample_and_of_its_removal(office, phone):
    drawn = draw(office)
    sample = phone.get("/sample").json()
    assert [building["footprint_id"] for building in sample["buildings"]] == drawn
    assert phone.get("/changes").json()["project"]["sample_id"] == sample["id"]
    office.delete("/sample").raise_for_status()
    assert phone.get("/changes").json()["project"]["sample_id"] is None


def test_a_sample_needs_footprints(office):
    assert refusal(office.put("/sample", json={"top": 1})) == (422, "sample_needs_footprints")
