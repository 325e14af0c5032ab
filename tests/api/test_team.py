import datetime as dt
import json

import pytest
from sqlmodel import select

from tarama.store.tables import RevisionRow
from tests.api.clients import add, add_member, edit_of, first_revision, outcomes, refusal, sync
from tests.samples import IN_A, IN_B, SOUND_RC, TWO_AREAS

REVOKED = (401, "phone_revoked")


def members(client, path="/team"):
    return {member["name"]: member for member in client.get(path).json()["members"]}


def my_areas(phone):
    return phone.get("/changes").json()["project"]["my_areas"]


@pytest.fixture
def enrol_with(visitor, connect):
    def phone(code, name):
        token = visitor.post("/phones", json={"code": code.json()["code"], "name": name}).json()["token"]
        return connect("api/v1/projects/1", headers={"Authorization": f"Bearer {token}"})

    return phone


def test_a_phone_finds_its_owner_and_their_areas_by_name_or_by_a_personal_code(office, new_phone, enrol_with):
    member_id = add_member(office, "Işıl Çağ")
    office.patch(f"/members/{member_id}/areas", json={"add": ["b", "a", "b"]}).raise_for_status()
    personal = enrol_with(office.post("/enrolment-codes", params={"member_id": member_id}), "tablet")
    by_name, newcomer = new_phone("ISIL  CAG"), new_phone("Can")
    assert [my_areas(phone) for phone in (personal, by_name, newcomer)] == [["a", "b"], ["a", "b"], []]
    office.patch(f"/members/{member_id}/areas", json={"remove": ["a"]})
    assert my_areas(by_name) == ["b"]
    assert {name: m["phones"] for name, m in members(office).items()} == {"Işıl Çağ": 2, "Can": 1}


def test_assignments_outlive_mended_boundaries_and_name_only_real_areas(office, phone):
    assert office.patch("/members/1/areas", json={"add": ["a", "c"]}).status_code == 422
    assert my_areas(phone) == []
    office.patch("/members/1/areas", json={"add": ["a", "b"]})
    office.put("/areas", content=json.dumps(TWO_AREAS | {"features": TWO_AREAS["features"][:1]}))
    assert my_areas(phone) == members(office)["Ayşe"]["area_ids"] == ["a"]
    office.put("/areas", json=TWO_AREAS)
    assert my_areas(phone) == ["a", "b"]


def test_progress_credits_each_survey_to_whoever_began_it(office, new_phone, join, database):
    ayse, can = new_phone("Ayşe"), new_phone("Can")
    typist, _ = join("Deniz", "reviewer")
    old = first_revision(SOUND_RC | IN_A)
    sync(ayse, old)
    with database.write() as session:
        session.exec(select(RevisionRow)).one().received_at -= dt.timedelta(days=8)
    (last,) = sync(new_phone("Ayşe"), first_revision(SOUND_RC | IN_B))
    sync(can, edit_of(old, storeys=3))
    typist.post("/projects/1/surveys", json={"id": first_revision({})["id"], "answers": SOUND_RC})
    add(office, SOUND_RC | IN_A | {"lat": IN_A["lat"] + 0.001})

    work = {name: member["work"] for name, member in members(office).items()}
    assert {name: (w["surveys"], w["last_week"]) for name, w in work.items()} == {
        "Ayşe": (2, 1),
        "Can": (0, 0),
        "Deniz": (1, 1),
    }
    assert work["Ayşe"]["last_sent_at"] == last["receipt"]["received_at"]
    assert {a["area_id"]: a["surveyed"] for a in office.get("/team").json()["areas"]} == {"a": 2, "b": 1}


def test_a_surveyor_sees_only_their_own_progress_and_enrols_only_their_own_phone(
    join, office, phone, enrol_with
):
    person, member_id = join("Can", "surveyor")
    office.patch(f"/members/{member_id}/areas", json={"add": ["b"]})
    team = person.get("/projects/1/team").json()
    assert ([m["name"] for m in team["members"]], [a["area_id"] for a in team["areas"]]) == (["Can"], ["b"])
    assert my_areas(enrol_with(person.post("/projects/1/enrolment-codes"), "Ayşe")) == ["b"]
    assert refusal(person.post("/projects/1/enrolment-codes?member_id=1")) == (403, "forbidden")


def test_a_list_of_names_is_added_whole_or_not_at_all(office):
    twice = office.post("/members", json={"names": ["Ayşe", "Can", "AYŞE"], "role": "surveyor"})
    assert refusal(twice) == (409, "member_name_taken")
    assert members(office) == {}


def test_a_phone_with_a_mistyped_name_moves_with_its_work(office, new_phone):
    right = add_member(office, "Ayşe")
    sync(new_phone("Aşye"), first_revision(SOUND_RC))
    assert refusal(office.patch("/members/2", json={"name": "ayşe"})) == (409, "member_name_taken")
    office.patch("/phones/1", json={"member_id": right}).raise_for_status()
    office.delete("/members/2")
    assert {name: (m["phones"], m["work"]["surveys"]) for name, m in members(office).items()} == {
        "Ayşe": (1, 1)
    }


@pytest.mark.parametrize(
    ("method", "path", "body"),
    [
        ("DELETE", "/phones/1", None),
        ("DELETE", "/members/1", None),
        ("PATCH", "/members/1", {"role": "viewer"}),
    ],
    ids=["revoked", "its owner removed", "its owner made a viewer"],
)
def test_a_revoked_phone_is_told_so_and_its_work_survives(office, phone, new_phone, method, path, body):
    other, sent, unsent = new_phone("Can"), first_revision(SOUND_RC), first_revision(SOUND_RC)
    sync(phone, sent)
    office.request(method, path, json=body).raise_for_status()
    batch = {"sent_at": "2026-04-25T09:00:00Z", "revisions": [unsent]}
    assert refusal(phone.post("/sync", json=batch)) == refusal(phone.get("/changes")) == REVOKED
    assert other.get("/changes").status_code == 200
    assert members(office)["Ayşe"]["work"]["surveys"] == 1
    assert outcomes(sync(new_phone("Ayşe K."), sent, unsent)) == ["receipt", "receipt"]
    assert office.get("/surveys").json()["total"] == 2


def test_a_manager_ends_the_codes_early(office, visitor, phone):
    code = office.post("/enrolment-codes").json()["code"]
    office.delete("/enrolment-codes").raise_for_status()
    assert visitor.post("/phones", json={"code": code, "name": "Can"}).status_code == 403
    assert phone.get("/changes").status_code == 200


def test_a_change_of_role_holds_at_once_but_nobody_changes_their_own(join, office):
    person, member_id = join("Can", "manager")
    assert refusal(person.delete(f"/projects/1/members/{member_id}")) == (422, "not_your_own_role")
    office.patch(f"/members/{member_id}", json={"role": "viewer"})
    assert person.get("/projects/1").json()["rights"] == ["view"]
    office.delete(f"/members/{member_id}")
    assert person.get("/projects").json()["items"] == []


def test_the_members_and_phones_of_one_project_are_not_found_through_another(admin, phone, connect):
    admin.post("/projects", json={"name": "Şişli"})
    second = connect("api/v1/projects/2", cookies=admin.cookies)
    for response in (
        second.patch("/members/1", json={"role": "manager"}),
        second.delete("/members/1"),
        second.post("/members/1/invitation"),
        second.patch("/members/1/areas", json={}),
        second.post("/enrolment-codes?member_id=1"),
        second.delete("/phones/1"),
        admin.patch("/projects/1/phones/1", json={"member_id": add_member(second, "Can")}),
    ):
        assert response.status_code == 404, response.request
