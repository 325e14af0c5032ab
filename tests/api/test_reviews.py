import csv
import io

import pytest

from tarama.store.people import AssignmentRow, MemberRow
from tarama.store.tables import PhoneRow
from tests.api.clients import add, edit_of, first_revision, new_id, private, refusal, sync
from tests.api.reviewing import at, dossier, found, ids, import_file, review, standing
from tests.samples import IN_B, SOUND_RC


def returned(phone):
    return [(r["survey_id"], r["state"], r["comment"]) for r in phone.get("/changes").json()["returned"]]


def test_a_survey_sent_back_reaches_its_phone_alone_and_is_pending_once_mended(office, phone, new_phone):
    survey = first_revision(at())
    sync(phone, survey)
    assert refusal(review(office, "sent_back", survey["id"], comment=" ")) == (422, "comment_needed")
    review(office, "sent_back", survey["id"], comment="Katları sayın")
    assert returned(phone) == [(survey["id"], "sent_back", "Katları sayın")]
    assert returned(new_phone("Can")) == []

    sync(phone, edit_of(survey, storeys=5))
    mended = dossier(office, survey["id"])
    assert (mended["survey"]["state"], returned(phone)) == ("pending", [])
    assert [(r["action"], r["revision_id"], r["by"]) for r in mended["reviews"]] == [
        ("sent_back", survey["id"], "planner")
    ]
    assert [revision["by"] for revision in mended["revisions"]] == ["Ayşe", "Ayşe"]


def test_a_review_of_a_revision_that_is_no_longer_the_latest_is_not_taken(office, phone):
    edited, untouched = first_revision(at()), first_revision(at(50))
    sync(phone, edited, untouched, edit_of(edited, storeys=7))
    seen = [{"id": survey["id"], "revision_id": survey["id"]} for survey in (edited, untouched)]
    alone = office.post("/reviews", json={"state": "approved", "surveys": seen[:1]})
    assert refusal(alone) == (409, "review_outdated")
    together = office.post("/reviews", json={"state": "approved", "surveys": seen})
    assert together.json() == {"left_out": [edited["id"]]}
    assert ids(office, state="approved") == [untouched["id"]]


def test_a_rejected_survey_is_out_of_the_ranking_until_the_review_is_taken_back(office):
    _, weak = add(office, at()), add(office, at(50, soft_storey="yes"))

    def mean():
        return office.get("/ranking").json()["items"][0]["mean_pp"]

    review(office, "rejected", weak)
    assert mean() == 70  # Table A.1
    review(office, "pending", weak)
    assert mean() == 55  # Table A.4 takes 30 from one of the two.


def test_only_a_reviewer_lifts_a_rejection(office, phone):
    survey = first_revision(at())
    key, late_edit = survey["id"], edit_of(survey, storeys=5)
    sync(phone, survey)
    review(office, "rejected", key, comment="Başka bina")
    sync(phone, late_edit)
    assert (ids(office, is_counted=True), returned(phone)) == ([], [(key, "rejected", "Başka bina")])
    office.delete(f"/surveys/{key}").raise_for_status()
    office.post(f"/surveys/{key}/restore").raise_for_status()
    assert ids(office, state="rejected", is_counted=False) == [key]

    review(office, "approved", key)
    sync(phone, edit_of(late_edit, storeys=6))
    assert ids(office, state="pending", is_counted=True) == [key]


def test_a_survey_of_another_project_cannot_be_reviewed_through_this_one(office, admin, connect):
    admin.post("/projects", json={"name": "Şişli"})
    theirs = add(connect("api/v1/projects/2", cookies=admin.cookies), SOUND_RC)
    body = {"state": "rejected", "surveys": [{"id": theirs, "revision_id": theirs}]}
    assert refusal(office.post("/reviews", json=body)) == (404, "survey_not_found")
    assert ids(office) == []


def test_a_conflict_stays_flagged_through_later_edits_until_it_is_settled(office, phone):
    survey = first_revision(at())
    one, other = edit_of(survey, storeys=5), edit_of(survey, storeys=6)
    later = edit_of(other, remarks="Çatlak")
    sync(phone, survey, one, other, later)
    assert dossier(office, survey["id"])["rivals"] == [one["id"]]
    assert ids(office, flag="conflict") == [survey["id"]]
    settle = f"/surveys/{survey['id']}/settle"
    assert refusal(office.post(settle, json={"revision_id": other["id"]})) == (409, "review_outdated")
    office.post(settle, json={"revision_id": later["id"]}).raise_for_status()
    assert (dossier(office, survey["id"])["rivals"], ids(office, flag="conflict")) == ([], [])
    sync(phone, edit_of(one, storeys=7))
    assert dossier(office, survey["id"])["rivals"] == [later["id"]]


