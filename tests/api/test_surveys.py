import pytest

from screening_rules import InvalidSurveyError, score
from tests.api.clients import add, new_id, refusal
from tests.samples import CASES, IMPOSSIBLE, IN_A, SOUND_MASONRY, SOUND_RC, read_rows


def test_a_survey_is_stored_placed_and_scored(office):
    given = SOUND_RC | IN_A | {"street": "Çağlayan Sk.", "soft_storey": "yes", "slope": None}
    survey = office.get(f"/surveys/{add(office, given, extra={'pafta': 'G22'})}").json()
    assert survey["answers"] == {column: value for column, value in given.items() if value}
    assert (survey["extra"], survey["area_id"], survey["area_name"]) == ({"pafta": "G22"}, "a", "Işıklı Mah.")
    # Table A.1 gives 70. Table A.4 takes 30 for a soft storey, and 3 for a slope.
    assert [survey["score"][key] for key in ("status", "pp", "pp_max")] == ["partial", 37, 40]


def test_the_ministrys_example_gives_80_with_its_three_penalties(office):
    example = {
        c: value for c, value in read_rows(CASES / "first_stage.csv")[0].items() if "expected" not in c
    }
    explained = office.get(f"/surveys/{add(office, example)}").json()["score"]
    assert explained["pp"] == sum(line["points"] for line in explained["lines"]) == 80
    assert sum(line["points"] < 0 for line in explained["lines"]) == 3


@pytest.mark.parametrize(
    ("answers", "status", "reason"),
    [
        (SOUND_RC | {"storeys": 8}, "out_of_scope", "too_tall"),
        ({"type": "other"}, "out_of_scope", "other_type"),
        ({"type": "rc", "storeys": 4}, "unscored", "no_hazard"),
        ({}, "unscored", "no_type"),
    ],
)
def test_a_building_without_a_score_is_kept_with_the_reason(office, answers, status, reason):
    add(office, answers)
    (kept,) = office.get("/scores").json()["items"]
    assert (kept["status"], kept["reason"], kept["pp"]) == (status, reason, None)


def test_a_replay_gets_the_first_receipt(office):
    body = {"id": new_id(), "answers": SOUND_RC}
    respelt = body | {"answers": dict(reversed(SOUND_RC.items())) | {"storeys": "4", "ref": None}}
    first, *replays = (office.post("/surveys", json=sent) for sent in (body, body, respelt))
    assert first.status_code == 201
    assert [(replay.status_code, replay.json()) for replay in replays] == [(200, first.json())] * 2
    assert office.get("/surveys").json()["total"] == 1


@pytest.mark.parametrize(
    "change", [{"answers": SOUND_RC | {"storeys": 5}}, {"extra": {"a": "b"}}, {"photos": ["0" * 64]}]
)
def test_the_same_id_with_other_content_is_refused(office, change):
    survey_id = add(office, SOUND_RC)
    before = office.get("/surveys").json()
    response = office.post("/surveys", json={"id": survey_id, "answers": SOUND_RC} | change)
    assert refusal(response) == (409, "id_reused")
    assert office.get("/surveys").json() == before


def test_a_survey_belongs_to_one_project(office, admin):
    survey_id = add(office, SOUND_RC)
    admin.post("/projects", json={"name": "Şişli"})
    again = admin.post("/projects/2/surveys", json={"id": survey_id, "answers": SOUND_RC})
    assert refusal(again) == (409, "id_in_other_project")
    assert refusal(admin.get(f"/projects/2/surveys/{survey_id}")) == (404, "survey_not_found")
    assert admin.get("/projects/2/changes").json()["surveys"] == []


def test_an_impossible_survey_is_refused_as_in_the_library(office):
    for change, column, allowed in IMPOSSIBLE:
        with pytest.raises(InvalidSurveyError) as in_library:
            score(SOUND_MASONRY | change)
        response = office.post("/surveys", json={"id": new_id(), "answers": SOUND_MASONRY | change})
        assert refusal(response) == (422, "invalid_survey")
        (problem,) = response.json()["problems"]
        assert (problem["column"], problem["message"]) == (column, str(in_library.value))
        assert allowed in problem["message"]
    assert office.get("/surveys").json()["total"] == 0


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"answers": {"soft_story": "yes"}}, "unknown_question"),
        ({"extra": {"Soft storey": "yes"}}, "bad_extra"),
        ({"extras": {}}, "bad_request"),
    ],
)
def test_a_misspelt_or_misplaced_answer_is_refused_and_not_taken_for_unknown(office, change, code):
    assert refusal(office.post("/surveys", json={"id": new_id(), "answers": {}} | change)) == (422, code)
