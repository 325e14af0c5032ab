"""A file of five rows stands for a city's: it is stored two rows at a time, and matched at its end."""

import csv
import datetime as dt
import uuid
from types import SimpleNamespace

import pytest
from sqlmodel import select

from tarama.core.errors import TaramaError
from tarama.core.export_columns import REVIEW_COLUMNS
from tarama.core.progress import watching
from tarama.jobs.access import COMMAND_LINE
from tarama.jobs.imports import ending, storing
from tarama.jobs.imports.preview import preview_import
from tarama.store.imports import ImportRow
from tarama.store.tables import ProjectRow
from tests.api.clients import add, edit_of, first_revision, outcomes, refusal, sync
from tests.api.reviewing import at, found
from tests.samples import IN_B, SOUND_RC, write_rows

UAVT = "12345678"
# The first and the last are one building.
ROWS = [at(30 * (n % 4), ref=f"R{n}", uavt_code=None if n % 4 else UAVT) for n in range(5)]


@pytest.fixture
def load(office, database, tmp_path, monkeypatch):
    monkeypatch.setattr(storing, "STORED_TOGETHER", 2)
    monkeypatch.setattr("tarama.jobs.derived.counting.MOST_LOOKED_UP", 2)

    def run(rows=ROWS, after_first_batch=lambda: None, **choices):
        path = write_rows(tmp_path / "saha.csv", rows)
        file = preview_import(database, COMMAND_LINE, 1, path, None, None).file()
        with watching(lambda stage, done, _: (stage, done) == ("storing", 2) and after_first_batch()):
            result = storing.import_surveys(database, COMMAND_LINE, 1, file, {}, **choices)
        return result.added, result.updated, result.unchanged

    return run


def refs(office):
    return [survey["answers"].get("ref") for survey in office.get("/surveys").json()["items"]]


def ranked_in_a(office):
    return next(area for area in office.get("/ranking").json()["items"] if area["area_id"] == "a")


def fail():
    raise TaramaError("disk_full")


def test_a_phone_is_served_between_batches_and_an_undo_leaves_its_work(load, office, phone):
    def send():
        survey = office.get("/surveys").json()["items"][0]
        imported = first_revision(survey["answers"]) | {"survey_id": survey["id"], "id": survey["id"]}
        mine = first_revision(SOUND_RC | IN_B | {"ref": "P"})
        assert outcomes(sync(phone, mine, edit_of(imported, age=9))) == ["receipt"] * 2
        assert ranked_in_a(office)["buildings"] == 2
        assert refusal(office.post("/imports/1/undo")) == (409, "import_running")

    assert load(after_first_batch=send) == (5, 0, 0)
    assert (refs(office), ranked_in_a(office)["buildings"]) == (["R0", "R1", "P", "R2", "R3", "R4"], 4)
    assert office.post("/imports/1/undo").json().items() >= {"removed": 4, "kept": 1}.items()
    assert refs(office) == ["R0", "P"]


def test_an_import_that_stops_says_how_far_it_came_and_the_same_file_finishes_it(load, office):
    with pytest.raises(TaramaError, match=r"after storing 2 of 5 rows\. The disk is full"):
        load(after_first_batch=fail)
    assert [(made["added"], made["left_out"]) for made in office.get("/imports").json()["items"]] == [(2, 3)]
    assert load() == (3, 0, 2)
    assert (refs(office), ranked_in_a(office)["buildings"]) == ([row["ref"] for row in ROWS], 4)


def test_what_a_killed_import_stored_is_matched_once_it_has_been_silent(load, office, database, monkeypatch):
    with monkeypatch.context() as killed:
        killed.setattr(storing, "finish_import", lambda *_: None)
        with pytest.raises(TaramaError):
            load([ROWS[0], ROWS[4], *ROWS[1:4]], fail)
    with pytest.raises(TaramaError, match="under way"):
        load()

    def let_time_pass(seconds):
        with database.write() as session:
            if not (made := session.exec(select(ImportRow)).one()).working_at:
                raise InterruptedError
            made.working_at -= dt.timedelta(seconds=seconds)

    monkeypatch.setattr(ending, "time", SimpleNamespace(sleep=let_time_pass))
    with pytest.raises(InterruptedError):
        ending.watch_imports(database)
    assert [survey["is_counted"] for survey in found(office)] == [False, True]


def test_a_change_of_edition_between_batches_holds_for_every_row(load, office, admin):
    rows = [row | {"sds": 0.6} for row in ROWS]
    load(rows, lambda: admin.patch("/projects/1", json={"edition": 2019}).raise_for_status())
    assert [score["pp"] for score in office.get("/scores").json()["items"]] == [
        130
    ] * 5  # Table A.1, zone III


def test_many_changed_rows_become_revisions_except_of_a_survey_deleted_meanwhile(load, office):
    load()
    last = office.get("/surveys").json()["items"][-1]["id"]
    softened = [row | {"soft_storey": "yes"} for row in ROWS]
    assert load(softened, lambda: office.delete(f"/surveys/{last}"), on_change="update") == (0, 4, 0)
    assert (ranked_in_a(office)["buildings"], ranked_in_a(office)["mean_pp"]) == (4, 40)  # Table A.4


def test_a_row_finds_the_survey_that_an_earlier_release_made_of_it(load, office, database):
    with database.read() as session:
        key = session.get_one(ProjectRow, 1).key
    old_id = uuid.uuid5(key, '1 [{"storeys": 3, "street": "I\\u015f\\u0131k", "type": "rc"}, {}]')
    row = {"type": "rc", "storeys": 3, "street": "Işık"}
    add(office, row, id=str(old_id))
    assert load([row, row]) == (1, 0, 1)


@pytest.mark.parametrize("column", ["review_state", "is_counted"])
def test_an_own_column_that_exports_have_since_taken_does_not_double_a_survey(load, office, database, column):
    with database.read() as session:
        key = session.get_one(ProjectRow, 1).key
    old_id = uuid.uuid5(key, f'1 [{{"storeys": 3, "type": "rc"}}, {{"{column}": "ok"}}]')
    row = {"type": "rc", "storeys": 3}
    add(office, row, id=str(old_id), extra={column: "ok"})
    assert load([row | {column: "ok"}]) == (0, 0, 1)


@pytest.mark.parametrize("column", ["review_state", "is_counted"])
def test_an_export_from_before_reviews_keeps_the_users_column_of_that_name(load, office, column):
    add(office, SOUND_RC, extra={column: "ok"})
    (row,) = csv.DictReader(office.get("/exports/buildings").text.splitlines())
    old = {name.removesuffix("_original"): v for name, v in row.items() if name not in REVIEW_COLUMNS}
    one_deleted = {name: value for name, value in row.items() if name != column}
    assert [load([each]) for each in (old, row, one_deleted)] == [(0, 0, 1)] * 3
    assert load([old | {"storeys": 5}], on_change="update") == (0, 1, 0)
    assert office.get("/surveys").json()["items"][0]["extra"] == {f"{column}_original": "ok"}
