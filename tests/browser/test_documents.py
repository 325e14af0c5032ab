from playwright.sync_api import expect

from tests.browser.project import MASONRY, RC
from tests.samples import IN_A, IN_B
from tests.writers.documents import page_texts


def test_a_planner_saves_the_report_and_an_areas_sheets(project, open_office):
    project.add(RC | IN_A)
    project.add(MASONRY | IN_B)
    page = open_office(project, "data")
    card = page.locator("section", has=page.get_by_role("heading", name="Reports"))

    def saved(button):
        with page.expect_download() as download:
            card.get_by_role("button", name=button).click()
        return download.value.suggested_filename, page_texts(download.value.path().read_bytes())

    name, pages = saved("Report (PDF)")
    assert (name, "2 buildings surveyed" in pages[0]) == ("Priority report.pdf", True)
    card.locator("summary").click()
    card.get_by_label("Area to print").select_option("b")
    name, (sheet,) = saved("Building sheets (PDF)")
    assert name.startswith("Building sheets Yeşilbağ")
    assert "PP 90" in sheet  # Table A.5

    page.context.set_offline(True)
    card.get_by_role("button", name="Map file").click()
    expect(card.get_by_role("alert")).to_be_visible()
