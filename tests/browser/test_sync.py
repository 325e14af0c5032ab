import datetime as dt
import json
import re
import uuid

import pytest
from playwright.sync_api import expect

from tests.browser.project import RC, Project
from tests.photos.pictures import picture
from tests.samples import IN_A, IN_B, write_rows

ADDRESS = {"street": "İğde Sokak", "door_number": "7"}


@pytest.fixture
def phone(phone):
    phone.is_hurried = True
    return phone


def test_two_phones_edit_one_survey_and_both_versions_survive(new_phone, project, network):
    survey_id = project.add(RC | IN_A | ADDRESS, extra={"Dosya no": "17"})
    first, second = (new_phone().enrol(project, name) for name in ("Ekip 1", "Ekip 2"))
    network.spoil("dropped", "/api/")
    for phone, column in ((first, "soft_storey"), (second, "short_column")):
        phone.open_listed("İğde Sokak 7")
        phone.change(column, "yes")
        phone.save()
    second.page.context.set_offline(True)
    network.restore()
    first.send_all()
    second.page.context.set_offline(False)
    second.send_all()
    second.sees("Someone else changed it too. Both versions are kept.")

    revisions = project.revisions(survey_id)
    assert [
        (r["parent_id"], r["answers"]["soft_storey"], r["answers"]["short_column"]) for r in revisions
    ] == [
        (None, "no", "no"),
        (survey_id, "yes", "no"),
        (survey_id, "no", "yes"),
    ]
    assert all(revision["extra"] == {"Dosya no": "17"} for revision in revisions)
    assert project.get(f"/surveys/{survey_id}")["has_conflict"]


def test_a_download_never_overwrites_unsent_work(phone, project):
    survey_id = project.add(RC | IN_A | ADDRESS)
    phone.send()
    # A fault in sending alone, so that downloads go on.
    phone.page.route(
        "**/sync", lambda route: route.fulfill(status=500, json={"code": "server_fault", "message": "!"})
    )
    phone.open_listed("İğde Sokak 7")
    phone.change("soft_storey", "yes")
    phone.save()
    edit = {"id": str(uuid.uuid4()), "parent_id": survey_id, "answers": RC | IN_A | ADDRESS | {"storeys": 2}}
    project.request("POST", f"/surveys/{survey_id}/revisions", json=edit)
    phone.send()
    assert phone.stored("outbox")[0]["heldBack"]["answers"]["storeys"] == 2
    phone.open_listed("İğde Sokak 7")
    expect(phone.page.locator("[data-step=soft_storey]")).to_contain_text("Yes")


def test_an_edit_of_an_unsent_survey_follows_it_as_a_revision(phone, project, network):
    network.spoil("dropped", "/api/")
    phone.survey(RC, **ADDRESS)
    phone.go_to("Outbox")
    phone.tap(phone.page.locator(".survey-row"))
    phone.change("soft_storey", "yes")
    phone.save()
    # It is still one building, with the score of its correction. Table A.4: 70 - 30.
    expect(phone.page.locator(".score-chip")).to_have_text(["40"])
    phone.sees("1 survey waits to be sent")
    network.restore()
    phone.send_all()
    [survey] = project.surveys()
    assert [r["answers"]["soft_storey"] for r in project.revisions(survey["id"])] == ["no", "yes"]
    assert not project.get(f"/surveys/{survey['id']}")["has_conflict"]


def test_looking_at_a_survey_sends_nothing(phone, project):
    survey_id = project.add(RC | IN_A | ADDRESS)
    phone.send()
    phone.open_listed("İğde Sokak 7")
    phone.tap("Close")
    phone.send_all()
    assert (len(project.revisions(survey_id)), phone.stored("drafts")) == (1, [])


def test_a_refused_survey_says_why_holds_up_no_other_and_is_mended(phone, project, network):
    network.spoil("dropped", "/api/")
    for door in "12":
        phone.survey(RC, [picture((40 + int(door), 40))], street="İğde Sokak", door_number=door)

    # The form lets no wrong value through, so this stands for a server whose limits have changed.
    def spoil_the_first(route):
        batch = route.request.post_data_json
        for revision in batch["revisions"]:
            if revision["answers"]["door_number"] == "1" and revision["answers"]["storeys"] == 4:
                revision["answers"]["storeys"] = 0
        route.continue_(post_data=json.dumps(batch))

    phone.page.route("**/sync", spoil_the_first)
    network.restore()
    phone.send()
    phone.sees(re.compile("Refused: Free storeys: .*a whole number from 1 to 150"))
    expect(phone.page.locator(".sync-status")).to_contain_text("1 survey waits")
    assert [survey["answers"]["door_number"] for survey in project.surveys()] == ["2"]

    phone.tap(phone.page.locator(".survey-row", has_text="Refused"))
    phone.sees("The server refused this survey")
    phone.change("storeys", 5)
    phone.save()
    phone.send_all()
    mended = project.get(f"/surveys/{project.surveys()[1]['id']}")
    assert (mended["answers"]["storeys"], len(mended["photos"]), mended["missing_photos"]) == (5, 1, [])