def test_poor_gps_and_haste_are_flagged_and_a_quick_edit_is_no_haste(office, phone):
    def timed(place, saved_at, **capture):
        times = {"started_at": "2026-04-25T12:00:00+03:00", "saved_at": f"2026-04-25T{saved_at}Z"}
        return first_revision(at(50 * place), capture=times | capture)

    # Eleven scored answers need 33 seconds.
    surveys = [
        timed(0, "09:00:33.250", accuracy_m=25),
        timed(1, "09:00:32"),
        timed(2, "09:05:00", accuracy_m=25.1),
        timed(3, "08:00:00"),  # The clock was put back.
    ]
    sync(phone, *surveys, edit_of(surveys[0], storeys=5) | {"capture": surveys[1]["capture"]})
    assert [survey["flags"] for survey in found(office)] == [[], ["too_fast"], ["poor_gps"], []]


def test_a_position_is_judged_by_the_areas_that_its_surveyor_had_when_it_came(office, phone, database):
    def assign(area_id):
        with database.write() as session:
            member = MemberRow(project_id=1, name=area_id, folded_name=area_id, role="surveyor")
            session.add(member)
            session.flush()
            session.get_one(PhoneRow, 1).member_id = member.id
            session.add(AssignmentRow(member_id=member.id, area_id=area_id))

    assign("a")
    inside, outside = first_revision(at()), first_revision(SOUND_RC | IN_B)
    sync(phone, inside, outside, first_revision(SOUND_RC))
    assert ids(office, flag="outside_area") == [outside["id"]]
    sync(phone, edit_of(outside, **at(50)))
    assign("b")
    sync(phone, edit_of(inside, storeys=5))
    assert ids(office, flag="outside_area") == []


def test_an_export_shows_the_review_and_imports_again_unchanged(office):
    keys = [add(office, at(place, uavt_code="12345678")) for place in range(3)]
    review(office, "approved", keys[0])
    review(office, "rejected", keys[1])
    exported = office.get("/exports/buildings", params={"format": "csv"}).content
    rows = csv.DictReader(io.StringIO(exported.decode("utf-8-sig")))
    assert [(row["review_state"], row["is_counted"]) for row in rows] == [
        ("approved", "yes"),
        ("rejected", "no"),
        ("pending", "no"),
    ]
    assert import_file(office, exported)["unchanged"] == 3


def test_undoing_an_import_brings_back_the_review_of_what_it_changed(office):
    import_file(office, b"ref,type,storeys\n1,rc,3\n")
    [key] = ids(office)
    review(office, "approved", key)
    import_file(office, b"ref,type,storeys\n1,rc,4\n", changed="update")
    assert standing(office, key)["state"] == "pending"
    review(office, "rejected", key)
    office.post("/imports/2/undo").raise_for_status()
    assert (standing(office, key)["state"], standing(office, key)["is_counted"]) == ("approved", True)


def test_surveys_are_searched_filtered_sorted_and_paged(office):
    import_file(
        office,
        "ref,type,storeys,seismic_zone,street,door_number,building_name,uavt_code\n"
        "1,rc,3,1,IŞIKLI Sk.,10,,\n2,rc,7,1,Işıklı Sk.,9,,\n"
        "%3,masonry,,1,İğdeli Cd.,1,Çağrı Apt.,55501234\n4,rc,5,1,,,,\n".encode(),
    )

    def refs(**search):
        return [survey["answers"]["ref"] for survey in found(office, **search)]

    assert refs(q="ışıklı") == refs(q="ISIKLI") == ["1", "2"]
    assert refs(q="isikli 9") == ["2"]
    assert refs(q="cagri iğdeli") == refs(q="5550") == refs(q="%") == refs(type="masonry") == ["%3"]
    assert refs(q="_") == []
    assert refs(sort="address") == ["4", "%3", "2", "1"]
    assert refs(sort="pp") == ["2", "4", "1", "%3"]
    assert refs(sort="pp", descending=True) == ["1", "4", "2", "%3"]
    first = office.get("/search", params={"limit": 3}).json()
    second = office.get(office.base_url.join(first["next"])).json()
    assert (first["total"], second["total"], second["next"]) == (4, 4, None)
    assert [survey["answers"]["ref"] for survey in first["items"] + second["items"]] == ["4", "%3", "2", "1"]


def test_the_counts_follow_the_reviews(office):
    keys = [add(office, at(50 * place), capture={"accuracy_m": 90}) for place in range(5)]
    review(office, "approved", *keys[:2])
    review(office, "sent_back", keys[2], comment="?")
    office.delete(f"/surveys/{keys[3]}")
    counts = {"pending": 1, "flagged": 1, "approved": 2, "sent_back": 1, "rejected": 0, "deleted": 1}
    assert office.get(private(office, "/review-counts")).json() == counts


@pytest.mark.parametrize("comment", ["\\u0000", "\\ud800"])
def test_a_comment_that_no_database_can_hold_is_refused(office, comment):
    seen = f'[{{"id": "{new_id()}", "revision_id": "{new_id()}"}}]'
    body = f'{{"state": "rejected", "comment": "{comment}", "surveys": {seen}}}'
    answer = office.post("/reviews", content=body, headers={"Content-Type": "application/json"})
    assert answer.status_code == 422
