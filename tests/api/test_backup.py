"""Back up a running server, and restore it elsewhere or over itself."""

import io
import zipfile

import pytest
from sqlmodel import select

from tarama.api.local_https import make_certificate
from tarama.core.errors import TaramaError
from tarama.core.settings import Settings
from tarama.jobs.access import COMMAND_LINE
from tarama.jobs.backup import NewBackup
from tarama.jobs.installation import connect
from tarama.store.audit import AuditRow
from tests.api.clients import add, edit_of, first_revision, outcomes, private, sync
from tests.api.test_imports import MENDED, upload
from tests.operations.installations import contents
from tests.photos.pictures import picture, sha256
from tests.readers.made_up import write_basemap
from tests.samples import IN_A, SOUND_RC

PHOTOS = [picture((80, 40)), picture((40, 80))]
AWKWARD = {"not": 'Çatı\t"eğri"\\N\n\u2028 😀', "boş": "null"}


@pytest.fixture
def campaign(admin, office, phone, tmp_path):
    """Text, numbers, dates, JSON, binary, files, and a row that refers to its own table."""
    admin.patch("/projects/1", json={"hazard": {"seismic_zone": 2}}).raise_for_status()
    first = first_revision(SOUND_RC | IN_A, extra=AWKWARD, photos=[sha256(photo) for photo in PHOTOS])
    assert outcomes(sync(phone, first, edit_of(first, surveyed_on="2026-03-14"))) == ["receipt"] * 2
    for photo in PHOTOS:
        phone.put(f"/photos/{sha256(photo)}", content=photo).raise_for_status()
    office.post(f"{upload(office)}/import", json=MENDED).raise_for_status()
    basemap = write_basemap(tmp_path / "a.pmtiles").read_bytes()
    office.put("/layers/basemap", params={"file": "a.pmtiles"}, content=basemap).raise_for_status()
    office.post("/read-tokens", json={"name": "QGIS"}).raise_for_status()


@pytest.mark.parametrize("target", ["sqlite", "postgresql and a bucket"])
def test_a_restore_gives_the_same_rows_and_photos_and_work_goes_on(
    target, campaign, office, phone, running, home, tarama, tmp_path, monkeypatch, request, postgresql
):
    fingerprint = make_certificate(home, ["127.0.0.1"]).fingerprint
    before, ranking, cursor = (
        contents(),
        office.get("/ranking").json(),
        phone.get("/changes").json()["cursor"],
    )
    assert sum(name.endswith((".jpg", ".pmtiles")) for name in before) == 5
    assert "1 project, 4 surveys, 2 photos" in tarama("backup", tmp_path / "yedek.zip").err

    with postgresql.database() as url:
        monkeypatch.setenv("TARAMA_HOME", str(tmp_path / "new"))
        monkeypatch.setenv("TARAMA_DATABASE_URL", "" if target == "sqlite" else url)
        if target != "sqlite":
            request.getfixturevalue("use_bucket")()
        outcome = tarama("restore", tmp_path / "yedek.zip")
        assert outcome.code == 0, outcome.err
        assert contents() == before
        assert make_certificate(tmp_path / "new", ["127.0.0.1"]).fingerprint == fingerprint

        running[0].state.database = restored = connect(Settings())
        assert office.get("/ranking").json() == ranking
        new = first_revision(SOUND_RC)
        assert outcomes(sync(phone, new)) == ["receipt"]
        assert [s["id"] for s in phone.get("/changes", params={"after": cursor}).json()["surveys"]] == [
            new["id"]
        ]
        assert office.post("/read-tokens", json={"name": "ArcGIS"}).json()["id"] == 2
        assert tarama("backup", tmp_path / "again.zip").err.endswith("5 surveys, 2 photos.\n")
        restored.close()


