import dataclasses
import uuid
from contextlib import closing

import pytest

from tarama.core.record import Record
from tarama.jobs.access import COMMAND_LINE
from tarama.jobs.installation import open_installation
from tarama.jobs.projects import get_project
from tarama.jobs.surveys.sync import submit
from tarama.store.revisions import NewRevision, latest_records
from tests.samples import IN_A, NO_HAZARD, SOUND_RC, feature_collection, square

A, B = SOUND_RC | {"ref": "A"}, SOUND_RC | {"ref": "B"}
TALLER_A = A | {"storeys": 5}


@pytest.fixture
def load(tarama, surveys):
    return lambda rows, *options: tarama("import", "surveys", surveys(*rows), *options)


@pytest.fixture
def exported(tarama):
    return lambda *options: tarama("export", "buildings", *options).rows


@pytest.fixture
def stored(exported):
    return lambda *options: [(row["ref"], row["storeys"]) for row in exported(*options)]


@pytest.fixture
def send(home):
    """Store a record as the app does: a new survey, or the first edit of one."""

    def send_record(record, survey_id=None):
        revision_id = uuid.uuid4()
        parent = survey_id and uuid.UUID(survey_id)
        revision = NewRevision(parent or revision_id, revision_id, parent, record.to_json(), "api")
        with closing(open_installation(home)) as database:
            submit(database, COMMAND_LINE, get_project(database, COMMAND_LINE, None).project.id, revision)

    return send_record


def test_equal_rows_are_two_buildings_and_importing_twice_adds_nothing(load, stored):
    rows = [A, A, SOUND_RC, SOUND_RC]
    assert "4 added, 0 updated, 0 already there" in load(rows).err
    assert "0 added, 0 updated, 4 already there" in load(rows[::-1]).err
    assert len(stored()) == 4


@pytest.mark.parametrize("options", [[], ["--changed", "update"]])
@pytest.mark.parametrize("added", [B, A, TALLER_A], ids=["another ref", "an equal row", "the same ref"])
def test_a_file_that_has_grown_adds_its_new_row_and_changes_no_other(load, stored, added, options):
    load([A])
    assert "1 added, 0 updated, 1 already there" in load([added, A], *options).err
    assert stored() == [("A", "4"), (added["ref"], str(added["storeys"]))]


def test_a_changed_row_stops_the_whole_import_until_the_user_chooses(load, stored):
    load([A])
    outcome = load([B, TALLER_A])
    assert outcome.code == 1
    assert "(row 3)" in outcome.err
    assert "--changed update" in outcome.err
    assert stored() == [("A", "4")]


@pytest.mark.parametrize(
    ("choice", "expected"), [("update", [("A", "5")]), ("add", [("A", "4"), ("A", "5")])]
)
def test_a_changed_row_updates_or_adds_once_as_the_user_chooses(load, stored, choice, expected):
    load([A])
    load([TALLER_A], "--changed", choice)
    assert "1 already there" in load([TALLER_A], "--changed", choice).err
    assert "1 already there" in load([TALLER_A]).err
    assert stored() == expected


@pytest.mark.parametrize(
    ("first", "second"),
    [([A, A], [TALLER_A]), ([A], [TALLER_A, A | {"storeys": 6}])],
    ids=["stored", "given"],
)
def test_an_update_by_a_repeated_ref_is_refused(load, stored, first, second):
    load(first)
    assert "not clear which to update" in load(second, "--changed", "update").err
    assert stored() == [("A", "4")] * len(first)


def test_an_edited_export_updates_by_id_and_is_scored_again(load, exported):
    load([SOUND_RC, SOUND_RC])
    first, second = exported()
    assert "1 updated" in load([first, second | {"seismic_zone": 4}], "--changed", "update").err
    after = [(row["survey_id"], row["pp"]) for row in exported()]
    assert after == [(first["survey_id"], "70"), (second["survey_id"], "160")]  # Table A.1


