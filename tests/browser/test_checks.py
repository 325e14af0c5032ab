"""An engineer's way through the second stage."""

from playwright.sync_api import expect

from tests.browser.project import RC
from tests.browser.test_accessibility import serious_faults
from tests.checks import example
from tests.samples import CASES, IN_A
from tests.writers.documents import page_texts


def test_walls_are_pasted_checked_kept_and_counted_in_their_area(project, open_office):
    project.add(RC | IN_A | {"street": "Işık Sokak"})
    page = open_office(project, "area/a")
    page.get_by_role("link", name="Işık Sokak").click()
    page.get_by_role("link", name="New check").click()
    page.get_by_role("button", name="Masonry walls").click()
    cells = (CASES / "masonry_walls.csv").read_text().replace(",", "\t").replace(".", ",")
    page.get_by_label("Paste the cells").fill(cells)
    page.get_by_label("Ground acceleration").fill("4")
    page.get_by_label("Wall material").select_option("brick_holes_under_35")
    page.get_by_label("Centre of mass").fill("5,75 4,25")
    page.reload()
    page.get_by_role("button", name="Calculate").click()
    expect(page.get_by_role("alert")).to_contain_text("Ground acceleration A0: 4 is outside the range")

    page.get_by_label("Ground acceleration").fill("0,4")
    page.keyboard.press("Enter")
    expect(page.locator(".verdict")).to_contain_text("82.5% of the storey shear along x, and 69.6%")
    # The example's 14 failing walls, and the legend's key.
    expect(page.get_by_role("img", name="Wall plan").locator("rect.fill-fails")).to_have_count(15)
    assert serious_faults(page) == []
    page.get_by_role("button", name="Keep with the building").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Calculation sheet").click()
    assert "82.5%" in page_texts(download.value.path().read_bytes())[0]

    page.get_by_role("link", name="Change and run again").click()
    expect(page.get_by_label("Paste the cells")).to_have_value(cells)
    page.get_by_label("Choose a file").set_input_files(example("masonry"))
    page.get_by_role("button", name="Calculate").click()
    expect(page.get_by_role("img", name="Wall plan")).to_contain_text("D13")
    page.get_by_label("Ground acceleration").fill("0,1")
    expect(page.locator(".verdict")).to_have_count(0)

    page.evaluate("location.hash = '#/area/a'")
    expect(page.locator(".check-counts")).to_have_text("Masonry wallsRisky: 1")
    expect(page.locator(".low-buildings .outcome")).to_have_text("Risky")
