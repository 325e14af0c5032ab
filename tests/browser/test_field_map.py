import io
import json

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.project import RC, Project
from tests.samples import IN_A, feature_collection, real_file, square

HALF = 0.00015
# One building around the surveyor, and one 34 m east of it.
FOOTPRINTS = feature_collection(
    *(
        ({"id": f"f{n}"}, square(IN_A["lon"] - HALF + n * 0.0004, IN_A["lat"] - HALF, 2 * HALF))
        for n in (0, 1)
    )
)
PP_40_TO_80, WATER, UNSURVEYED = (221, 81, 72), (195, 219, 232), (217, 212, 202)
SAMPLED = (0, 163, 196)


@pytest.fixture
def footprints(tmp_path, load, project):
    (file := tmp_path / "footprints.geojson").write_text(json.dumps(FOOTPRINTS))
    load(project, "footprints", file, "--id-field", "id")


def go_offline(phone, network, *held):
    phone.wait_until_ready_for_offline()
    phone.go_to("Settings")
    for text in held:
        phone.sees(text)
    network.cut()
    phone.open()


def expect_colour(phone, colour, least_pixels):
    """Wait until the map shows that much of a colour."""
    for _ in range(60):
        expect(phone.page.locator("[data-drawn]")).to_be_attached()
        image = Image.open(io.BytesIO(phone.page.locator(".map-canvas").screenshot())).convert("RGB")
        counts = image.getcolors(image.width * image.height)
        found = sum(n for n, seen in counts if seen == pytest.approx(colour, abs=3))
        if found >= least_pixels:
            return
        phone.page.wait_for_timeout(250)
    raise AssertionError(f"The map has only {found} pixels of {colour}")


def tap_map(phone, east=0):
    box = phone.page.locator(".map-canvas").bounding_box()
    phone.page.locator(".maplibregl-canvas").tap(
        position={"x": box["width"] / 2 + east, "y": box["height"] / 2 + 20}
    )


@pytest.mark.installed
def test_offline_a_tap_on_a_footprint_starts_its_survey_and_then_opens_it(
    footprints, phone, project, network
):
    go_offline(phone, network, "Footprints on the phone: 2 of 2")
    phone.go_to("Map")
    expect_colour(phone, UNSURVEYED, 5000)
    tap_map(phone, east=90)
    phone.sees("Building chosen")
    phone.is_hurried = True
    phone.tap("Next")
    phone.answer(RC)
    phone.save()
    expect_colour(phone, PP_40_TO_80, 3000)
    tap_map(phone, east=90)
    expect(phone.page.locator(".result output")).to_have_text("PP 70")
    phone.tap("Close")

    network.restore()
    phone.send_all()
    [survey] = project.surveys()
    assert (survey["capture"]["footprint_id"], survey["answers"]["lon"]) == ("f1", pytest.approx(29.0054))


def test_a_sample_drawn_in_the_office_is_marked_on_the_phones_map(footprints, phone, project, open_office):
    project.admin.patch(f"/projects/{project.id}", json={"min_buildings": 30}).raise_for_status()
    page = open_office(project, "?tab=next")
    page.get_by_role("button", name="Draw the sample").click()
    expect(page.get_by_text("On the phones: 2")).to_be_visible()
    page.close()
    phone.open().go_to("Map")
    phone.sees("Drawn by lot")
    expect_colour(phone, SAMPLED, 100)


def test_the_pin_moves_on_the_map_and_to_a_tapped_neighbour(footprints, phone, project):
    phone.tap("New building")
    phone.tap(phone.page.locator("[data-footprint=f1]"))
    phone.sees("Building chosen")
    phone.tap("Move pin")
    expect_colour(phone, UNSURVEYED, 5000)
    phone.page.locator(".maplibregl-canvas").press("ArrowLeft")
    expect(phone.page.locator("[data-drawn]")).to_be_attached()
    phone.tap("Put the pin here")
    phone.sees("Pinned")
    phone.stand_at(29.006, 41.006, accuracy=1)
    phone.is_hurried = True
    phone.tap("Next")
    phone.answer(RC)
    phone.save()
    phone.leave()
    phone.send_all()
    [survey] = project.surveys()
    assert survey["capture"]["position_source"] == "pin"
    assert 29.0049 < survey["answers"]["lon"] < 29.0054
    assert survey["answers"]["lat"] == pytest.approx(IN_A["lat"], abs=1e-5)


def test_a_phone_that_cannot_draw_the_map_gets_a_list_that_finds_turkish_words(new_phone, project):
    for door, street in enumerate(["İstanbul Caddesi", "Işık Sokağı", "Şişli Çıkmazı"]):
        project.add(RC | {"street": street, "lon": IN_A["lon"] + 0.003 - door / 1000, "lat": IN_A["lat"]})
    phone = new_phone()
    phone.page.add_init_script("HTMLCanvasElement.prototype.getContext = () => null")
    phone.enrol(project).go_to("Map")
    names = phone.page.locator(".survey-row b")
    expect(names).to_have_text(["Şişli Çıkmazı", "Işık Sokağı", "İstanbul Caddesi"])
    for query, found in [
        ("istanbul", "İstanbul Caddesi"),
        ("SOKAGI ısık", "Işık Sokağı"),
        ("ŞİŞLİ", "Şişli Çıkmazı"),
    ]:
        phone.page.get_by_role("searchbox").fill(query)
        expect(names).to_have_text([found])


@pytest.mark.installed
def test_a_real_basemap_draws_offline_until_it_is_removed(new_phone, admin, load, network):
    project = Project(admin, feature_collection(({"id": "m", "name": "Monaco"}, square(7.41, 43.72, 0.03))))
    load(project, "basemap", real_file("monaco.pmtiles"))
    phone = new_phone(permissions=[])
    requests = []
    phone.page.context.on("request", lambda request: requests.append(request.url))
    go_offline(phone.enrol(project), network, "The basemap is on the phone")
    phone.go_to("Map")
    expect_colour(phone, WATER, 20_000)
    phone.sees("OpenStreetMap")
    assert all(url.removeprefix("blob:").startswith(network.url) for url in requests)
    phone.go_to("Settings")
    phone.tap("Remove the basemap")
    phone.sees("The basemap is not on the phone")
    assert phone.stored("basemap") == []


@pytest.mark.installed
def test_real_footprints_draw_offline(new_phone, admin, load, network):
    project = Project(admin, areas=None)
    load(project, "areas", real_file("kadikoy_mahalle_tm30.geojson"))
    load(project, "footprints", real_file("kadikoy_footprints.geojson"))
    phone = new_phone(geolocation={"longitude": 29.029, "latitude": 40.9965, "accuracy": 5})
    go_offline(phone.enrol(project), network, "Footprints on the phone: 6,779 of 6,779")
    phone.go_to("Map")
    expect_colour(phone, UNSURVEYED, 40_000)
