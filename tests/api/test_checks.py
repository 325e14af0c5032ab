"""Second-stage checks that are kept with a building."""

import base64

import pytest
from sqlmodel import select

from tarama.store.checks import CheckRow
from tests.api.clients import new_id, private, refusal
from tests.api.reviewing import at, rule, standing
from tests.samples import CASES, IN_B
from tests.writers.documents import page_texts

WALLS = (CASES / "masonry_walls.csv").read_bytes().replace(b"\n1,y", b"\n#<b>&*_,y")


def inputs(a0="0,4", content=WALLS, file_name="../Çınar duvarları.csv"):
    settings = {"a0": a0, "tau0": "0.25", "mass_centre": "5,75 4,25", "fem": ""}
    return {
        "kind": "masonry",
        "settings": settings,
        "file": file_name,
        "content": base64.b64encode(content).decode(),
    }


@pytest.fixture
def add(office):
    def add_survey(answers):
        office.post("/surveys", json={"id": (key := new_id()), "answers": answers}).raise_for_status()
        return key

    return add_survey


def keep(office, survey, **changes):
    return office.post(f"/surveys/{survey}/checks", json=inputs(**changes))


def counts(office, area="a"):
    found = (
        office.get(private(office, "/ranking/area/checks"), params={"area_id": area})
        .raise_for_status()
        .json()
    )
    return {count["outcome"]: count["buildings"] for count in found["counts"]}


def test_a_check_is_kept_with_its_inputs_and_changes_nothing_of_the_survey(office, phone, add):
    survey = add(at(street="Işık Sokak"))
    before = standing(office, survey), phone.get("/changes").json()
    previewed = office.post(private(office, "/checks/preview"), json=inputs()).json()
    assert office.get(f"/surveys/{survey}/checks").json() == []

    kept = keep(office, survey).raise_for_status().json()
    assert (kept["outcome"], kept["settings"]["a0"]) == ("risky", "0,4")
    assert office.get(f"/surveys/{survey}/checks").json() == [kept]
    assert office.get(private(office, f"/checks/{kept['id']}")).json() == previewed
    assert office.get(f"/checks/{kept['id']}/table").content == WALLS
    sheet = " ".join(
        page_texts(office.get(f"/checks/{kept['id']}/sheet.pdf", headers={"Accept-Language": "tr"}).content)
    )
    assert [text for text in ("Işık Sokak", "%82,5", "%69,6", "#<b>&*_", "250,88") if text not in sheet] == []
    assert (standing(office, survey), phone.get("/changes").json()) == before

    office.delete(f"/checks/{kept['id']}").raise_for_status()
    assert refusal(office.get(private(office, f"/checks/{kept['id']}"))) == (404, "check_not_found")
    actions = [entry["action"] for entry in office.get("/audit").json()["items"]]
    assert actions[:4] == ["check_removed", "check_exported", "check_exported", "check_kept"]


def test_an_area_counts_each_building_once_by_its_latest_check(office, add):
    one, twin, other, elsewhere = add(at()), add(at(100)), add(at(200)), add(at() | IN_B)
    for survey, a0 in ((one, "0.4"), (twin, "0.1"), (other, "0.4"), (elsewhere, "0.1")):
        keep(office, survey, a0=a0).raise_for_status()
    assert (counts(office), counts(office, "b")) == ({"risky": 2, "not_risky": 1}, {"not_risky": 1})
    rule(office, one, "same_and_counts", twin)
    assert counts(office) == {"risky": 1, "not_risky": 1}
    assert [len(office.get(f"/surveys/{survey}/checks").json()) for survey in (one, twin, other)] == [2, 2, 1]
    office.delete(f"/surveys/{other}").raise_for_status()
    assert counts(office) == {"not_risky": 1}
    assert refusal(keep(office, other)) == (409, "check_on_deleted_survey")
    office.post(f"/surveys/{other}/restore").raise_for_status()
    assert counts(office) == {"risky": 1, "not_risky": 1}


def test_erasing_a_survey_takes_its_checks_and_no_others(office, database, add):
    erased, spared = add(at()), add(at(100))
    kept = [keep(office, survey).json()["id"] for survey in (erased, spared)]
    office.post(f"/surveys/{erased}/erase").raise_for_status()
    with database.read() as session:
        assert session.exec(select(CheckRow.id)).all() == kept[1:]
    assert refusal(keep(office, erased)) == (410, "survey_erased")


def test_a_check_is_not_reached_through_another_project(office, admin, add):
    check = keep(office, add(at())).json()["id"]
    admin.post("/projects", json={"name": "Şişli"}).raise_for_status()
    path = f"/projects/2/checks/{check}"
    asked = [admin.get(address) for address in (private(admin, path), f"{path}/table", f"{path}/sheet.pdf")]
    assert {refusal(answer) for answer in (*asked, admin.delete(path))} == {(404, "check_not_found")}


@pytest.mark.backend("sqlite")
def test_a_refused_table_is_not_kept_and_a_changed_result_is_pointed_out(office, database, add):
    survey = add(at())
    assert refusal(keep(office, survey, a0="40")) == (422, "bad_check_input")
    assert refusal(keep(office, survey, file_name="plan.dwg")) == (422, "not_a_table")
    assert office.get(f"/surveys/{survey}/checks").json() == []
    check = keep(office, survey).json()["id"]
    with database.write() as session:
        session.get_one(CheckRow, check).outcome = "not_risky"
    assert "another result" in office.get(private(office, f"/checks/{check}")).json()["warnings"][0]
