from playwright.sync_api import expect

from tests.api.accounts import PASSWORD
from tests.browser.project import RC


def test_an_invited_viewer_gets_only_what_a_viewer_may_use(project, open_office, new_page):
    office = open_office(project, "team")
    office.get_by_role("button", name="Add people").click()
    office.get_by_label("Names").fill("<b>Deniz</b>")
    office.get_by_label("Role", exact=True).select_option("viewer")
    office.get_by_role("button", name="Add", exact=True).click()
    office.get_by_role("button", name="Make an invitation link").click()

    page = new_page(locale="tr-TR", viewport={"width": 360, "height": 740})
    page.goto(office.get_by_label("One-time link").input_value())
    expect(page.get_by_text("<b>Deniz</b> · İzleyici")).to_be_visible()
    page.get_by_label("Kullanıcı adı").fill(f"deniz {project.id}")
    for label in ("Parola", "Parola (yeniden)"):
        page.get_by_label(label, exact=True).fill(PASSWORD)
    page.get_by_role("button", name="Hesabı oluştur").click()
    page.get_by_role("link", name="Veri").click()
    expect(page.get_by_role("button", name="İndir", exact=True)).to_be_visible()
    expect(page.get_by_role("button", name="Rapor (PDF)")).to_be_visible()
    page.get_by_role("button", name="Hesap menüsü").click()
    expect(page.get_by_role("link", name="Hesabım")).to_be_visible()
    for name in ("Ekip", "Yeni bina", "Yeni proje", "İşlem günlüğü", "Hesaplar"):
        expect(page.get_by_role("link", name=name, exact=True)).to_have_count(0)
    expect(page.locator("[type=file]")).to_have_count(0)


def test_a_revoked_phone_hands_its_work_over_by_a_rescue_file_or_a_new_code(new_phone, project, open_office):
    phone = new_phone().enrol(project, "Ayşe")
    office = open_office(project, "team/areas")
    office.get_by_label("Neighbourhood, district or person").fill("ISIKLI")
    office.get_by_label("Select all 1").check()
    office.get_by_label("Person", exact=True).select_option(label="Ayşe")
    office.get_by_role("button", name="Assign", exact=True).click()
    office.get_by_role("button", name="Phones").click()
    office.get_by_role("button", name="Revoke: Ayşe").click()
    office.get_by_role("dialog").get_by_role("button", name="Revoke").click()
    expect(office.get_by_text("Revoked", exact=True)).to_be_visible()

    phone.is_hurried = True
    phone.survey(RC)
    phone.send()
    phone.sees("The office has revoked this phone")
    with phone.page.expect_download() as download:
        phone.tap("Save a rescue file")
    assert project.surveys() == []
    office.get_by_label("Choose a rescue file").set_input_files(download.value.path())
    expect(office.get_by_text("Added: 1. Already there: 0.")).to_be_visible()
    phone.go_to("Home")
    phone.survey(RC)
    phone.send()

    phone.tap("Enter a new code")
    phone.join(project.code(), "Ayşe")
    phone.sees("Nothing waits to be sent")
    assert phone.stored("kit")[0]["project"]["my_areas"] == ["a"]
    assert len(project.surveys()) == 2
    [member] = project.get("/team")["members"]
    assert (member["phones"], member["work"]["surveys"]) == (1, 1)