def test_an_edit_that_makes_a_survey_like_another_is_not_lost(load, exported, stored):
    load([SOUND_RC, SOUND_RC | {"storeys": 5}])
    first, second = exported()
    load([first | {"storeys": 5}, second], "--changed", "update")
    assert stored() == [("", "5"), ("", "5")]


def test_a_row_copied_within_an_export_does_not_overwrite_its_original(load, exported, stored):
    load([A])
    (row,) = exported()
    load([row | {"ref": "B"}, row], "--changed", "update")
    assert stored() == [("A", "4"), ("B", "4")]


def test_an_export_is_still_known_when_its_results_were_deleted(load, exported):
    load([SOUND_RC])
    rows = [{c: value for c, value in row.items() if c not in ("pp", "status")} for row in exported()]
    assert "0 added, 0 updated, 1 already there" in load(rows).err


def test_the_users_own_survey_id_is_kept_even_from_a_scored_file(tarama, load, surveys, exported):
    load(tarama("score", surveys(A | {"survey_id": "17", "area_id": "K"})).rows)
    assert [(row["survey_id_original"], row["area_id_original"]) for row in exported()] == [("17", "K")]


def test_an_edit_made_in_the_app_outlives_the_old_file(load, exported, stored, send):
    load([A])
    send(Record(TALLER_A), exported()[0]["survey_id"])
    load([A], "--changed", "update")
    assert stored() == [("A", "5")]


def test_a_phones_survey_comes_back_unchanged_and_keeps_its_photos_when_updated(load, exported, send, home):
    load([B])
    answers = A | {"remarks": "bir\r\niki"}
    taken = Record(answers, {"status": " eski "}, capture={"accuracy": 4}, photos=("0" * 64,))
    send(taken)
    _, row = exported()
    assert "1 already there" in load([row]).err
    load([row | {"storeys": 5}], "--changed", "update")
    with closing(open_installation(home)) as database, database.read() as session:
        records = [
            Record.from_json(record) for batch in latest_records(session, 1) for record in batch["record"]
        ]
    (updated,) = (record for record in records if record.answers["ref"] == "A")
    assert updated.answers["storeys"] == 5
    assert dataclasses.replace(updated, answers=taken.answers, extra=taken.extra) == taken


def test_a_forgotten_hazard_option_can_be_given_later(load, exported):
    rows = [SOUND_RC | NO_HAZARD] * 2
    assert "2 unscored" in load(rows).err
    load(rows, "--seismic-zone", 1, "--changed", "update")
    assert [row["pp"] for row in exported()] == ["70", "70"]


def test_projects_are_kept_apart_and_must_be_named_once_there_are_two(tarama, load, stored):
    load([A], "--project", "Şişli")
    load([A, B], "--project", "Kadıköy")
    assert (len(stored("--project", "SİSLİ")), len(stored("--project", "kadikoy"))) == (1, 2)
    for outcome in (load([B]), tarama("export", "buildings")):
        assert outcome.code == 1
        assert "--project: Şişli, Kadıköy" in outcome.err


def test_a_later_file_does_not_take_the_first_ones_scores_away(load, exported):
    load([A | {"seismic_zone": None}])
    refused = load([B], "--edition", 2013)
    assert refused.code == 1
    assert "scored by edition 2019" in refused.err
    load([B])
    assert [row["edition"] for row in exported()] == ["2019", "2019"]


def test_new_boundaries_place_the_surveys_again_and_bad_ones_change_nothing(tarama, load, areas, exported):
    load([A | IN_A])
    tarama("import", "areas", areas())
    broken = feature_collection(({"id": "x"}, square(29, 41)), ({"id": "y"}, None))
    assert tarama("import", "areas", areas(broken)).code == 1
    assert exported()[0]["area_name"] == "Işıklı Mah."
    tarama("import", "areas", areas(feature_collection(({"id": "x"}, square(29, 41)))))
    assert exported()[0]["area_id"] == "x"
