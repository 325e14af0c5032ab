from tests.api.clients import add, edit_of, first_revision, new_id, refusal, sync
from tests.samples import IN_A, IN_B, SOUND_RC


def edit(office, survey_id, parent_id, revision_id=None, **changes):
    body = {"id": revision_id or new_id(), "parent_id": parent_id, "answers": SOUND_RC | changes}
    return office.post(f"/surveys/{survey_id}/revisions", json=body)


def storeys_by_revision(office, survey_id):
    return [r["answers"]["storeys"] for r in office.get(f"/surveys/{survey_id}/revisions").json()["items"]]


def test_an_edit_is_placed_and_scored_again_and_overwrites_nothing(office):
    survey_id = add(office, SOUND_RC | IN_A)
    receipt = edit(office, survey_id, survey_id, storeys=5, **IN_B)
    assert (receipt.status_code, receipt.json()["conflict"]) == (201, False)
    (listed,) = office.get("/scores").json()["items"]
    assert (listed["pp"], listed["area_id"]) == (60, "b")  # Table A.1
    assert storeys_by_revision(office, survey_id) == [4, 5]
    assert not office.get(f"/surveys/{survey_id}").json()["has_conflict"]


def test_an_edit_in_the_office_keeps_the_phones_photos_and_capture(office, phone):
    taken = first_revision(SOUND_RC, photos=["0" * 64], capture={"accuracy_m": 4}, extra={"pafta": "G22"})
    sync(phone, taken)
    edit(office, taken["id"], taken["id"], storeys=5)
    survey = office.get(f"/surveys/{taken['id']}").json()
    assert (survey["answers"]["storeys"], survey["capture"]["accuracy_m"]) == (5, 4)
    assert (survey["photos"], survey["extra"]) == (taken["photos"], taken["extra"])


def test_two_phones_edit_one_survey_and_both_versions_survive(office, new_phone):
    ayse, can, original = new_phone("Ayşe"), new_phone("Can"), first_revision(SOUND_RC)
    hers, his = edit_of(original, storeys=5), edit_of(original, storeys=3)
    answers = sync(ayse, original, hers) + sync(can, his)
    assert [answer["receipt"]["conflict"] for answer in answers] == [False, False, True]
    assert sync(ayse, original, hers) + sync(can, his) == answers
    assert storeys_by_revision(office, original["id"]) == [4, 5, 3]
    survey = office.get(f"/surveys/{original['id']}").json()
    assert (survey["has_conflict"], survey["score"]["pp"]) == (True, 80)  # Table A.1


def test_an_edit_that_displaces_an_unseen_one_is_a_conflict_even_with_another_parent(office):
    survey_id = add(office, SOUND_RC)
    hers = edit(office, survey_id, survey_id, storeys=5).json()
    edit(office, survey_id, survey_id, storeys=3)
    hers_again = edit(office, survey_id, hers["revision_id"], storeys=6).json()
    assert hers_again["conflict"]
    assert not edit(office, survey_id, hers_again["revision_id"], storeys=7).json()["conflict"]


def test_a_late_replay_does_not_undo_a_newer_edit(office):
    survey_id, edit_id = add(office, SOUND_RC), new_id()
    first = edit(office, survey_id, survey_id, edit_id, storeys=5)
    edit(office, survey_id, edit_id, storeys=3)
    replay = edit(office, survey_id, survey_id, edit_id, storeys=5)
    assert (replay.status_code, replay.json()) == (200, first.json())
    assert office.post("/surveys", json={"id": survey_id, "answers": SOUND_RC}).status_code == 200
    assert office.get("/scores").json()["items"][0]["storeys"] == 3


def test_an_edit_needs_a_new_id_and_a_parent_in_its_own_survey(office):
    mine, other = add(office, SOUND_RC), add(office, SOUND_RC)
    assert refusal(edit(office, mine, new_id())) == (409, "parent_unknown")
    assert refusal(edit(office, mine, other)) == (409, "parent_unknown")
    assert refusal(edit(office, mine, mine, mine)) == (409, "id_reused")
    assert refusal(edit(office, mine, mine, other)) == (409, "id_reused")
    assert refusal(edit(office, new_id(), mine)) == (404, "survey_not_found")
    assert refusal(edit(office, mine, mine, storeys=0)) == (422, "invalid_survey")
    assert storeys_by_revision(office, mine) == storeys_by_revision(office, other) == [4]
