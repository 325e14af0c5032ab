"""The Surveys and Building screens, and what a review does on the phone."""

import uuid

from playwright.sync_api import expect

from tests.api.clients import private
from tests.browser.project import RC
from tests.samples import IN_A, IN_B

MARKUP = '<img src=x onerror="throw 1"><b>Çınar</b>'


def dossier(project, survey_id):
    return project.admin.get(
        private(project.admin, f"/projects/{project.id}/surveys/{survey_id}/dossier")
    ).json()


def button(within, name):
    return within.get_by_role("button", name=name, exact=True)


def test_a_paper_form_is_entered_by_keyboard_alone_and_outlasts_a_reload(project, open_office):
    page = open_office(project, "surveys/new")

    def enter(*texts):
        for text in texts:
            page.keyboard.type(text)
            page.keyboard.press("Enter")

    expect(page.locator("[name=ref]")).to_be_focused()
    enter("K-17", "31.02.2026", "Işık Sokak")
    page.reload()
    expect(page.locator("[name=ref]")).to_be_focused()
    enter("", "", "", "9/A", "", "", *(str(IN_A[axis]).replace(".", ",") for axis in ("lat", "lon")))
    expect(page.get_by_text("Işıklı Mah.")).to_be_visible()
    answers = RC | {"soft_storey": "yes"}
    # Each of a sound building's answers is its question's first.
    while column := page.evaluate("document.activeElement.name"):
        if column == "storeys":
            enter(str(answers[column]))
        else:
            page.keyboard.type("2" if answers[column] == "yes" else "1")
    # Table A.1 gives 70, and Table A.4 takes 30 for a soft storey in four.
    expect(page.locator(".explanation .total dd")).to_have_text("40")

    page.keyboard.press("Control+Enter")
    expect(page.locator("[name=surveyed_on]")).to_be_focused()
    assert project.surveys() == []
    page.keyboard.press("Control+A")
    page.keyboard.type("3/2/2026")
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("link", name="Işık Sokak 9/A, PP 40")).to_be_visible()
    [survey] = project.surveys()
    identity = {"ref": "K-17", "surveyed_on": "2026-02-03", "street": "Işık Sokak", "door_number": "9/A"}
    assert (survey["answers"], survey["score"]["pp"]) == (answers | IN_A | identity, 40)
    expect(page.locator("[name=ref]")).to_be_focused()
    expect(page.locator("[name=street]")).to_have_value("Işık Sokak")
    expect(page.locator("[name=surveyed_on]")).to_have_value("03.02.2026")
    expect(page.locator("[name=door_number]")).to_have_value("")


def test_a_survey_is_sent_back_mended_on_its_phone_and_approved(phone, project, open_office):
    phone.is_hurried = True
    phone.survey(RC, street=MARKUP)
    phone.send_all()
    office = open_office(project, "surveys?state=pending")
    office.get_by_role("link", name=MARKUP).focus()
    office.keyboard.press("s")
    office.get_by_label("What should be put right?").fill(f"Zemin kat dükkân. {MARKUP}")
    office.keyboard.press("Enter")
    expect(office.get_by_text("Nothing waits for review")).to_be_visible()

    phone.send()
    phone.go_to("Home")
    phone.tap(phone.page.locator(".survey-row", has_text=f"Zemin kat dükkân. {MARKUP}"))
    phone.change("soft_storey", "yes")
    phone.save()
    expect(phone.page.get_by_text("Back from review")).to_have_count(0)
    phone.send_all()

    office.reload()
    office.get_by_role("link", name=MARKUP).click()
    expect(office.get_by_role("heading", level=1)).to_have_text(MARKUP)
    expect(office.locator(".history q")).to_have_text(f"Zemin kat dükkân. {MARKUP}")
    office.get_by_text("Compare revisions").click()
    expect(office.locator(".comparison .differs td")).to_have_text(["No", "Yes"])
    button(office, "Approve").click()
    expect(office.locator(".review-card .mark")).to_have_text("Approved")
    [survey] = project.surveys()
    reviews = dossier(project, survey["id"])["reviews"]
    assert (survey["score"]["pp"], [review["action"] for review in reviews]) == (
        40,
        ["sent_back", "approved"],
    )


