import asyncio
import http.client
import json
import mimetypes
import re
from contextlib import closing

import pytest

from tarama.api.logs import RequestLog
from tests.api.clients import refusal
from tests.samples import TWO_AREAS

MEGABYTE = 2**20
PHOTO = f"photos/{'0' * 64}"


@pytest.mark.parametrize(
    "headers",
    [
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
        {"Origin": "https://elsewhere.example"},
        {"Origin": "null"},
    ],
    ids=str,
)
def test_a_page_on_another_site_changes_and_downloads_nothing(admin, headers):
    assert refusal(admin.post("/projects", json={"name": "A"}, headers=headers)) == (403, "cross_site")
    download = admin.get("/backup.zip", headers=headers)
    assert refusal(download) == (403, "cross_site")
    assert "Access-Control-Allow-Origin" not in download.headers
    assert admin.get("/projects").json()["total"] == 0
    assert admin.get(admin.base_url.join("/"), headers=headers).status_code == 200  # An invitation's link.


def test_the_servers_own_page_may_change_data(admin):
    own = {
        "A": {"Sec-Fetch-Site": "same-origin"},
        "B": {"Origin": f"http://{admin.base_url.netloc.decode()}"},
    }
    for name, headers in own.items():
        assert admin.post("/projects", json={"name": name}, headers=headers).status_code == 201


@pytest.mark.parametrize(
    ("method", "path", "megabytes"),
    [("POST", "sync", 1), ("PUT", PHOTO, 20), ("PUT", "areas", 200), ("POST", "rescue", 2000)],
    ids=["sync", "photo", "areas", "rescue"],
)
def test_a_body_declared_too_large_is_refused_unread(office, method, path, megabytes):
    url = office.base_url
    with closing(http.client.HTTPConnection(url.host, url.port, timeout=60)) as connection:
        connection.request(method, url.path + path, headers={"Content-Length": megabytes * MEGABYTE + 1})
        response = connection.getresponse()
        assert (response.status, json.load(response)["code"]) == (413, "too_large")


def test_a_body_of_undeclared_length_is_refused_at_the_limit(admin):
    response = admin.post("/projects", content=iter([b" " * MEGABYTE, b'{"name": "A"}']))
    assert refusal(response) == (413, "too_large")


def test_boundaries_may_be_larger_than_other_bodies(office):
    assert office.put("/areas", content=json.dumps(TWO_AREAS) + " " * 2 * MEGABYTE).json()["areas"] == 2


@pytest.mark.parametrize(("method", "path"), [("PUT", PHOTO), ("PUT", "areas"), ("POST", "rescue")])
def test_an_upload_that_loses_its_signal_is_no_fault_of_the_servers(running, office, method, path):
    # Straight into the app, which raises whatever the server would log with a traceback.
    cookie = f"tarama_session={office.cookies['tarama_session']}".encode()
    request = {"type": "http", "method": method, "path": office.base_url.path + path, "query_string": b""}
    arriving = iter(
        [{"type": "http.request", "body": b"half", "more_body": True}, {"type": "http.disconnect"}]
    )
    sent = []

    async def receive():
        return next(arriving)

    async def send(message):
        sent.append(message)

    asyncio.run(running[0](request | {"headers": [(b"cookie", cookie)]}, receive, send))
    assert json.loads(sent[1]["body"])["code"] == "upload_cut_short"


def test_a_caller_who_leaves_before_the_answer_is_not_logged_as_a_fault(caplog):
    async def give_up(scope, receive, send):
        pass

    with caplog.at_level("INFO", "tarama"):
        asyncio.run(RequestLog(give_up)({"type": "http", "method": "GET", "path": "/"}, None, None))
    assert [(record.levelname, record.fields["status"]) for record in caplog.records] == [("INFO", 499)]


def test_a_refusal_has_one_shape_and_the_callers_language(visitor):
    assert refusal(visitor.get("/nothing")) == (404, "not_found")
    assert refusal(visitor.delete("/projects")) == (405, "method_not_allowed")
    turkish = visitor.get("/projects", headers={"Accept-Language": "tr-TR,tr;q=0.9"})
    assert turkish.json() == {"code": "not_signed_in", "message": "Önce giriş yapın.", "problems": []}


def test_data_is_never_cached_pages_are_checked_and_hashed_assets_are_kept(connect):
    script = re.search(r'src="(/assets/[^"]+)"', connect().get("/").text)[1]
    paths = ("/api/v1/session", "/", "/service-worker.js", script, "/assets/gone.js")
    headers = [connect().get(path).headers for path in paths]
    expected = ["no-store", "no-cache", "no-cache", "max-age=31536000, immutable", "no-store"]
    assert [given["Cache-Control"] for given in headers] == expected
    assert all("default-src 'self'" in given["Content-Security-Policy"] for given in headers)


def test_a_script_is_served_as_one_whatever_the_computer_calls_it(connect, monkeypatch):
    mimetypes.init()
    monkeypatch.setitem(mimetypes.types_map, ".js", "text/plain")
    assert connect().get("/service-worker.js").headers["Content-Type"].startswith("text/javascript")
