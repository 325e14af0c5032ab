from contextlib import closing

import httpx
import pytest

from tarama.jobs.people.accounts import create_administrator, new_setup_token
from tarama.store.database import Database
from tests.api.clients import add, add_member, refusal
from tests.samples import SOUND_RC
from tests.server import ADMIN, Server


def test_the_demo_is_signed_in_made_up_local_and_keeps_what_a_visitor_adds(home):
    with Server(home, "demo", "--no-browser") as server:
        assert server.url.startswith("http://127.0.0.1:")
        with httpx.Client(base_url=f"{server.url}/api/v1/projects/1", trust_env=False, timeout=60) as office:
            assert office.get("/changes", params={"limit": 1}).json()["project"]["is_made_up"]
            assert office.get("/footprints").json()["cells"]
            assert office.get("/scenery.geojson").json()["features"]
            queue = office.get("/search", params={"state": "pending"}).json()["items"]
            flags = sorted(flag for survey in queue for flag in survey["flags"])
            assert flags == ["conflict", "duplicate", "duplicate", "poor_gps", "too_fast"]
            for name in ("elsewhere.example", "localhost.elsewhere.example"):
                assert refusal(office.get("/ranking", headers={"Host": name})) == (403, "demo_is_local")
            for relay in ("X-Forwarded-Host", "Forwarded"):
                assert refusal(office.get("/ranking", headers={relay: "a.example"})) == (403, "demo_is_local")
            # An account would make this a real data folder, which the next start refuses.
            invitation = office.post(f"/members/{add_member(office, 'Can')}/invitation")
            assert refusal(invitation) == (422, "demo_has_no_accounts")
            assert office.get("/ranking", headers={"Host": f"localhost:{server.port}"}).status_code == 200

            add(office, SOUND_RC)
            before = office.get("/ranking").json()
            server.kill()
            server.start()
            assert office.get("/ranking").json() == before
    assert not home.exists()


@pytest.mark.parametrize("holds", ["nothing yet", "a project", "an account"])
def test_the_demo_refuses_a_real_data_folder(tarama, home, monkeypatch, holds):
    monkeypatch.setenv("TARAMA_DEMO_HOME", str(home))
    if holds == "a project":
        tarama("project", "--edition", 2013)
    if holds == "an account":
        with closing(Database(home)) as database:
            create_administrator(database, new_setup_token(database), **ADMIN)
    if holds != "nothing yet":
        monkeypatch.setenv("TARAMA_HOME", f"{home}-elsewhere")
    outcome = tarama("demo", "--no-browser", "--port", 0)
    assert outcome.code == 1
    assert "is for real data" in outcome.err