def test_a_conflict_is_settled_answer_by_answer_and_an_edit_keeps_the_rest(project, open_office):
    survey_id = project.add(RC | IN_A, extra={MARKUP: MARKUP})
    for edit in ({"soft_storey": "yes", "door_number": "7"}, {"remarks": MARKUP, "door_number": "9"}):
        body = {"id": str(uuid.uuid4()), "parent_id": survey_id, "answers": RC | IN_A | edit}
        project.request("POST", f"/surveys/{survey_id}/revisions", json=body)
    page = open_office(project, f"building/{survey_id}")
    conflict = page.locator(".conflict")
    expect(conflict.get_by_role("radio", name=MARKUP)).to_be_checked()
    conflict.get_by_role("radio", name="7", exact=True).check()
    expect(conflict.locator("output")).to_have_text("PP 40")
    button(page, "Settle it this way").click()
    expect(page.get_by_text("Conflict settled")).to_be_visible()
    expect(conflict).to_have_count(0)
    survey = dossier(project, survey_id)["survey"]
    assert survey["answers"] == RC | IN_A | {"soft_storey": "yes", "door_number": "7", "remarks": MARKUP}
    assert survey["flags"] == []

    page.get_by_role("link", name="Edit").click()
    page.locator("[name=storeys]").fill("9")
    button(page, "Save as a new revision").click()
    expect(page.get_by_text("It has no score, so it is in no area’s mean.")).to_be_visible()
    edited = dossier(project, survey_id)["survey"]
    assert (edited["answers"], edited["extra"]) == (survey["answers"] | {"storeys": 9}, {MARKUP: MARKUP})


def test_an_edit_in_turkish_shows_decimal_commas_and_changes_no_number(project, open_office):
    answers = RC | {"lon": 29.005123456789, "lat": 41.005}
    survey_id = project.add(answers)
    page = open_office(project, f"building/{survey_id}", locale="tr-TR")
    page.get_by_role("link", name="Düzenle").click()
    expect(page.locator("[name=lon]")).to_have_value("29,005123456789")
    page.get_by_role("button", name="Hesap menüsü").click()
    button(page, "EN").click()
    page.keyboard.press("Escape")
    button(page, "Save as a new revision").click()
    expect(page.get_by_text("There is nothing new to save.")).to_be_visible()

    page.locator("[name=door_number]").fill("7")
    button(page, "Save as a new revision").click()
    expect(page.get_by_role("link", name="Edit")).to_be_visible()
    assert dossier(project, survey_id)["survey"]["answers"] == answers | {"door_number": "7"}


def test_two_surveys_of_one_building_are_compared_and_one_is_deleted_restored_and_erased(
    project, open_office
):
    first = project.add(RC | IN_A | {"ref": "first", "uavt_code": "1234567"})
    project.add(RC | IN_A | {"ref": "second", "uavt_code": "1234567", "soft_storey": "yes"})
    project.add(RC | IN_B | {"ref": "elsewhere"})
    page = open_office(project, "surveys?area=a")
    expect(page.locator("[data-survey]")).to_have_text(["second", "first"])
    page.get_by_role("link", name="first").click()
    expect(page.get_by_text(f"They agree on {len(RC) - 1} of the {len(RC)} questions")).to_be_visible()
    button(page, "Count this survey").click()
    expect(page.get_by_text("Counted as one building, by this survey.")).to_be_visible()

    def confirm(action):
        button(page, action).click()
        button(page.get_by_role("dialog"), action).click()

    confirm("Delete")
    button(page, "Restore").click()
    expect(page.get_by_text("It counts in rankings.")).to_be_visible()
    confirm("Delete")
    confirm("Erase for good")
    expect(page.get_by_role("heading", name="This survey was erased for good")).to_be_visible()
    page.locator(".back-link").click()
    expect(page.locator("[data-survey]")).to_have_text(["second"])
    assert first not in [survey["id"] for survey in project.surveys()]
