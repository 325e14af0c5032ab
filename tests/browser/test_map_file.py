import json

import pytest
from playwright.sync_api import expect

from tests.samples import IN_A, IN_B, SOUND_MASONRY, SOUND_RC, feature_collection, square, write_rows

DESK, PHONE = {"width": 1280, "height": 800}, {"width": 360, "height": 740}
AREAS = "path.leaflet-interactive"


@pytest.fixture
def open_map(tarama, browser, tmp_path):
    """Area a has a mean of 70, b of 90 (Tables A.1 and A.5), and c has no surveys."""
    context, faults = browser.new_context(offline=True), []

    def open_page(names=("Işıklı", "Yeşilbağ", "Çamlık"), viewport=DESK, minimum=2):
        features = [({"id": "abc"[i], "name": n}, square(29 + i / 100, 41)) for i, n in enumerate(names)]
        areas, file = tmp_path / "areas.geojson", tmp_path / "map.html"
        areas.write_text(json.dumps(feature_collection(*features)))
        surveys = write_rows(tmp_path / "surveys.csv", [SOUND_RC | IN_A, SOUND_MASONRY | IN_B] * 3)
        assert tarama("rank", surveys, "--areas", areas, "--min-buildings", minimum, "-o", file).code == 0

        def note_request(request):
            if request.url != file.as_uri() and not request.url.startswith("data:"):
                faults.append(request.url)

        page = context.new_page()
        page.set_viewport_size(viewport)
        page.on("request", note_request)
        page.on("pageerror", lambda error: faults.append(error))
        page.goto(file.as_uri())
        return page

    yield open_page
    context.close()
    assert faults == [], "the map must ask for nothing, and raise no error"


def test_the_map_shows_its_legend_areas_and_purpose_with_no_network(open_map):
    page = open_map()
    legend = ["< 75", "75 … 80", "80 … 85", "85 … 90", "≥ 90", "Too few surveys (under 2)"]
    expect(page.locator(".legend li")).to_have_text(legend)
    expect(page.locator(".panel")).to_contain_text("RYTEİE 2013")
    expect(page.locator(".panel")).to_contain_text("PP only ranks areas")
    swatches = page.locator(".legend span").evaluate_all("all => all.map(s => s.style.backgroundColor)")
    fills = page.locator(AREAS).evaluate_all("all => all.map(path => getComputedStyle(path).fill)")
    assert fills == ['url("#too-few")', swatches[-1], swatches[0]]


def test_pointing_at_an_area_gives_its_figures(open_map):
    page = open_map()
    page.locator(AREAS).last.hover(position={"x": 30, "y": 30})
    expect(page.locator(".tip b")).to_have_text("Işıklı")
    expect(page.locator(".tip dd")).to_have_text(["1", "1", "70.0", "70.0", "3"])


def test_the_layers_switch_and_the_search_knows_turkish(open_map):
    page = open_map()
    page.get_by_label("Buildings").check()
    expect(page.locator(".key h2")).to_contain_text("squares of 50 m")
    page.get_by_label("Rank numbers").uncheck()
    expect(page.locator(".rank-label")).to_have_count(0)
    page.get_by_label("Certainty").check()
    expect(page.locator(".legend li").first).to_have_text("Yes, settled")
    swatches = page.locator(".legend span").evaluate_all("all => all.map(s => s.style.backgroundColor)")
    fills = page.locator(AREAS).evaluate_all("all => all.map(path => getComputedStyle(path).fill)")
    assert fills == ['url("#too-few")', swatches[2], swatches[0]]

    page.get_by_label("Find an area").fill("ISIK")
    expect(page.locator(".ranked button:visible")).to_have_text(["Işıklı"])
    page.get_by_label("Find an area").fill("Moda")
    expect(page.get_by_role("status")).to_have_text("No area matches.")


@pytest.mark.parametrize("viewport", [DESK, PHONE], ids=["desk", "phone"])
def test_a_name_in_the_ranking_leads_to_its_area_and_the_way_back_is_offered(open_map, viewport):
    page = open_map(("Fatih", "Fatih", "Çamlık"), viewport)
    start = page.locator(".rank-label").first.bounding_box()
    expect(page.locator(".ranked small")).to_have_text(["(a)", "(b)"])
    page.get_by_role("button", name="Fatih").last.click()
    expect(page.locator(".tip")).to_contain_text("Fatih (b)")
    expect(page.locator(".leaflet-tooltip")).to_be_in_viewport(ratio=1)
    assert page.locator(".rank-label").first.bounding_box() != start
    page.get_by_role("button", name="Whole map").click()
    assert page.locator(".rank-label").first.bounding_box() == pytest.approx(start, abs=1)
    assert page.evaluate("document.documentElement.scrollWidth") == viewport["width"]


def test_a_tooltip_at_the_edge_of_a_phone_stays_on_the_screen(open_map):
    page = open_map(viewport=PHONE)
    page.locator(AREAS).last.hover(position={"x": 4, "y": 4})
    expect(page.locator(".leaflet-tooltip")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("name", ["</script><img src=x.png><i>'\"&amp;", "{{ 7 * 7 }} {% if %} {# `${1}` \\"])
def test_an_areas_name_is_shown_as_written(open_map, name):
    page = open_map((name, "b", "c"))
    expect(page.locator(".ranked button").first).to_have_text(name)
    page.locator(".ranked button").first.click()
    expect(page.locator(".tip b")).to_have_text(name)


def test_a_map_with_no_ranked_area_still_shows_them_all(open_map):
    page = open_map(minimum=30)
    expect(page.locator(".legend li")).to_have_text(["Too few surveys (under 30)"])
    expect(page.locator(AREAS)).to_have_count(3)
