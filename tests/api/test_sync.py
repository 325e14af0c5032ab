import datetime as dt

from tarama.jobs.access import Actor
from tarama.jobs.surveys.sync import Delivery, submit_deliveries
from tarama.store.revisions import insert_surveys
from tests.api.clients import edit_of, first_revision, new_id, outcomes, refusal, sync
from tests.samples import SOUND_RC


def test_each_revision_gets_a_receipt_that_names_it_and_a_lost_reply_costs_nothing(office, phone):
    first = first_revision(SOUND_RC)
    batch = [first, edit_of(first, storeys=5), first_revision(SOUND_RC), first]
    answers = sync(phone, *batch)
    named = [(a["revision_id"], a["receipt"]["revision_id"], a["receipt"]["survey_id"]) for a in answers]
    assert named == [(sent["id"], sent["id"], sent["survey_id"]) for sent in batch]
    assert sync(phone, *batch) == answers
    assert [row["storeys"] for row in office.get("/scores").json()["items"]] == [5, 4]


def test_a_refused_survey_does_not_block_the_rest_and_can_be_mended(office, phone):
    wrong = first_revision(SOUND_RC | {"storeys": 0})
    answers = sync(phone, first_revision(SOUND_RC), wrong, first_revision(SOUND_RC))
    assert outcomes(answers) == ["receipt", "invalid_survey", "receipt"]
    assert (answers[1]["revision_id"], answers[1]["refusal"]["problems"][0]["column"]) == (
        wrong["id"],
        "storeys",
    )
    assert outcomes(sync(phone, wrong | {"answers": SOUND_RC})) == ["receipt"]
    assert office.get("/surveys").json()["total"] == 3


def test_a_malformed_item_is_refused_alone_and_leaves_nothing_behind(office, phone):
    stored, unstored = first_revision(SOUND_RC), first_revision(SOUND_RC)
    sync(phone, stored)
    items = [
        (None, "bad_request"),
        ("text", "bad_request"),
        ({}, "bad_request"),
        (unstored | {"id": 7}, "bad_request"),
        (unstored | {"id": "\ud800"}, "bad_request"),
        (unstored | {"answers": []}, "bad_request"),
        (unstored | {"photos": ["front.jpg"]}, "bad_request"),
        (unstored | {"capture": {"accuracy_m": float("inf")}}, "bad_request"),
        (unstored | {"answers": {"sds": float("nan")}}, "invalid_survey"),
        (unstored | {"answers": {"remarks": "half an emoji \ud83c"}}, "invalid_survey"),
        (unstored | {"answers": {"soft_story": "yes"}}, "unknown_question"),
        (unstored | {"id": stored["id"]}, "id_reused"),
        (stored | {"id": new_id()}, "id_reused"),
        (stored | {"answers": {}}, "id_reused"),
        (edit_of(unstored), "survey_not_found"),
        (edit_of(edit_of(stored)), "parent_unknown"),
        (unstored, "receipt"),
    ]
    assert outcomes(sync(phone, *(item for item, _ in items))) == [outcome for _, outcome in items]
    assert office.get("/phones").json()["items"][0]["revisions"] == 2


def test_a_format_from_a_newer_release_is_refused_by_name(phone):
    newer = first_revision(SOUND_RC, format=2, sketches=[])
    assert outcomes(sync(phone, newer, first_revision(SOUND_RC))) == ["format_too_new", "receipt"]


def test_a_batch_holds_200_revisions_at_most(phone):
    batch = {"sent_at": "2026-04-25T09:00:00Z", "revisions": [{}] * 201}
    assert refusal(phone.post("/sync", json=batch)) == (422, "bad_request")


def test_a_wrong_clock_is_kept_and_flagged_but_does_not_decide_the_order(office, phone):
    year, began = dt.timedelta(days=365), dt.datetime.now(dt.UTC)
    first = first_revision(SOUND_RC, capture={"saved_at": "2040-01-01T09:00:00+03:00"})
    later = edit_of(first, storeys=5) | {"capture": {"saved_at": "1970-01-01T00:05:00Z"}}
    sync(phone, first, ahead=year)
    sync(phone, later, ahead=-year)
    ended = dt.datetime.now(dt.UTC)

    revisions = office.get(f"/surveys/{first['id']}/revisions").json()["items"]
    assert [r["capture"]["saved_at"] for r in revisions] == [r["capture"]["saved_at"] for r in (first, later)]
    assert [round(r["clock_skew"] / 86400) for r in revisions] == [365, -365]
    assert all(began <= dt.datetime.fromisoformat(r["received_at"]) <= ended for r in revisions)
    assert office.get("/scores").json()["items"][0]["storeys"] == 5


def test_requests_served_by_one_commit_each_get_their_own_answers(office, phone, database, monkeypatch):
    own, stranger = Actor("Ayşe", phone_id=1, project_id=1), Actor("Ali", phone_id=1, project_id=2)
    shared, poisoned = first_revision(SOUND_RC), first_revision(SOUND_RC | {"ref": "poison"})

    def insert_unless_poisoned(session, project_id, surveys, **more):
        if surveys["record"].str.contains("poison").any():
            raise OverflowError
        return insert_surveys(session, project_id, surveys, **more)

    def deliver(*requests):
        replies = submit_deliveries(database, [Delivery(actor, 1, sent, 0) for actor, *sent in requests])
        return [[type(a).__name__ for a in r] if isinstance(r, list) else type(r).__name__ for r in replies]

    monkeypatch.setattr("tarama.jobs.surveys.intake.insert_surveys", insert_unless_poisoned)
    other_content = shared | {"answers": SOUND_RC | {"storeys": 5}}
    assert deliver((own, shared, {}), (stranger, first_revision(SOUND_RC)), (own, shared, other_content)) == [
        ["Receipt", "TaramaError"],
        "TaramaError",
        ["Receipt", "TaramaError"],
    ]
    assert deliver((own, poisoned), (own, edit_of(shared, age=3))) == ["OverflowError", ["Receipt"]]
    assert [survey["answers"].get("age") for survey in office.get("/surveys").json()["items"]] == [3]
