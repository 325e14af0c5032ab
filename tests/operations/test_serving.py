"""Workers, the log, a proxy in front, and stopping."""

import http.client
import json
import os
import signal
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import httpx
import pytest

from tests.api.clients import enrol, first_revision, new_id, refusal, sync
from tests.samples import SOUND_RC
from tests.server import ADMIN, Server


@pytest.fixture
def log(tmp_path):
    with (tmp_path / "log").open("a") as file:
        yield file


def events(tmp_path, name=None):
    lines = map(json.loads, (tmp_path / "log").read_text().split("\n")[:-1])
    return [line for line in lines if name in (None, line["event"])]


@pytest.mark.backend("postgresql")
def test_workers_share_one_database_and_end_with_their_parent(database_url, use_bucket, home, log, tmp_path):
    use_bucket()
    with Server(home, "serve", "--workers", "2", log=log) as server, closing(server.administrator()) as admin:
        admin.post("/projects", json={"name": "Kadıköy"}).raise_for_status()
        office = server.client("/projects/1", cookies=admin.cookies)
        phone = server.client("/projects/1", headers=enrol(office, admin, "Ayşe") | {"Connection": "close"})
        sent, seen, cursor, deadline = [], [], 0, time.monotonic() + 120

        def workers_that_synced():
            return {line["pid"] for line in events(tmp_path, "request") if line["path"].endswith("/sync")}

        with ThreadPoolExecutor(6) as pool:
            while len(sent) < 9 or len(workers_that_synced()) < 2:
                assert time.monotonic() < deadline
                batch = [first_revision(SOUND_RC) for _ in range(3)]
                sending = [pool.submit(sync, phone, revision) for revision in batch * 2]
                is_last = False
                while not is_last:  # A cursor that is read meanwhile must pass over nothing.
                    is_last = all(each.done() for each in sending)
                    changes = phone.get("/changes", params={"after": cursor}).json()
                    seen, cursor = seen + [survey["id"] for survey in changes["surveys"]], changes["cursor"]
                assert [each.result() for each in sending[:3]] == [each.result() for each in sending[3:]]
                sent += [revision["id"] for revision in batch]
        assert sorted(seen) == sorted(sent)
        server.kill()
        with pytest.raises(httpx.TransportError):
            admin.get("/session")


def test_a_stop_lets_a_request_end_and_closes_the_database(home, log, tmp_path):
    with Server(home, log=log) as server, closing(server.administrator()) as admin:
        body = json.dumps({"name": "Kadıköy"}).encode()
        with closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=60)) as slow:
            headers = {"Content-Type": "application/json", "Content-Length": len(body)}
            cookie = "; ".join(f"{name}={value}" for name, value in admin.cookies.items())
            slow.request("POST", "/api/v1/projects", body[:5], headers | {"Cookie": cookie})
            admin.get("/session")  # By its answer, the server has begun the slow request too.
            server.process.send_signal(signal.SIGTERM)
            with pytest.raises(httpx.TransportError):  # noqa: PT012
                for _ in range(6000):
                    admin.get("/session")
            slow.send(body[5:])
            assert slow.getresponse().status == 201
        assert server.process.wait() == 0
    assert [events(tmp_path)[place]["event"] for place in (0, -1)] == ["started", "stopped"]
    assert [file.name for file in home.iterdir()] == ["tarama.sqlite"]


def test_the_log_says_what_happened_and_holds_no_secret(home, log, tmp_path):
    with Server(home, log=log) as server, closing(server.administrator()) as admin:
        admin.post("/projects", json={"name": "Kadıköy"})
        office = server.client("/projects/1", cookies=admin.cookies)
        code = office.post("/enrolment-codes").json()["code"]
        token = admin.post("/phones", json={"code": code, "name": "Ayşe"}).json()["token"]
        phone = server.client("/projects/1", headers={"Authorization": f"Bearer {token}"})
        for path in (f"/changes?token={token}", f"/photos/{token}", f"/{token}"):
            phone.get(path)
        admin.post("/session", json=ADMIN | {"password": "a mistyped password"})
        with closing(sqlite3.connect(home / "tarama.sqlite")) as database:
            database.execute("ALTER TABLE revisions RENAME TO lost")
        survey = {"id": new_id(), "answers": SOUND_RC, "extra": {"owner": "Gizli Malik"}}
        failed = office.post("/surveys", json=survey)
        assert refusal(failed) == (500, "server_fault")
        server.kill(signal.SIGTERM)

    written = (tmp_path / "log").read_text()
    for secret in (*admin.cookies.values(), ADMIN["password"], "mistyped", code, token, "Gizli"):
        assert secret not in written
    requests = [(line["path"], line["status"], line.get("code")) for line in events(tmp_path, "request")]
    assert requests[-5:] == [
        ("/api/v1/projects/1/changes", 200, None),
        ("/api/v1/projects/1/photos/{sha256}", 422, "bad_request"),
        (None, 404, "not_found"),
        ("/api/v1/session", 401, "wrong_password"),
        ("/api/v1/projects/1/surveys", 500, None),
    ]
    callers = [(line.get("user"), line.get("phone")) for line in events(tmp_path, "request")]
    assert callers[-5:] == [(None, 1), (None, 1), (None, None), (None, None), (1, None)]
    (fault,) = (line for line in events(tmp_path) if "traceback" in line)
    assert "no such table: revisions" in fault["error"]


@pytest.mark.parametrize(
    ("trusted", "client", "is_secure"),
    [("127.0.0.0/24", "203.0.113.7", True), ("192.0.2.1", "127.0.0.1", False)],
)
def test_only_a_named_proxy_is_believed_about_the_caller(trusted, client, is_secure, home, log, tmp_path):
    # The caller made up the first address, and the proxy added the real one.
    forwarded = {"X-Forwarded-For": "198.51.100.1, 203.0.113.7", "X-Forwarded-Proto": "https"}
    with Server(home, log=log, environment=os.environ | {"FORWARDED_ALLOW_IPS": trusted}) as server:
        admin = server.administrator(headers=forwarded)
        server.kill(signal.SIGTERM)
    assert {cookie.secure for cookie in admin.cookies.jar} == {is_secure}
    assert [line["client"] for line in events(tmp_path, "request")] == [client]


def test_a_bucket_that_does_not_exist_stops_the_start(use_bucket, tarama, monkeypatch):
    use_bucket()
    monkeypatch.setenv("TARAMA_S3_BUCKET", "absent")
    outcome = tarama("serve", "--port", 0)
    assert (outcome.code, "“absent” cannot be used: NoSuchBucket" in outcome.err) == (1, True)
