"""Two machines that share a bucket and a database, and no disk."""

import os
import socket
import time

import pytest

from tarama.core.settings import Settings
from tarama.jobs.installation import connect
from tarama.photos.files import delete_photo
from tarama.store.tables import ProjectRow
from tests.api.clients import private, refusal
from tests.api.test_imports import MENDED, upload
from tests.photos.pictures import opened, picture, sha256
from tests.readers.made_up import write_basemap

pytestmark = pytest.mark.backend("postgresql")


@pytest.fixture
def next_machine(database, use_bucket, tmp_path):
    """Call it, and the server goes on with an empty disk."""
    use_bucket()
    database.files = connect(Settings(), migrate=False).files
    folders = (tmp_path / f"machine-{number}" for number in range(9))
    return lambda: setattr(database, "home", next(folders))


def test_a_photo_goes_to_the_bucket_and_can_be_erased(phone, database, next_machine, tmp_path):
    photo = picture()
    address = f"/photos/{sha256(photo)}"
    assert refusal(phone.get(address)) == (404, "photo_not_found")
    for _ in range(2):
        assert phone.put(address, content=photo).json() == {"sha256": sha256(photo)}
    next_machine()
    assert opened(phone.get(address).content).size == opened(photo).size
    assert opened(phone.get(address, params={"thumbnail": True}).content).format == "JPEG"
    assert (len(database.files.listing("photos")), list(tmp_path.rglob("*.jpg"))) == (2, [])

    with database.read() as session:
        delete_photo(database.files, session.get(ProjectRow, 1).key, sha256(photo))
    assert database.files.listing("photos") == {}
    assert refusal(phone.get(address)) == (404, "photo_not_found")


def test_an_upload_is_previewed_and_imported_on_other_machines(office, database, next_machine):
    file = upload(office, name="saha çalışması (1).csv")
    next_machine()
    assert office.post(private(office, f"{file}/preview"), json={}).json()["good"] == 2
    assert office.get(private(office, f"{file}/progress")).json()["stage"] is None
    next_machine()
    assert office.post(f"{file}/import", json=MENDED).json()["added"] == 3
    assert office.get("/imports").json()["items"][0]["file"] == "saha çalışması (1).csv"
    assert database.files.listing("pending-imports") == {}


def test_an_upload_clears_away_those_of_earlier_days(office, home):
    old, recent = upload(office, name="old.csv"), upload(office, name="recent.csv")
    os.utime(next(home.rglob("old.csv")), (time.time() - 25 * 3600,) * 2)
    upload(office)
    assert [
        office.post(private(office, f"{file}/preview"), json={}).status_code for file in (old, recent)
    ] == [404, 200]


def test_a_basemap_is_served_in_ranges_by_another_machine(office, phone, database, next_machine, tmp_path):
    content = write_basemap(tmp_path / "kent.pmtiles").read_bytes()
    office.put("/layers/basemap", params={"file": "kent.pmtiles"}, content=content).raise_for_status()
    next_machine()
    part = phone.get(f"/basemap/{sha256(content)}", headers={"Range": "bytes=2-20"})
    assert (part.status_code, part.content) == (206, content[2:21])
    office.delete("/layers/basemap").raise_for_status()
    assert database.files.listing("basemaps") == {}


def test_variables_meant_for_other_programs_do_not_move_the_photos(bucket_settings, use_bucket, monkeypatch):
    use_bucket()
    monkeypatch.setenv("AWS_ENDPOINT_URL_S3", f"{bucket_settings['TARAMA_S3_ENDPOINT']}/absent")
    connect(Settings(), migrate=False).files.write("here", [b"x"])
    monkeypatch.delenv("AWS_ENDPOINT_URL_S3")
    assert connect(Settings(), migrate=False).files.has("here")


def test_a_large_file_arrives_whole_and_one_cut_short_not_at_all(database, next_machine):
    parts = [bytes([number]) * (1 << 20) for number in range(6)]  # S3's parts have at least 5 MiB.
    database.files.write("large", parts)
    assert b"".join(database.files.read("large")) == b"".join(parts)

    def cut_short():
        yield from parts
        raise EOFError

    with pytest.raises(EOFError):
        database.files.write("short", cut_short())
    assert not database.files.has("short")


@pytest.mark.parametrize("cause", ["NoSuchBucket", "Connection refused"])
def test_a_photo_gets_no_receipt_while_the_store_fails(cause, phone, database, use_bucket, monkeypatch):
    use_bucket()
    monkeypatch.setattr("tarama.store.bucket.RETRIES", 0)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        if cause == "NoSuchBucket":
            monkeypatch.setenv("TARAMA_S3_BUCKET", "absent")
        else:
            monkeypatch.setenv("TARAMA_S3_ENDPOINT", f"http://127.0.0.1:{silent.getsockname()[1]}")
        database.files = connect(Settings(), migrate=False).files
        photo = picture()
        answer = phone.put(f"/photos/{sha256(photo)}", content=photo)
    assert refusal(answer) == (503, "bucket_unusable")
    assert cause in answer.json()["message"]
    assert refusal(phone.get(f"/photos/{sha256(photo)}")) == (404, "photo_not_found")
