"""What any release stored opens whole. tests/browser/test_released_phones.py has the phones."""

from contextlib import closing

import httpx

from tests.releases.breaks import lost
from tests.releases.recorded import each_release, read, unpack_home
from tests.releases.replies import replies
from tests.server import ADMIN, Server


def assert_is_whole(release, home):
    recorded = read(release, "replies")
    with Server(home) as server, closing(server.client("/projects/1")) as office:
        office.post(f"{server.url}/api/v1/session", json=ADMIN).raise_for_status()
        assert list(lost(recorded["replies"], replies(office, recorded["until"]))) == []
        office.cookies.clear()
        assert office.get("/changes", headers={"Authorization": recorded["phone"]}).json()["surveys"]
        token = httpx.BasicAuth("", recorded["read_token"])
        assert office.get(f"{server.url}/ogc/collections/buildings/items", auth=token).json()["features"]


@each_release
def test_a_data_folder_opens_whole(release, home):
    assert_is_whole(release, unpack_home(release, home))


@each_release
def test_a_backup_restores_whole(release, database_url, tarama, home):
    assert tarama("restore", release / "backup.zip").code == 0
    assert_is_whole(release, home)


@each_release
def test_a_rescue_file_imports_whole(release, tarama, home):
    unpack_home(release, home)
    outcome = tarama("import", "rescue", release / "rescue.zip")
    assert outcome.code == 0
    assert "3 added, 0 already there, 2 photos" in outcome.err
    rows = [row for row in tarama("export", "buildings").rows if row["street"] == "İğde Sokak"]
    # Table A.1 gives the frame 70, less 30 for the soft storey of its edit. Table A.5 gives the masonry 90.
    assert {row["door_number"]: row["pp"] for row in rows} == {"1": "40", "3": "90"}
