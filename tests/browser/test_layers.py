import json
import random
import subprocess

import shapely
from playwright.sync_api import expect

from tests.browser.project import RC, Project
from tests.readers.gis_files import shapefile_parts, write_layer, write_zip
from tests.samples import IN_A, ROOT, write_rows

GRID = "lon,lat,ss\n29,41,1\n29.02,41,1.4\n29,41.02,1\n29.02,41.02,1.4\n"


def test_layers_loaded_on_the_data_screen_score_on_a_phone_offline(admin, open_office, new_phone, tmp_path):
    project = Project(admin, edition=2019, hazard={"sds": 0.3})
    parts = shapefile_parts(tmp_path, fields={"ZEMİN": ["ZB", "ZD"]}, crs=5254)
    del parts["mahalle.prj"]
    (tmp_path / "grid.csv").write_text(GRID)
    page = open_office(project, "data")
    page.get_by_label("Load: Hazard grid").set_input_files(tmp_path / "grid.csv")
    expect(page.get_by_text("Nodes: 4")).to_be_visible()
    page.get_by_label("Load: Basemap").set_input_files(tmp_path / "grid.csv")
    expect(page.locator("[data-layer=basemap] [role=alert] code")).to_have_text("pmtiles convert")
    soil = page.locator("[data-layer=soil]")
    soil.get_by_label("Load: Soil classes").set_input_files(write_zip(tmp_path / "zemin.zip", parts))
    expect(soil.get_by_role("alert")).to_contain_text("zemin.zip does not name its coordinate system")
    soil.get_by_label("Coordinate system").fill("EPSG:5254")
    soil.get_by_role("button", name="Load", exact=True).click()
    expect(soil).to_contain_text("Polygons: 2")

    phone = new_phone().enrol(project)
    phone.is_hurried = True
    phone.page.context.set_offline(True)
    phone.tap("New building")
    phone.describe_place()
    phone.answer(RC)
    # Ss is 1.1 there. On ZB that is SDS 0.99, so zone III, where Table A.1 gives four storeys 130.
    expect(phone.page.locator("[data-term=base] dd")).to_have_text("130")
    phone.sees("within 3% of a zone boundary")

    project.add(RC | IN_A)
    assert project.get("/scores")["items"][0]["pp"] == 130
    page.get_by_label("Remove: Hazard grid").click()
    page.get_by_role("dialog").get_by_role("button", name="Remove").click()
    expect(page.get_by_text("Ss at DD-2, for 2019.")).to_be_visible()
    assert project.get("/scores")["items"][0]["hazard_source"] == "project"


def test_the_phone_and_both_of_the_servers_scorers_agree_on_layers(admin, load, new_page, tmp_path):
    chance = random.Random(4)
    project = Project(admin, edition=2019, hazard={"sds": 0.3})
    # Two crops, with a node missing; soil polygons that overlap, one with a hole.
    lons, lats = [29, 29.01, 29.02, 29.05, 29.06], [41, 41.01, 41.02]
    nodes = [{"lon": x, "lat": y, "ss": round(chance.uniform(0.3, 1.3), 3)} for x in lons for y in lats]
    load(project, "hazard", write_rows(tmp_path / "grid.csv", nodes[1:]))
    ring = shapely.box(29, 41, 29.06, 41.02) - shapely.box(29.05, 41.01, 29.055, 41.015)
    soils = [ring, shapely.box(29.01, 41, 29.02, 41.01)]
    load(project, "soil", write_layer(tmp_path / "soil.geojson", {"site_class": ["ZA", "ZD"]}, soils))
    places = [(x, y) for x in lons for y in lats]
    places += [(chance.uniform(28.995, 29.065), chance.uniform(40.998, 41.022)) for _ in range(150)]
    surveys = [
        {"type": chance.choice(["rc", "masonry"]), "storeys": 3, "lon": round(x, 6), "lat": round(y, 6)}
        for x, y in places
    ]
    load(project, "surveys", write_rows(tmp_path / "surveys.csv", surveys))

    esbuild = next((ROOT / "static/node_modules/@esbuild").glob("*/bin/esbuild"))
    source = 'export { score } from "./score"; export { layersAt } from "./layers";'
    command = [esbuild, "--bundle", "--global-name=phone"]
    options = {"cwd": ROOT / "static/shared/scoring", "capture_output": True, "text": True}
    page = new_page()
    page.add_script_tag(content=subprocess.run(command, input=source, check=True, **options).stdout)
    rules = next(rules for rules in admin.get("/method").json()["editions"] if rules["year"] == 2019)
    script = """([rules, layers, surveys]) => JSON.stringify(surveys.map((one) =>
      phone.score(rules, one, { layer: phone.layersAt(layers, [one.lon, one.lat]), project: {sds: 0.3} })))"""
    on_the_phone = json.loads(page.evaluate(script, [rules, project.get("/hazard-layers"), surveys]))

    columns = ("pp", "pp_max", "hazard_zone", "hazard_source", "ground_source", "notes")
    for live, stored in zip(on_the_phone, project.get("/scores")["items"], strict=True):
        explained = project.get(f"/surveys/{stored['survey_id']}")["score"]
        assert live == {name: explained[name] for name in live}
        assert [live[name] for name in columns] == [stored[name] for name in columns]
    assert {live["hazard_source"] for live in on_the_phone} == {"layer", "project"}
    assert any("sds_near_boundary" in live["notes"] for live in on_the_phone)
