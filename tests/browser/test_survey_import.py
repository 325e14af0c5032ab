from playwright.sync_api import expect

from tests.readers.test_survey_forms import MASONRY_FORM, RC_FORM, rows_of
from tests.readers.workbooks import write_workbook
from tests.samples import IN_A, SOUND_RC, write_rows


def test_a_spreadsheet_is_previewed_corrected_imported_and_undone(project, open_office, tmp_path):
    headings, row = rows_of(RC_FORM)
    doubtful = ["belki" if cell == "BELİRLENEMEDİ" else cell for cell in row]
    sheets = {"Betonarme": [headings, row, doubtful], "Yığma": rows_of(MASONRY_FORM)}
    page = open_office(project, "data")
    page.get_by_label("Choose a survey file").set_input_files(write_workbook(tmp_path / "saha.xlsx", sheets))
    take_in = page.get_by_role("button", name="Import", exact=True)
    expect(page.locator(".import-figures dd")).to_have_text(["2", "1"])
    expect(take_in).to_be_disabled()

    page.get_by_label("Meaning of KISA KOLONLAR: belki").select_option("Yes")
    expect(page.locator(".import-figures dd")).to_have_text(["3", "0"])
    with page.expect_download() as download:
        page.get_by_role("button", name="Save the mapping").click()
    assert '"belki" = "yes"' in download.value.path().read_text("utf-8")
    take_in.click()
    expect(page.get_by_text("3 added, 0 updated, 0 already there")).to_be_visible()

    page.get_by_role("button", name="Undo saha.xlsx").click()
    page.get_by_role("dialog").get_by_role("button", name="Undo").click()
    expect(page.get_by_text("3 removed")).to_be_visible()

    swapped = SOUND_RC | {"lon": IN_A["lat"], "lat": IN_A["lon"]}
    page.get_by_label("Choose a survey file").set_input_files(write_rows(tmp_path / "a.csv", [swapped]))
    expect(page.locator(".import-reasons")).to_contain_text("“Swap latitude and longitude”")
    expect(page.get_by_role("dialog")).not_to_contain_text("--")


def test_a_phone_drops_the_surveys_of_an_undone_import(phone, project, load, tmp_path):
    entered = project.add(SOUND_RC | IN_A)
    load(project, "surveys", write_rows(tmp_path / "a.csv", [SOUND_RC | IN_A | {"ref": "1"}]))
    phone.send()
    assert len(phone.stored("surveys")) == 2
    load(project, "undo")
    phone.send()
    assert [survey["id"] for survey in phone.stored("surveys")] == [entered]