@pytest.mark.parametrize(
    "nudge",
    [
        lambda page: page.evaluate("dispatchEvent(new Event('online'))"),
        lambda page: page.evaluate("document.dispatchEvent(new Event('visibilitychange'))"),
        lambda page: page.clock.fast_forward("07:00"),
        lambda page: page.reload(),
    ],
    ids=["on reconnecting", "on becoming visible", "on a timer", "on opening"],
)
def test_the_page_sends_by_itself(new_phone, project, network, nudge):
    phone = new_phone()
    phone.page.clock.install()
    phone.enrol(project).is_hurried = True
    network.spoil("dropped", "/api/")
    phone.survey(RC)
    # Each failure lengthens the wait, until only the nudge can bring an attempt within this test.
    for _ in range(7):
        phone.send()
    network.restore()
    nudge(phone.page)
    phone.sees("Nothing waits to be sent")
    assert len(project.surveys()) == 1


def test_only_changes_are_downloaded(phone, project, network):
    sizes = []
    network.rewrite = lambda path, body: (
        ("/changes" in path and sizes.append(len(json.loads(body)["surveys"]))) or body
    )
    for count in (3, 1, 0):
        for _ in range(count):
            project.add(RC | IN_B)
        phone.send()
    assert sum(sizes) == len(phone.stored("surveys")) == 4
    assert sum(path.endswith(("/method", "/boundaries.geojson")) for _, path, _ in network.log) == 2


def test_a_change_of_the_projects_hazard_reaches_the_phone(phone, project):
    phone.survey(RC)
    project.request("PATCH", "", json={"hazard": {"seismic_zone": 4}})
    phone.send_all()
    expect(phone.page.locator(".score-chip")).to_have_text("160")  # Table A.1, zone IV


def test_a_wrong_clock_is_kept_beside_the_servers_and_flagged(new_phone, project, open_office):
    phone = new_phone()
    phone.page.clock.install(time=dt.datetime(2001, 1, 1, 9, tzinfo=dt.UTC))
    phone.enrol(project).is_hurried = True
    phone.survey(RC)
    phone.send_all()
    [survey] = project.surveys()
    assert survey["capture"]["saved_at"].startswith("2001-01-01")
    assert survey["received_at"] > "2025"
    expect(open_office(project, f"?building={survey['id']}").locator(".detail-card")).to_contain_text("clock")


def test_a_rescue_file_imports_in_the_office_and_a_later_sync_doubles_nothing(
    phone, project, network, open_office
):
    network.spoil("dropped", "/api/")
    phone.survey(RC, [picture((50, 40)), picture((60, 40))], **ADDRESS)
    phone.go_to("Outbox")
    with phone.page.expect_download() as download:
        phone.tap("Save a rescue file")
    office = open_office(project, "team/phones")
    office.get_by_label("Choose a rescue file").set_input_files(download.value.path())
    expect(office.locator(".notice.info")).to_be_visible()
    [survey] = project.surveys()
    rescued = project.get(f"/surveys/{survey['id']}")
    assert (rescued["answers"]["street"], len(rescued["photos"]), rescued["missing_photos"]) == (
        "İğde Sokak",
        2,
        [],
    )

    network.restore()
    phone.send_all()
    assert (len(project.surveys()), len(project.revisions(survey["id"]))) == (1, 1)


def test_a_wrong_code_says_so_and_a_right_one_works_as_people_type_it(new_phone, project):
    phone = new_phone().open()
    phone.join("AAAA-AAAA")
    expect(phone.page.get_by_role("alert")).to_contain_text("code")
    phone.join(f" {project.code().lower().replace('-', ' ')}")
    phone.sees(project.name)


def test_unsent_work_moves_to_another_project_only_when_the_surveyor_agrees(phone, project, admin, network):
    network.spoil("dropped", "/sync")
    phone.survey(RC)
    other = Project(admin)
    phone.go_to("Settings")
    phone.tap("Change name or project")
    phone.join(other.code())
    phone.sees(f"they will be sent to “{other.name}”")
    phone.tap("Move them")
    phone.sees("building today")
    network.restore()
    phone.send_all()
    assert (len(project.surveys()), len(other.surveys())) == (0, 1)


def test_a_photo_stays_for_its_own_project_through_a_move_and_back(phone, project, admin, network):
    network.spoil("dropped", "/photos/")
    phone.survey(RC, [picture()])
    phone.send()
    for joined, outcome in ((Project(admin), "in another project"), (project, "Nothing waits to be sent")):
        phone.move_unsent_work(joined)
        network.restore()
        phone.send()
        phone.sees(outcome)
    assert project.get(f"/surveys/{project.surveys()[0]['id']}")["missing_photos"] == []


def test_in_a_large_project_a_phone_fetches_an_area_when_it_is_given_one(phone, project, load, tmp_path):
    # In no area, so they only make the project large.
    rows = [{"type": "rc", "storeys": 3}] * 20_000 + [
        {"type": "rc", "storeys": 3, "street": "Işık Sokak"} | IN_A
    ]
    load(project, "surveys", write_rows(tmp_path / "city.csv", rows))
    phone.open().go_to("Settings")
    phone.sees("This project is large")
    (member,) = project.get("/team")["members"]
    assert phone.stored("surveys") == []
    project.request("PATCH", f"/members/{member['id']}/areas", json={"add": ["a"]})
    phone.open().go_to("Map")
    phone.tap("List")
    expect(phone.page.locator(".survey-row b")).to_have_text(["Işık Sokak"])
