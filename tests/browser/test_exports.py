import httpx
from playwright.sync_api import expect

from tests.browser.project import MASONRY, RC
from tests.samples import IN_A, IN_B
from tests.writers.exported import read_back


def test_a_planner_exports_a_neighbourhood_and_lends_a_token(project, open_office, tmp_path):
    project.add(RC | IN_A)
    project.add(MASONRY | IN_B)
    page = open_office(project, "data")
    card = page.locator("section", has=page.get_by_role("heading", name="Export"))
    card.get_by_label("Coordinate system").select_option(label="TUREF / TM30 (EPSG:5254)")
    card.locator("summary").click()
    card.get_by_label("Neighbourhood", exact=True).select_option(label="Yeşilbağ Mah.")
    card.get_by_label("Bounding box").fill("29, 41")
    card.get_by_role("button", name="Download").click()
    expect(card.get_by_role("alert")).to_contain_text("four numbers")
    card.get_by_label("Bounding box").clear()
    with page.expect_download() as download:
        card.get_by_role("button", name="Download").click()
    expect(card.get_by_role("status")).to_contain_text("keep 1 of 2")
    download.value.save_as(tmp_path / "out.gpkg")
    layer = read_back(tmp_path / "out.gpkg")
    assert (layer.crs.to_epsg(), list(layer["pp"])) == (5254, [90])  # Table A.5

    page.get_by_label("Who will use it?").fill("İmar")
    page.get_by_role("button", name="Make a token").click()
    address, token = (page.get_by_label(name, exact=True).input_value() for name in ("Address", "Token"))
    assert httpx.get(address, auth=("tarama", token), trust_env=False).json()["title"] == project.name
    page.get_by_role("button", name="Revoke İmar").click()
    page.get_by_role("dialog").get_by_role("button", name="Revoke").click()
    expect(page.get_by_role("heading", name="İmar")).to_be_hidden()
    assert httpx.get(address, auth=("tarama", token), trust_env=False).status_code == 401
