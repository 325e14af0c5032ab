"""Old, damaged and repacked backups, and the backup that a migration takes."""

import hashlib
import io
import json
import shutil
import sqlite3
import tarfile
import zipfile
from contextlib import closing

import psycopg
import pytest

from tarama.core.errors import TaramaError
from tarama.jobs.people.accounts import Client, sign_in
from tarama.store import schema
from tarama.store.backup_loader import replace_tables
from tarama.store.backup_reader import open_backup
from tarama.store.database import Database
from tests.operations.installations import contents, files_in
from tests.samples import CASES
from tests.server import ADMIN

OLD = CASES / "backups" / "schema-0004.zip"
MANIFEST = "tarama-backup.json"


def repacked(path, changes, *, rehash=False, folder="", **manifest_changes):
    """OLD with some members changed or, for None, dropped."""
    with zipfile.ZipFile(OLD) as original:
        members = {name: original.read(name) for name in original.namelist()}
    manifest = json.loads(members.pop(MANIFEST)) | manifest_changes
    for name, change in changes.items():
        members[name] = change and change(members.get(name))
        if rehash:
            manifest["sha256"][name] = hashlib.sha256(members[name]).hexdigest()
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in (members | {MANIFEST: json.dumps(manifest)}).items():
            if content is not None:
                archive.writestr(folder + name, content)
    return path


def load_old_release(home, url, monkeypatch):
    """The database as that release left it."""
    with monkeypatch.context() as patch, open_backup(OLD) as backup:
        patch.setattr("tarama.store.backup_loader.upgrade", lambda c, _=None: schema.upgrade(c, "0004"))
        with closing(Database(home, url, migrate=False)) as database, database.change_schema() as connection:
            counters = {name: table.last_number for name, table in backup.manifest.tables.items()}
            replace_tables(database.backend, connection, backup, {n: c for n, c in counters.items() if c})


def scores(tarama):
    return {row["ref"]: row["pp"] for row in tarama("export", "buildings").rows}


# Table A.5 gives the masonry 90. Table A.1 gives the frame 70, less 5 for its short column (Table A.4).
OLD_SCORES = {"Y-1": "90", "B-1": "65"}


def test_a_backup_of_an_earlier_release_opens_whole(database_url, tarama, home):
    assert "1 project, 2 surveys, 1 photo" in tarama("restore", OLD).err
    assert scores(tarama) == OLD_SCORES
    assert tarama("export", "buildings").rows[1]["not"] == "Çatı\n“eğri”"
    assert len(list(home.rglob("*.jpg"))) == 2
    with closing(Database(home, database_url)) as database:
        assert sign_in(database, **ADMIN, client=Client("127.0.0.1"))[0].is_admin


def test_a_migration_takes_a_backup_first(database_url, tarama, home, monkeypatch, caplog):
    load_old_release(home, database_url, monkeypatch)
    assert scores(tarama) == scores(tarama) == OLD_SCORES
    (kept,) = (home / "backups").iterdir()
    assert str(kept) in caplog.text
    with zipfile.ZipFile(OLD) as original, zipfile.ZipFile(kept) as copy:
        assert json.loads(copy.read(MANIFEST))["schema_version"] == "0004"
        for name in (name for name in original.namelist() if name.startswith("tables/")):
            assert copy.read(name) == original.read(name), name


@pytest.mark.parametrize("failing", ["backup_writer.write_durably", "database.upgrade"])
def test_a_migration_that_cannot_back_up_or_end_changes_nothing(failing, tarama, home, monkeypatch):
    def run_out_of_room(*_):
        raise TaramaError("disk_full")

    load_old_release(home, None, monkeypatch)
    before = files_in(home)
    monkeypatch.setattr(f"tarama.store.{failing}", run_out_of_room)
    assert "The disk is full" in tarama("project").err
    assert files_in(home) == before


def escaping_tar(_):
    with tarfile.open(fileobj=(content := io.BytesIO()), mode="w") as tar:
        tar.addfile(tarfile.TarInfo("photos/../../outside.jpg"))
    return content.getvalue()


@pytest.mark.parametrize(
    ("changes", "options", "words"),
    [
        ({"tables/revisions.jsonl": lambda rows: rows.replace(b"good", b"poor")}, {}, "revisions.jsonl is"),
        ({"tables/users.jsonl": None}, {}, "users.jsonl is missing"),
        ({"photos.tar": lambda tar: tar[:600] + b"x" + tar[601:]}, {}, "photos.tar is"),
        ({"../outside.jpg": lambda _: b"x"}, {"rehash": True}, f"{MANIFEST} is"),
        ({}, {"tables": {}}, f"{MANIFEST} is"),
        ({}, {"made_at": "yesterday"}, f"{MANIFEST} is"),
        ({}, {"format": 2}, "from a newer Tarama"),
        ({}, {"schema_version": "9999"}, "from a newer Tarama"),
    ],
)
def test_a_damaged_backup_is_refused_before_anything_is_made(changes, options, words, tarama, home, tmp_path):
    outcome = tarama("restore", repacked(tmp_path / "yedek.zip", changes, **options))
    assert (outcome.code, words in outcome.err, home.exists()) == (1, True, False), outcome.err


