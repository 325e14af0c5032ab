import sqlite3
from contextlib import closing

import pytest

from tarama.jobs.access import COMMAND_LINE
from tarama.jobs.installation import open_installation
from tarama.jobs.surveys.sync import Delivery, submit_deliveries
from tests.api.clients import first_revision
from tests.samples import SOUND_RC, write_rows


@pytest.fixture
def load(tarama, tmp_path):
    return lambda *rows: tarama("import", "surveys", write_rows(tmp_path / "surveys.csv", rows))


@pytest.mark.parametrize("spoil", ["UPDATE scores SET pp = 0", "DELETE FROM scores"])
def test_scores_made_by_other_rules_are_rebuilt_from_the_observations(load, tarama, home, spoil):
    load(SOUND_RC)
    with closing(sqlite3.connect(home / "tarama.sqlite")) as connection:
        connection.executescript(f"{spoil}; UPDATE projects SET rules_digest = 'an earlier release'")
    assert [row["pp"] for row in tarama("export", "buildings").rows] == ["70"]  # Table A.1


def test_a_project_larger_than_a_batch_is_rescored_whole(load, tarama, monkeypatch):
    monkeypatch.setattr("tarama.store.frames.BATCH", 2)
    monkeypatch.setattr("tarama.jobs.derived.scoring._RESCORED_TOGETHER", 1)
    load(*[SOUND_RC | {"sds": 0.6}] * 5)
    tarama("project", "--edition", 2019)
    assert [row["pp"] for row in tarama("export", "buildings").rows] == ["130"] * 5  # Table A.1, zone III


def test_a_batch_that_the_disk_cannot_hold_gets_no_receipt_and_stores_nothing(load, tarama, home):
    load(SOUND_RC)
    batch = [first_revision(SOUND_RC | {"remarks": "x" * 4000}) for _ in range(5)]
    with closing(open_installation(home)) as database:
        with database.read() as session:
            pages = session.connection().exec_driver_sql("PRAGMA page_count").scalar()
            session.connection().exec_driver_sql(f"PRAGMA max_page_count = {pages + 2}")
        outcomes = submit_deliveries(database, [Delivery(COMMAND_LINE, 1, [sent], 0) for sent in batch])
    assert [outcome.code for outcome in outcomes] == ["disk_full"] * 5
    assert len(tarama("export", "buildings").rows) == 1