def test_every_table_passes_from_either_database_into_the_other(
    busy_campaign, backend, postgresql, tarama, tmp_path, monkeypatch
):
    before = contents()
    # Only the demo has scenery, and only a server without an administrator a first-run link.
    empty = {name for name, rows in before.items() if not rows} - {"scenery", "setup_links"}
    assert empty == set(), "Give a new table a row in tests/api/campaign.py"
    tarama("backup", tmp_path / "yedek.zip")
    with postgresql.database() as url:
        monkeypatch.setenv("TARAMA_HOME", str(tmp_path / "new"))
        monkeypatch.setenv("TARAMA_DATABASE_URL", url if backend == "sqlite" else "")
        assert tarama("restore", tmp_path / "yedek.zip").code == 0
        assert contents() == before


def test_a_restore_replaces_a_running_servers_data_only_when_asked_and_can_be_taken_back(
    campaign, office, phone, home, tarama, tmp_path
):
    backed_up = contents()
    tarama("backup", tmp_path / "yedek.zip")
    add(office, SOUND_RC)
    later, cursor = contents(), phone.get("/changes").json()["cursor"]

    refused = tarama("restore", tmp_path / "yedek.zip")
    assert (refused.code, "add --replace" in refused.err, contents()) == (1, True, later)

    outcome = tarama("restore", tmp_path / "yedek.zip", "--replace")
    assert (outcome.code, contents(), office.get("/surveys").json()["total"]) == (0, backed_up, 4)
    (kept,) = (home / "backups").iterdir()
    assert str(kept) in outcome.err
    newest = add(office, SOUND_RC)
    assert [s["id"] for s in phone.get("/changes", params={"after": cursor}).json()["surveys"]] == [newest]

    assert "database alone" in tarama("restore", kept, "--replace").err
    assert contents() == later


def test_a_backup_shows_one_moment_and_holds_up_no_writer(campaign, office, database, tarama, tmp_path):
    before, chunks = contents(), NewBackup(database, COMMAND_LINE).chunks()
    with (tmp_path / "yedek.zip").open("wb") as file:
        for number, chunk in enumerate(chunks):
            file.write(chunk)
            if number < 3:
                add(office, SOUND_RC)
    assert tarama("restore", tmp_path / "yedek.zip", "--replace").code == 0
    assert contents() == before


def test_the_administrator_downloads_a_backup_and_the_log_says_so(
    campaign, admin, database, tarama, tmp_path
):
    assert admin.get(private(admin, "/backup")).json() == {
        "projects": 1,
        "surveys": 4,
        "photos": 2,
        "last_backup_at": None,
    }
    download = admin.get("/backup.zip")
    assert download.headers["Content-Disposition"].startswith('attachment; filename="tarama-20')
    assert zipfile.ZipFile(io.BytesIO(download.content)).testzip() is None
    (tmp_path / "yedek.zip").write_bytes(download.content)
    assert (
        "is whole: 1 project, 4 surveys, 2 photos" in tarama("restore", tmp_path / "yedek.zip", "--check").err
    )
    assert admin.get(private(admin, "/backup")).json()["last_backup_at"]
    with database.read() as session:
        noted = session.exec(select(AuditRow.actor, AuditRow.action).order_by(AuditRow.number)).all()[-2:]
    assert noted == [("planner", "backup_requested"), ("planner", "backup_made")]


@pytest.mark.backend("sqlite")
def test_a_photo_that_the_disk_has_lost_is_named_and_the_rest_is_saved(campaign, home, tarama, tmp_path):
    next(home.rglob(f"{sha256(PHOTOS[0])}.jpg")).unlink()
    outcome = tarama("backup", tmp_path / "yedek.zip")
    assert (outcome.code, sha256(PHOTOS[0]) in outcome.err, "1 photo." in outcome.err) == (0, True, True)


def test_a_restore_that_fails_at_its_last_step_changes_nothing(
    campaign, office, tarama, tmp_path, monkeypatch
):
    def run_out_of_room(*_):
        raise TaramaError("disk_full")

    tarama("backup", tmp_path / "yedek.zip")
    add(office, SOUND_RC)
    before = contents()
    for backend in ("sqlite.Sqlite", "postgresql.Postgresql"):
        monkeypatch.setattr(f"tarama.store.{backend}.set_counters", run_out_of_room)
    assert "The disk is full" in tarama("restore", tmp_path / "yedek.zip", "--replace").err
    assert contents() == before
