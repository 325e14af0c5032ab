import json
import subprocess
import sys

import pytest

from tarama.api.ogc.routes import router
from tests.api.clients import add, refusal
from tests.samples import IN_A, IN_B, SOUND_MASONRY, SOUND_RC, feature_collection, square

ITEMS = "/collections/buildings/items"


@pytest.fixture
def token(office):
    return office.post("/read-tokens", json={"name": "İmar CBS"}).raise_for_status().json()["token"]


@pytest.fixture
def gis(connect, token):
    return connect("ogc", auth=("anyone", token))


@pytest.fixture
def surveys(office):
    """The first has no score, and only the last has a column of the user's."""
    return [
        add(office, SOUND_RC | IN_A | {"ref": "tall", "storeys": 9, "surveyed_on": "2026-03-01"}),
        add(office, SOUND_MASONRY | IN_B | {"ref": "ğıİş", "surveyed_on": "2026-03-14"}),
        add(office, SOUND_RC | {"ref": "nowhere"}, extra={"Daire": "12"}),
    ]


def refs(response):
    return [feature["properties"]["ref"] for feature in response.raise_for_status().json()["features"]]


def links(document):
    return {link["rel"]: link["href"] for link in document["links"]}


# In a process of its own: GDAL may hold the interpreter's lock while it waits for this one's server.
READ_BY_GDAL = """
import json, sys, pyogrio
pyogrio.set_gdal_config_options({"GDAL_HTTP_USERPWD": sys.argv[2]})
def read(layer, **options):
    options |= {"PAGE_SIZE": 1, "INITIAL_REQUEST_PAGE_SIZE": 1}
    meta, _, shapes, columns = pyogrio.raw.read(sys.argv[1], layer=layer, **options)
    values = {name: column.tolist() for name, column in zip(meta["fields"], columns)}
    return values | {"placed": [bool(shape) for shape in shapes]}
layers = [read("buildings"), read("areas"), read("buildings", bbox=(29.01, 41, 29.02, 41.01))]
print(json.dumps(layers, default=str))
"""


