from tests.api.clients import refusal
from tests.readers.gis_files import write_layer
from tests.readers.made_up import write_basemap


def send(office, kind, path, **reading):
    return office.put(f"/layers/{kind}", content=path.read_bytes(), params={"file": path.name} | reading)


def test_every_layer_can_be_loaded_and_removed(office, tmp_path, home):
    shapes = write_layer(
        tmp_path / "kent.gpkg", {"adi": ["Moda", "Işıklı"], "zemin": ["ZC", "ZD"], "derece": [1, 5]}
    )
    (counts := tmp_path / "sayı.csv").write_text("mahalle,toplam\nMODA,40\nYalı,9\n", "utf-8")
    (grid := tmp_path / "grid.csv").write_text("lon,lat,ss\n29,41,1\n30,41,1\n29,42,1\n30,42,1\n")
    files = dict.fromkeys(("areas", "footprints", "soil", "zones"), shapes)
    files |= {"hazard": grid, "basemap": write_basemap(tmp_path / "a.pmtiles"), "counts": counts}
    for kind, path in files.items():
        result = send(office, kind, path).raise_for_status().json()
    sizes = {"areas": 2, "counts": 1, "footprints": 2, "soil": 2, "zones": 1, "hazard": 4}
    assert result["layers"] == sizes | {"basemap": files["basemap"].stat().st_size}
    assert result["unmatched_rows"] == [{"row": 3, "district": None, "name": "Yalı", "count": 9}]
    assert [area["name"] for area in result["unmatched_areas"]] == ["Işıklı"]

    left = result["layers"]
    for kind in reversed(files):
        left |= {kind: 0}
        assert office.delete(f"/layers/{kind}").json()["layers"] == left
    assert list((home / "basemaps").iterdir()) == []


def test_a_refused_file_offers_the_choices_and_changes_nothing(office, tmp_path):
    path = write_layer(write_layer(tmp_path / "kent.gpkg", {"derece": [1, 2]}, layer="a"), layer="b")
    assert send(office, "areas", path).json()["choices"] == ["a", "b"]
    assert refusal(send(office, "hazard", path, layer="a")) == (422, "zones_are_no_grid")
    assert [area["area_id"] for area in office.get("/areas").json()["items"]] == ["a", "b"]


def test_a_files_name_is_no_path(office, tmp_path):
    target = tmp_path / "kept.gpkg"
    target.write_text("mine")
    response = office.put("/layers/areas", content=b"theirs", params={"file": f"../..{target}"})
    assert (refusal(response), target.read_text()) == ((422, "layer_damaged"), "mine")
