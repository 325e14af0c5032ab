"""Record this version in a folder of its own: its public surface, and a made-up campaign as it is stored.

Run `pytest tests/releases/record.py` once for each release, after `make build`. Never record one again: the
point of its files is that later code did not write them.
"""

import datetime as dt
import gzip
import json
import sqlite3
import zipfile
from contextlib import closing
from importlib.metadata import version

import pytest
from playwright.sync_api import sync_playwright

from tests.api.clients import edit_of, first_revision, outcomes, sync
from tests.api.reviewing import at
from tests.browser.chromium import launch_options
from tests.browser.phone import HANDSET, Phone
from tests.browser.project import HAZARD, MASONRY, RC
from tests.photos.pictures import picture
from tests.releases import surface
from tests.releases.recorded import FOLDER
from tests.releases.replies import replies

pytest_plugins = ["tests.api.conftest"]
RELEASE = FOLDER / version("sokak-tarama")


def write(name, content):
    RELEASE.mkdir(exist_ok=True)
    with (RELEASE / f"{name}.json").open("x", encoding="utf-8", newline="\n") as file:
        print(json.dumps(content, ensure_ascii=False, indent=1), file=file)


def test_record_the_surface(tarama, export):
    for name in ("openapi", "ogc", "commands", "library"):
        write(name, getattr(surface, name)())
    write("columns", surface.columns(tarama, export))


@pytest.mark.backend("sqlite")
def test_record_the_stored_data(busy_campaign, admin, office, phone, running, tarama, home):
    assert not (RELEASE / "replies.json").exists()
    first = first_revision(at(50, street="Çınar Sokak", door_number="7"), extra={"Not": "Çatı\n“eğri”"})
    conflict = sync(phone, first, edit_of(first, quality="poor"), edit_of(first, slope="yes"))
    assert outcomes(conflict) == ["receipt"] * 3
    settings = {"edition": 2013, "hazard": HAZARD, "min_buildings": 1}
    admin.patch("/projects/1", json=settings).raise_for_status()
    record_phone(running[1].rstrip("/"), office.post("/enrolment-codes").json()["code"])

    read_token = office.post("/read-tokens", json={"name": "CBS"}).json()["token"]
    until = dt.datetime.now(dt.UTC).isoformat()
    keys = {"phone": phone.headers["Authorization"], "read_token": read_token, "until": until}
    write("replies", keys | {"replies": replies(office, until)})
    assert tarama("backup", RELEASE / "backup.zip").code == 0
    with closing(sqlite3.connect(home / "tarama.sqlite")) as database:
        database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    with zipfile.ZipFile(RELEASE / "home.zip", "x", zipfile.ZIP_DEFLATED) as archive:
        for file in sorted(home.rglob("*")):
            if file.is_file() and not file.name.endswith(("-wal", "-shm")):
                archive.write(file, file.relative_to(home))


def record_phone(url, code):
    """Offline, it saves two buildings, edits one of them, and leaves a third as a draft."""
    with sync_playwright() as playwright:
        context = playwright.chromium.launch(**launch_options()).new_context(**HANDSET)
        phone = Phone(context.new_page(), url).open()
        phone.join(code, "Ekip 7")
        phone.sees("Last synced")
        phone.wait_until_ready_for_offline()
        context.set_offline(True)
        phone.stand_at(29.002, 41.002)
        phone.survey(RC, [picture((50, 40)), picture((60, 40))], street="İğde Sokak", door_number="1")
        phone.stand_at(29.003, 41.002)
        phone.survey(MASONRY, door_number="3")
        phone.open_listed("İğde Sokak 1")
        phone.change("soft_storey", "yes")
        phone.save()
        phone.go_to("Outbox")
        with phone.page.expect_download() as download:
            phone.tap("Save a rescue file")
        download.value.save_as(RELEASE / "rescue.zip")

        phone.stand_at(29.004, 41.002)
        phone.go_to("Home")
        phone.tap("New building")
        phone.describe_place([picture((70, 40))], door_number="5")
        phone.answer(RC | {"short_column": "yes"}, until="quality")
        phone.wait_until_stored("quality")
        (stored,) = context.storage_state(indexed_db=True)["origins"]
    del stored["origin"]
    (RELEASE / "phone.json.gz").write_bytes(gzip.compress(json.dumps(stored).encode(), mtime=0))
