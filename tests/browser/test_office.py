import json

from playwright.sync_api import expect

from tests.browser.phone import HANDSET, Phone
from tests.browser.project import MASONRY, RC, Project
from tests.samples import IN_A, IN_B, TWO_AREAS, real_file
from tests.server import ADMIN, Server
from tests.writers.documents import page_texts

DRAGGED_FILE = """(text) => {
  const dragged = new DataTransfer();
  dragged.items.add(new File([text], "areas.geojson"));
  return dragged;
}"""


def figures(page, area_id):
    """Rank, name, scored buildings and mean."""
    return page.locator(f"tr[data-area='{area_id}'] > :not(.certainty-cell)")


def test_a_building_entered_in_the_browser_changes_its_neighbourhood_and_the_geojson(project, open_office):
    project.add(RC | IN_A)  # 70, by Table A.1
    project.add(MASONRY | IN_B)  # 90, by Table A.5
    page = open_office(project, **HANDSET)
    expect(figures(page, "b")).to_have_text(["2", "Yeşilbağ Mah.", "1", "90.0"])

    phone = Phone(page, "")
    phone.stand_at(**IN_B)
    page.get_by_role("link", name="New building").tap()
    phone.describe_place(street="Işık Sokak")
    phone.answer(RC | {"soft_storey": "yes"})
    expect(page.locator("[data-term=soft_storey] dd")).to_have_text("−30")  # Table A.4
    phone.save()
    phone.leave()
    phone.sees("Nothing waits to be sent")
    page.get_by_role("link", name="Priority map").tap()
    expect(figures(page, "b")).to_have_text(["1", "Yeşilbağ Mah.", "2", "65.0"])

    page.get_by_role("link", name="Data").tap()
    page.get_by_label("File format").select_option("geojson")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download", exact=True).tap()
    entered = json.loads(download.value.path().read_text())["features"][-1]
    assert entered["geometry"]["coordinates"] == [IN_B["lon"], IN_B["lat"]]
    assert entered["properties"].items() >= {"street": "Işık Sokak", "pp": 40, "area_id": "b"}.items()


def test_the_2023_survey_ranks_in_the_browser_as_on_the_command_line(admin, load, tarama, open_office):
    surveys, areas = real_file("survey_2023.csv"), real_file("mahalle_2023_region.geojson")
    fields = ("--id-field", "id", "--name-field", "name")
    project = Project(admin, areas=None, hazard={}, min_buildings=30)
    load(project, "areas", areas, *fields)
    load(project, "surveys", surveys)
    page = open_office(project)
    page.get_by_role("button", name="Concrete").click()
    # From a separate implementation: 40 buildings with a mean of −67.125, and 37 with 11.324.
    expect(figures(page, "33253").nth(3)).to_have_text("−67.1")
    expect(figures(page, "66844").nth(3)).to_have_text("11.3")
    ranked = [
        row for row in tarama("rank", surveys, "--areas", areas, *fields, "--type", "rc").rows if row["rank"]
    ]
    shown = page.locator(".ranking tbody").first.locator("tr")
    assert shown.evaluate_all("rows => rows.map(row => [row.dataset.area, row.cells[2].innerText])") == [
        [row["area_id"], row["buildings"]] for row in ranked
    ]
    assert len(ranked) == 6


def test_the_map_and_the_table_select_in_each_other_and_names_stay_text(admin, open_office):
    name = "<img src=x onerror=alert(1)> Mah."
    areas = json.loads(json.dumps(TWO_AREAS).replace(json.dumps("Işıklı Mah."), json.dumps(name)))
    project = Project(admin, areas)
    project.add(RC | IN_A)
    project.add(MASONRY | IN_B)
    page = open_office(project)
    east = {"x": 520, "y": 340}
    # The map is ready for a click once pointing at an area names it.
    for nudge in range(400):
        page.locator(".maplibregl-canvas").hover(position=east | {"y": east["y"] + nudge % 2})
        if page.locator(".map-tip").count():
            break
    page.locator(".maplibregl-canvas").click(position=east)
    expect(page.locator("tr.selected")).to_contain_text("Yeşilbağ Mah.")
    page.get_by_role("button", name=name).click()
    expect(page.locator(".detail-card h2")).to_have_text(name)