def test_gdal_pages_through_both_collections(running, token, surveys, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    command = [sys.executable, "-c", READ_BY_GDAL, f"OAPIF:{running[1]}ogc", f"qgis:{token}"]
    buildings, areas, boxed = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    assert (buildings["id"], buildings["ref"]) == (surveys, ["tall", "ğıİş", "nowhere"])
    assert buildings["pp"][1:] == [90, 70]  # Tables A.5 and A.1
    assert (buildings["Daire"][2], buildings["placed"]) == (12, [True, True, False])
    assert (areas["name"], areas["mean_pp"][1]) == (["Işıklı Mah.", "Yeşilbağ Mah."], 90)
    assert boxed["ref"] == ["ğıİş"]


def test_the_links_lead_from_the_landing_page_to_a_feature(gis, surveys):
    landing = links(gis.get("").json())
    assert gis.get(landing["service-desc"]).json()["openapi"].startswith("3.0")
    assert any(name.endswith("/conf/core") for name in gis.get(landing["conformance"]).json()["conformsTo"])
    buildings, areas = gis.get(landing["data"]).json()["collections"]
    assert buildings["extent"]["spatial"]["bbox"] == [[29.005, 41.005, 29.015, 41.005]]
    assert "2013" in areas["description"]
    assert "only ranks areas" in areas["description"]

    page = gis.get(links(buildings)["items"], params={"limit": 2})
    assert page.headers["content-type"] == "application/geo+json"
    assert (page.json()["numberMatched"], page.json()["numberReturned"]) == (3, 2)
    last = gis.get(links(page.json())["next"])
    assert (refs(last), set(links(last.json()))) == (["nowhere"], {"self"})
    feature = gis.get(f"{ITEMS}/{surveys[1]}").json()
    assert feature.items() >= page.json()["features"][1].items()
    assert gis.get(links(feature)["collection"]).json() == buildings


@pytest.mark.usefixtures("surveys")
def test_place_and_time_choose_features_and_keep_those_that_lack_them(gis):
    expected = {
        "bbox=29.01,41,29.02,41.01": ["ğıİş", "nowhere"],
        "bbox=29,41,0,29.005,41.005,100": ["tall", "nowhere"],
        "bbox=170,40,29.01,42": ["tall", "nowhere"],
        "datetime=2026-03-14": ["ğıİş", "nowhere"],
        "datetime=../2026-03-13T23:59:59Z": ["tall", "nowhere"],
        "datetime=2026-03-02T00:00:00%2B03:00/": ["ğıİş", "nowhere"],
        "limit=99999999&f=json": ["tall", "ğıİş", "nowhere"],
    }
    assert {query: refs(gis.get(f"{ITEMS}?{query}")) for query in expected} == expected
    areas = gis.get("/collections/areas/items?bbox=29.011,41,29.012,41.1&datetime=2020-01-01").json()
    assert [(area["id"], area["geometry"]["type"]) for area in areas["features"]] == [("b", "MultiPolygon")]


def test_a_wrong_request_has_the_standards_status(gis):
    wrong = [
        "limit=0",
        "limit=x",
        "after=-1",
        "bbox=1,2,3",
        "bbox=nan,1,2,3",
        "pp=3",
        "f=html",
        "limit=1&limit=2",
    ]
    wrong += ["datetime=dün", "datetime=../..", "datetime=2026-02-01/2026-01-01"]
    assert {refusal(gis.get(f"{ITEMS}?{query}")) for query in wrong} == {(400, "bad_ogc_parameter")}
    absent = ["/collections/roads/items", f"{ITEMS}/7", "/collections/areas/items/z"]
    assert {refusal(gis.get(path)) for path in absent} == {(404, "not_found")}


def test_a_users_column_follows_the_surveys_that_arrive(gis, office, surveys):
    def values():
        return [feature["properties"]["Daire"] for feature in gis.get(ITEMS).json()["features"]]

    assert values() == [None, None, 12]
    add(office, SOUND_RC, extra={"Daire": "çok"})
    assert values() == [None, None, "12", "çok"]


def test_an_area_is_found_by_an_id_with_any_letters(gis, office):
    office.put("/areas", json=feature_collection(({"id": "Şişli/3 a"}, square(29, 41)))).raise_for_status()
    feature = gis.get("/collections/areas/items/Şişli%2F3%20a").json()
    assert gis.get(links(feature)["self"]).json()["id"] == "Şişli/3 a"


def test_every_resource_needs_a_token_and_nothing_else_will_do(connect, admin, phone, token):
    paths = [route.path_format.format(collection="areas", feature_id="a") for route in router.routes]
    strangers = [{}, {"cookies": admin.cookies}, {"headers": phone.headers}, {"auth": (token, "guess")}]
    for credentials in [*strangers, {"headers": {"Authorization": "Basic ?"}}]:
        client = connect(**credentials)
        assert {refusal(client.get(path)) for path in paths} == {(401, "read_token_needed")}
    assert client.get("/ogc").headers["www-authenticate"].startswith("Basic ")
    bearer = connect(headers={"Authorization": f"Bearer {token}"})
    assert {bearer.get(path).status_code for path in paths} == {200}
    assert refusal(bearer.get("/api/v1/projects/1/boundaries.geojson")) == (401, "not_signed_in")


def test_a_token_reads_its_own_project_alone(connect, admin, surveys):
    admin.post("/projects", json={"name": "Şişli"}).raise_for_status()
    made = admin.post("/projects/2/read-tokens", json={"name": "x"}).json()
    other = connect("ogc", auth=("", made["token"]))
    assert [
        len(other.get(links(c)["items"]).json()["features"])
        for c in other.get("/collections").json()["collections"]
    ] == [0, 0]
    assert other.get(f"{ITEMS}/{surveys[0]}").status_code == 404
    assert refusal(admin.delete(f"/projects/1/read-tokens/{made['id']}")) == (404, "read_token_not_found")


def test_a_token_is_not_stored_and_ends_when_it_is_revoked(gis, office, token, home):
    assert not any(token.encode() in file.read_bytes() for file in home.glob("*.sqlite*"))
    (listed,) = office.get("/read-tokens").json()["items"]
    assert set(listed) == {"id", "name", "made_at", "read_at"}
    assert gis.get("").status_code == 200
    office.delete(f"/read-tokens/{listed['id']}").raise_for_status()
    assert gis.get("").status_code == 401


def test_the_command_line_makes_lists_and_revokes_a_token(tarama, office, connect):
    gis = connect("ogc", auth=("qgis", tarama("token", "create", "İmar").out.strip()))
    assert gis.get("").json()["title"] == "Kadıköy"
    number, _, name = tarama("token", "list").out.split()
    assert (name, tarama("token", "revoke", number).code, gis.get("").status_code) == ("İmar", 0, 401)
    assert "no token number" in tarama("token", "revoke", number).err
    assert "cannot be blank" in tarama("token", "create", " ").err
