import pytest

from tests.api.clients import add, edit_of, every_page, first_revision, refusal, sync
from tests.samples import IN_A, IN_B, SOUND_MASONRY, SOUND_RC


@pytest.fixture
def five(phone):
    """Their refs are 0 to 4. The first was edited last, and the last has no position."""
    buildings = [SOUND_RC | IN_A, SOUND_MASONRY | IN_A, SOUND_RC | IN_B, SOUND_RC | IN_B, SOUND_RC]
    sent = [first_revision(answers | {"ref": str(place)}) for place, answers in enumerate(buildings)]
    sync(phone, *sent, edit_of(sent[0], storeys=5))


def refs(pages):
    return ["".join(item.get("answers", item)["ref"] for item in page["items"]) for page in pages]


@pytest.mark.parametrize("path", ["/surveys", "/scores"])
def test_pages_hold_each_survey_once_in_the_order_of_arrival(office, five, path):
    pages = every_page(office, path, limit=2)
    assert refs(pages) == ["01", "23", "4"]
    assert {page["total"] for page in pages} == {5}
    assert refs(every_page(office, path, limit=2, type="rc")) == ["02", "34"]


def test_surveys_are_filtered_by_area_and_by_box(office, five):
    assert refs(every_page(office, "/scores", area_id="b")) == ["23"]
    assert refs(every_page(office, "/scores", bbox="29,41,29.01,41.01")) == ["01"]


def test_a_wrong_filter_or_limit_is_refused(office):
    for bbox in ("29,41", "29,42,30,41", "nan,41,30,42"):
        assert refusal(office.get("/surveys", params={"bbox": bbox})) == (422, "bad_bbox")
    for wrong in ({"limit": 0}, {"after": 2**63}, {"type": "steel"}):
        assert refusal(office.get("/surveys", params=wrong)) == (422, "bad_request")


def test_areas_and_the_ranking_are_paged_too(office):
    for path in ("/areas", "/ranking"):
        pages = every_page(office, path, limit=1)
        assert [[area["area_id"] for area in page["items"]] for page in pages] == [["a"], ["b"]]


def test_the_geojson_holds_every_building_with_its_score(office, five):
    response = office.get("/buildings.geojson")
    assert response.headers["Content-Type"] == "application/geo+json"
    features = response.json()["features"]
    assert [feature["properties"]["pp"] for feature in features] == [60, 90, 70, 70, 70]  # Tables A.1, A.5
    assert features[0]["geometry"] == {"type": "Point", "coordinates": [29.005, 41.005]}
    assert features[0]["properties"]["area_name"] == "Işıklı Mah."
    assert features[4]["geometry"] is None


def test_the_geojson_links_to_its_next_page(office, five):
    first = office.get("/buildings.geojson", params={"limit": 3, "type": "rc"}).json()
    last = office.get(office.base_url.join(first["links"][0]["href"])).json()
    assert [[f["properties"]["ref"] for f in page["features"]] for page in (first, last)] == [
        ["0", "2", "3"],
        ["4"],
    ]
    assert "links" not in last


def test_an_empty_project_gives_an_empty_collection(office):
    assert office.get("/buildings.geojson").json()["features"] == []


def test_a_users_own_columns_never_displace_ours(office):
    add(office, SOUND_RC, extra={"pp": "mine", "*": "star", 'a"b': "Şişli"})
    (feature,) = office.get("/buildings.geojson").json()["features"]
    assert [feature["properties"][c] for c in ("pp", "pp_original", "*", 'a"b')] == [
        70,
        "mine",
        "star",
        "Şişli",
    ]
