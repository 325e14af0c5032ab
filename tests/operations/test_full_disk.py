"""A disk that is really full: a small tmpfs, which only the server's own mount namespace sees."""

import errno
import shlex
import shutil
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import text

from tarama.core.errors import TaramaError
from tarama.jobs.access import COMMAND_LINE
from tarama.jobs.projects import ProjectChanges, create_project, list_projects
from tarama.store.database import Database
from tests.api.clients import enrol, first_revision, outcomes, refusal, sync
from tests.photos.pictures import picture, sha256
from tests.readers.made_up import write_rescue
from tests.samples import SOUND_RC
from tests.server import TARAMA, Server

FULL = (507, "disk_full")


@pytest.fixture
def server(home, tmp_path):
    home.mkdir()
    unshare, mount = (
        "unshare --map-root-user --mount",
        f"mount -t tmpfs -o size=8m tmpfs {shlex.quote(str(home))}",
    )
    if subprocess.run(f"{unshare} {mount}", shell=True, capture_output=True).returncode:
        pytest.skip("This needs Linux, and the right to make a mount namespace")
    program = tmp_path / "on-a-small-disk"
    inside = shlex.quote(f'{mount} && exec "$0" "$@"')
    program.write_text(f'#!/bin/sh\nexec {unshare} sh -c {inside} {shlex.quote(TARAMA)} "$@"\n')
    program.chmod(0o700)
    with Server(home, program=program) as running:
        yield running


def test_a_full_disk_is_a_clear_error_damages_nothing_and_passes(server, home, tarama, tmp_path):
    disk = Path(f"/proc/{server.process.pid}/root{home}")
    admin = server.administrator()
    key = admin.post("/projects", json={"name": "Kadıköy"}).json()["key"]
    office = server.client("/projects/1", cookies=admin.cookies)
    phone = server.client("/projects/1", headers=enrol(office, admin, "Ayşe"))
    early, late = first_revision(SOUND_RC), [first_revision(SOUND_RC) for _ in range(50)]
    kept, refused = picture(), picture((900, 600))
    sync(phone, early)
    phone.put(f"/photos/{sha256(kept)}", content=kept).raise_for_status()
    (disk / "yedek.zip").write_bytes(yesterdays := admin.get("/backup.zip").content)

    with pytest.raises(OSError, check=lambda error: error.errno == errno.ENOSPC):
        (disk / "filler").write_bytes(bytes(9 << 20))
    assert refusal(phone.post("/sync", json={"sent_at": "2026-04-25T09:00:00Z", "revisions": late})) == FULL
    assert refusal(phone.put(f"/photos/{sha256(refused)}", content=refused)) == FULL
    assert refusal(office.post("/imports/files", content=b"type\nrc")) == FULL
    write_rescue(tmp_path / "rescue.zip", key, late, [])
    assert refusal(office.post("/rescue", content=(tmp_path / "rescue.zip").read_bytes())) == FULL
    enter = [
        "nsenter",
        f"--target={server.process.pid}",
        "--user",
        "--mount",
        "--preserve-credentials",
        TARAMA,
    ]
    in_place, elsewhere = (
        subprocess.run([*enter, "backup", out], env=server.environment, capture_output=True)
        for out in (home / "yedek.zip", "-")
    )
    assert (in_place.returncode, b"No space left" in in_place.stderr) == (1, True)
    assert (disk / "yedek.zip").read_bytes() == yesterdays
    (tmp_path / "rescued.zip").write_bytes(elsewhere.stdout)
    assert "whole: 1 project, 1 survey, 1 photo" in tarama("restore", tmp_path / "rescued.zip", "--check").err
    assert office.get("/surveys").json()["total"] == 1
    assert office.get(f"/photos/{sha256(kept)}").status_code == 200
    assert refusal(office.get(f"/photos/{sha256(refused)}")) == (404, "photo_not_found")
    assert list(disk.rglob("*.part")) == []

    (disk / "filler").unlink()
    assert outcomes(sync(phone, *late)) == ["receipt"] * 50
    phone.put(f"/photos/{sha256(refused)}", content=refused).raise_for_status()
    assert office.get("/surveys").json()["total"] == 51
    shutil.copytree(disk, tmp_path / "copy")
    with closing(sqlite3.connect(tmp_path / "copy" / "tarama.sqlite")) as copy:
        assert copy.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


@pytest.mark.backend("postgresql")
def test_postgresqls_word_for_a_full_disk_is_the_same_error(database_url, home):
    with closing(Database(home, database_url)) as database:
        with pytest.raises(TaramaError, match="The disk is full"), database.write() as session:
            session.execute(text("DO $$ BEGIN RAISE disk_full; END $$"))
        create_project(database, COMMAND_LINE, ProjectChanges("Kadıköy"))
        assert len(list_projects(database, COMMAND_LINE)) == 1