def test_a_supposition_and_a_filter_live_in_the_address(project, open_office):
    project.add(RC | IN_A | {"soft_storey": "yes", "short_column": "yes"})  # 70 − 30 − 5
    project.add(RC | IN_B | {"heavy_overhang": "yes", "age": 50})  # 70 − 30
    page = open_office(project, "?tab=why")
    page.get_by_role("checkbox", name="Soft or weak storey").check()
    page.reload()
    expect(figures(page, "a")).to_have_text(["2", "Işıklı Mah.", "1", "65.0was 35.0", "↓ 1"])
    page.get_by_role("button", name="Ranking", exact=True).click()
    page.get_by_role("button", name="Filters").click()
    page.get_by_label("Age (years): from").fill("40")
    page.reload()
    expect(page.get_by_text("Left out by the filters: 1")).to_be_visible()
    page.get_by_role("button", name="Yeşilbağ Mah.").click()
    page.get_by_role("link", name="Details").click()
    expect(page.get_by_text("Rank 1 of 1")).to_be_visible()
    expect(page.locator("[data-defect=heavy_overhang] .defect-points")).to_have_text("30.0")


def test_a_ranking_with_no_ranks_says_why(admin, open_office):
    project = Project(admin, min_buildings=2)
    project.add(RC | {"lon": 35.0, "lat": 39.0})
    page = open_office(project)
    expect(page.get_by_text("No building lies in an area")).to_be_visible()
    project.add(RC | IN_A)
    page.reload()
    expect(page.get_by_text("for a rank yet: it takes 2")).to_be_visible()
    page.set_viewport_size({"width": 360, "height": 300})
    page.get_by_role("link", name="Change it in the project’s settings").click()
    expect(page.get_by_role("heading", name="Project settings")).to_be_in_viewport()


def test_an_empty_server_leads_to_an_enrolled_phone_and_a_report_with_no_command(new_page, tmp_path):
    with Server(tmp_path / "home") as server:
        page = new_page(locale="en-GB")
        page.goto(server.first_run_link())
        page.get_by_label("User name").fill(ADMIN["username"])
        for label in ("Password", "Password again"):
            page.get_by_label(label, exact=True).fill(ADMIN["password"])
        page.get_by_role("button", name="Create the account").click()
        page.get_by_label("Project name").fill("Şişli")
        expect(page.get_by_label("Edition of the regulation")).to_have_value("2019")
        page.get_by_label("Edition of the regulation").select_option("2013")
        page.get_by_label("Seismic zone").select_option("1")
        page.get_by_role("button", name="Create the project").click()
        dropped = page.evaluate_handle(DRAGGED_FILE, json.dumps(TWO_AREAS))
        page.get_by_text("Choose the file, or drop it here").dispatch_event("drop", {"dataTransfer": dropped})
        expect(page.get_by_text("Neighbourhoods: 2")).to_be_visible()
        expect(page.get_by_role("heading", name="Footprints")).to_be_visible()

        page.get_by_role("button", name="Account menu").click()
        page.get_by_role("button", name="Sign out").click()
        page.get_by_label("User name").fill(ADMIN["username"])
        page.get_by_label("Password").fill(ADMIN["password"])
        page.get_by_role("button", name="Sign in").click()
        page.get_by_role("link", name="Continue").click()
        page.get_by_role("button", name="Make a code").click()
        phone = Phone(new_page(**HANDSET), server.url).open()
        phone.join(page.locator(".enrolment-code").inner_text())
        phone.sees("Şişli")
        phone.is_hurried = True
        phone.survey(RC | {"soft_storey": "yes"}, street="Işık Sokak")
        phone.send_all()

        page.get_by_role("link", name="Priorities").click()
        expect(figures(page, "a")).to_have_text(["", "Işıklı Mah.", "1", "40.0"])  # Tables A.1 and A.4
        page.get_by_role("button", name="Report", exact=True).click()
        with page.expect_download() as download:
            page.get_by_role("button", name="Report (PDF)").click()
        report = " ".join(page_texts(download.value.path().read_bytes()))
        assert all(words in report for words in ("Şişli", "Işıklı Mah."))


def test_the_demo_takes_a_building_on_an_unsurveyed_footprint(new_page, tmp_path):
    with Server(tmp_path / "home", "demo", "--no-browser") as demo:
        phone = Phone(new_page(**HANDSET | {"permissions": []}), demo.url)
        phone.page.goto(demo.url)
        phone.sees("Made-up data")
        phone.page.get_by_role("link", name="New building").tap()
        expect(phone.page.locator(".sketch-chosen")).to_be_attached()
        expect(phone.button("Open that survey")).to_have_count(0)
        phone.is_hurried = True
        phone.describe_place()
        phone.answer(RC)
        expect(phone.page.locator(".result output")).to_contain_text("PP")
