import hashlib
import json

import pytest
from pmtiles.reader import Reader
from shapely import contains_xy
from shapely.geometry import shape

from tests.api.clients import refusal
from tests.readers.made_up import write_basemap
from tests.samples import feature_collection, real_file, square


@pytest.fixture
def load_footprints(tarama, tmp_path):
    def load(*shapes):
        file = tmp_path / "footprints.geojson"
        file.write_text(json.dumps(feature_collection(*(({}, geometry) for geometry in shapes))))
        return tarama("import", "footprints", file)

    return load


def footprints(phone):
    cells = phone.get("/footprints").json()["cells"]
    return [feature for cell in cells for feature in phone.get(f"/footprints/{cell}").json()["features"]]


def basemap_address(phone):
    return f"/basemap/{phone.get('/changes').json()['project']['basemap']['digest']}"


def test_boundaries_come_with_their_hazard_and_no_score(office, phone):
    office.put("/areas", json=feature_collection(({"id": "x", "name": "Işık", "sds": 0.8}, square(29, 41))))
    (feature,) = phone.get("/boundaries.geojson").json()["features"]
    assert feature["properties"] == {
        "id": "x",
        "name": "Işık",
        "hazard": {"sds": 0.8},
        "inside": [29.005, 41.005],
    }
    assert phone.get("/scenery.geojson").json()["features"] == []


def test_footprints_come_by_cell_each_with_a_point_inside_it(phone, load_footprints):
    courtyard = square(29.001, 41.001, 0.0003)
    courtyard["coordinates"] += square(29.0011, 41.0011, 0.0001)["coordinates"]
    assert (
        load_footprints(courtyard, square(29.002, 41.002, 0.0001), square(29.012, 41.002, 0.0001)).code == 0
    )
    assert phone.get("/footprints").json()["cells"] == {"2900_4100": 2, "2901_4100": 1}
    assert [contains_xy(shape(f["geometry"]), *f["properties"]["inside"]) for f in footprints(phone)] == [
        True
    ] * 3


def test_a_new_layer_replaces_the_old_and_an_unchanged_outline_keeps_its_id(phone, load_footprints):
    kept = square(29.002, 41.002, 0.0001)
    load_footprints(square(29.003, 41.003, 0.0001), kept)
    before, version = footprints(phone), phone.get("/changes").json()["project"]["footprints_version"]
    assert load_footprints(None).code == 1
    assert footprints(phone) == before
    load_footprints(kept)
    (after,) = footprints(phone)
    assert after in before
    assert phone.get("/changes").json()["project"]["footprints_version"] > version


def test_footprints_outside_every_area_are_suspected(office, load_footprints):
    assert "swapped" not in load_footprints(square(29.002, 41.003, 0.0001)).err
    assert "swapped" in load_footprints(square(41.003, 29.002, 0.0001)).err


def test_kadikoys_footprints_all_arrive_in_their_neighbourhoods(phone, tarama):
    tarama("import", "areas", real_file("kadikoy_mahalle_tm30.geojson"))
    assert tarama("import", "footprints", real_file("kadikoy_footprints.geojson")).code == 0
    lon, lat = zip(*(feature["properties"]["inside"] for feature in footprints(phone)), strict=True)
    assert len(lon) == 6779
    areas = phone.get("/boundaries.geojson").json()["features"]
    counts = {contains_xy(shape(area["geometry"]), lon, lat).sum() for area in areas}
    assert {1227, 1157, 539, 150} <= counts  # Counted apart, for four of the ten.


def test_a_basemap_is_served_whole_and_by_ranges_and_never_gzipped(phone, tarama, tmp_path):
    content = write_basemap(tmp_path / "town.pmtiles").read_bytes()
    assert "covers none" not in tarama("import", "basemap", tmp_path / "town.pmtiles").err
    assert phone.get("/changes").json()["project"]["basemap"] == {
        "digest": hashlib.sha256(content).hexdigest(),
        "size": len(content),
        "is_vector": True,
        "attribution": "© Kurgu Haritacılık",
    }
    assert "gzip" in phone.headers["Accept-Encoding"]
    whole = phone.get(basemap_address(phone))
    assert (whole.content, whole.headers.get("Content-Length")) == (content, str(len(content)))
    part = phone.get(basemap_address(phone), headers={"Range": "bytes=100-5099"})
    assert (part.status_code, part.content) == (206, content[100:5100])
    assert part.headers["Content-Range"] == f"bytes 100-5099/{len(content)}"
    assert [response.headers.get("Content-Encoding") for response in (whole, part)] == [None, None]


def test_a_new_basemap_has_a_new_address_and_the_old_file_goes_unless_shared(phone, tarama, tmp_path, home):
    first, second = write_basemap(tmp_path / "a.pmtiles"), write_basemap(tmp_path / "b.pmtiles", west=35)
    tarama("import", "basemap", first)
    old = basemap_address(phone)
    tarama("import", "basemap", first, "--project", "Şişli")
    assert "covers none" in tarama("import", "basemap", second, "--project", "Kadıköy").err
    assert refusal(phone.get(old)) == (404, "not_found")
    assert len(list((home / "basemaps").iterdir())) == 2
    tarama("import", "basemap", second, "--project", "Şişli")
    assert [file.read_bytes() for file in (home / "basemaps").iterdir()] == [second.read_bytes()]


def test_a_pmtiles_reader_gets_monacos_tiles_by_ranges(phone, tarama):
    file = real_file("monaco.pmtiles")
    assert tarama("import", "basemap", file).code == 0
    address, content = basemap_address(phone), file.read_bytes()
    served = Reader(lambda at, n: phone.get(address, headers={"Range": f"bytes={at}-{at + n - 1}"}).content)
    tile = Reader(lambda at, n: content[at : at + n]).get(12, 2132, 1493)
    assert tile
    assert served.get(12, 2132, 1493) == tile