@pytest.mark.parametrize(
    ("member", "change"),
    [
        ("tables/surveys.jsonl", lambda rows: rows.replace(b"[2,", b"[3,")),
        ("tables/surveys.jsonl", lambda rows: rows.replace(b"[2,", b"[1,")),
        ("tables/scores.jsonl", lambda rows: rows.splitlines(keepends=True)[0]),
        ("tables/scores.jsonl", lambda rows: rows[5:]),
        ("photos.tar", escaping_tar),
    ],
    ids=["a broken reference", "a key twice", "a row too few", "no JSON", "a path out of the folder"],
)
def test_a_backup_whose_hashes_agree_with_bad_contents_changes_nothing(
    member, change, database_url, tarama, tmp_path
):
    tarama("restore", OLD)
    tarama("project", "--edition", 2019)
    before = contents()
    outcome = tarama("restore", repacked(tmp_path / "yedek.zip", {member: change}, rehash=True), "--replace")
    assert (outcome.code, "is damaged" in outcome.err) == (1, True), outcome.err
    assert (contents(), list(tmp_path.rglob("outside.jpg"))) == (before, [])


def test_no_changed_byte_and_no_cut_goes_unnoticed(tmp_path):
    def read(content):
        (tmp_path / "yedek.zip").write_bytes(content)
        try:
            with open_backup(tmp_path / "yedek.zip") as backup:
                backup.check()
                return backup.manifest, [b"".join(backup.chunks(name)) for name in backup.manifest.sha256]
        except TaramaError:
            return None

    whole = OLD.read_bytes()
    expected = read(whole)
    assert expected
    for place in range(0, len(whole), 61):
        assert read(whole[:place]) is None
        # A zip's own dates and attributes may change, since nothing is read from them.
        assert read(whole[:place] + bytes([whole[place] ^ 0x55]) + whole[place + 1 :]) in (None, expected)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "not a Tarama backup"),
        (b"PK\x05\x06" + bytes(18), "not a Tarama backup"),
        (OLD.read_bytes()[:-100], "stops early"),
        (OLD.read_bytes().decode("cp437").encode("utf-16"), "saved as text"),
    ],
    ids=["empty", "another zip", "cut short", "through PowerShell"],
)
def test_a_file_that_is_no_backup_is_told_for_what_it_is(content, words, tarama, tmp_path):
    (tmp_path / "yedek.zip").write_bytes(content)
    assert words in tarama("restore", tmp_path / "yedek.zip").err


@pytest.mark.parametrize("form", ["unpacked", "zipped again"])
def test_a_backup_that_a_browser_has_unpacked_is_restored(form, tarama, tmp_path):
    path = repacked(tmp_path / "yedek.zip", {".DS_Store": lambda _: b"x"}, folder="Yedek Şubat/")
    if form == "unpacked":
        shutil.unpack_archive(path, tmp_path)
        path = tmp_path / "Yedek Şubat"
    tarama("restore", path)
    assert scores(tarama) == OLD_SCORES


def test_a_restore_leads_back_from_a_newer_release_and_keeps_its_tables(tarama, home):
    tarama("project", "--edition", 2019)
    with closing(sqlite3.connect(home / "tarama.sqlite")) as newer:
        newer.executescript(
            "UPDATE alembic_version SET version_num = '9999'; CREATE TABLE drones AS SELECT 'İHA' AS name"
        )
    assert tarama("restore", OLD, "--replace").code == 0
    assert scores(tarama) == OLD_SCORES
    with zipfile.ZipFile(next((home / "backups").iterdir())) as kept:
        assert kept.read("tables/drones.jsonl").decode() == '["İHA"]\n'


def test_a_damaged_database_is_not_overwritten_and_the_way_out_works(tarama, home):
    home.mkdir()
    (home / "tarama.sqlite").write_text("notes " * 100)
    assert "move tarama.sqlite" in tarama("restore", OLD, "--replace").err
    (home / "tarama.sqlite").rename(home.parent / "damaged.sqlite")
    assert tarama("restore", OLD).code == 0


def test_another_programs_tables_in_the_same_postgresql_are_left_alone(
    postgresql, tarama, monkeypatch, tmp_path
):
    with postgresql.database() as url, psycopg.connect(url, autocommit=True) as other:
        other.execute("CREATE TABLE public.users AS SELECT 'theirs' AS name")
        monkeypatch.setenv("TARAMA_DATABASE_URL", url)
        assert [tarama("restore", OLD, *more).code for more in ([], ["--replace"])] == [0, 0]
        assert other.execute("SELECT name FROM public.users").fetchall() == [("theirs",)]


def test_a_backup_overwrites_only_a_backup_and_only_its_owner_reads_it(tarama, home, tmp_path):
    assert "There is no Tarama data" in tarama("backup", tmp_path / "yedek.zip").err
    tarama("restore", OLD)
    assert "is not a Tarama backup" in tarama("backup", home / "tarama.sqlite").err
    assert "There is no folder" in tarama("backup", tmp_path / "usb" / "yedek.zip").err
    assert "There is no folder" in tarama("backup", f"{tmp_path}/usb/").err
    assert [tarama("backup", tmp_path / "yedek.zip").code for _ in range(2)] == [0, 0]
    assert (tmp_path / "yedek.zip").stat().st_mode & 0o777 == 0o600
    tarama("backup", tmp_path)
    assert tarama("restore", next(tmp_path.glob("tarama-20*.zip")), "--check").code == 0
