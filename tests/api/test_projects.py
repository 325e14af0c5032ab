"""Table A.1 gives a sound frame of four storeys 70, 90, 130 and 160 points in hazard zones I to IV."""

import pytest

from tests.api.clients import add, first_revision, refusal, sync
from tests.samples import CASES, IN_A, NO_HAZARD, SOUND_RC, feature_collection, read_rows, square


@pytest.fixture
def change(admin):
    return lambda **settings: admin.patch("/projects/1", json=settings)


def only_score(office, *keys):
    (listed,) = office.get("/scores").json()["items"]
    explained = office.get(f"/surveys/{listed['survey_id']}").json()
    assert [(explained["score"] | {"area_id": explained["area_id"]})[key] for key in keys] == [
        listed[key] for key in keys
    ]
    return tuple(listed[key] for key in keys)


def test_a_new_edition_hazard_or_boundary_rescores_and_touches_no_observation(office, change):
    survey_id = add(office, SOUND_RC | NO_HAZARD | IN_A)
    observed, cursor = (
        office.get(f"/surveys/{survey_id}/revisions").json(),
        office.get("/changes").json()["cursor"],
    )
    keys = ("edition", "pp", "hazard_source", "area_id")

    change(edition=2013, hazard={"seismic_zone": 1, "sds": 0.6})
    assert only_score(office, *keys) == (2013, 70, "project", "a")
    change(edition=2019)
    assert only_score(office, *keys) == (2019, 130, "project", "a")
    office.put("/areas", json=feature_collection(({"id": "x", "sds": 0.8}, square(29, 41))))
    assert only_score(office, *keys) == (2019, 90, "area", "x")
    office.put("/areas", json=feature_collection(({"id": "far"}, square(30, 40))))
    change(hazard={"sds": None})
    assert only_score(office, *keys) == (2019, None, None, None)

    assert office.get(f"/surveys/{survey_id}/revisions").json() == observed
    assert office.get("/changes", params={"after": cursor}).json()["surveys"] == []


@pytest.mark.parametrize(("edition", "other"), [(2013, 2019), (2019, 2013)])
def test_every_case_gets_its_expected_score_on_arrival_and_when_rescored(
    office, phone, change, edition, other
):
    change(edition=edition)
    cases = read_rows(CASES / "first_stage.csv")
    sent = [first_revision({c: value for c, value in case.items() if "expected" not in c}) for case in cases]
    sync(phone, *sent[:200])
    sync(phone, *sent[200:])
    on_arrival = office.get("/scores").json()["items"]
    for column in ("status", "pp", "pp_max"):
        given = ["" if row[column] is None else str(row[column]) for row in on_arrival]
        assert given == [case[f"expected_{column}_{edition}"] for case in cases]
    change(edition=other)
    change(edition=edition)
    assert office.get("/scores").json()["items"] == on_arrival


def test_areas_with_only_sds_bring_an_unchosen_edition_to_2019_and_say_so(office):
    add(office, SOUND_RC | NO_HAZARD | IN_A)
    replaced = office.put(
        "/areas", json=feature_collection(({"id": "x", "name": "X", "sds": 0.8}, square(29, 41)))
    )
    assert "now scored by edition 2019" in replaced.json()["notices"][0]
    assert only_score(office, "edition", "pp") == (2019, 90)


def test_a_refused_change_changes_nothing(admin, office, change):
    admin.post("/projects", json={"name": "Şişli"})
    before = admin.get("/projects").json()
    assert refusal(change(edition=2019, name="SİSLİ")) == (409, "project_name_taken")
    assert refusal(change(edition=2019, name=" ")) == (422, "bad_name")
    assert refusal(change(name="New", hazard={"sds": 12})) == (422, "invalid_survey")
    assert refusal(change(hazard={"pga": 0.4})) == (422, "unknown_hazard_input")
    assert refusal(change(edition=2018)) == (422, "bad_request")
    assert refusal(office.put("/areas", json=feature_collection(({"id": "x"}, None)))) == (
        422,
        "not_a_polygon",
    )
    assert admin.get("/projects").json() == before
