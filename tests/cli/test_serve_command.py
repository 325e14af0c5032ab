"""Real server processes, on loopback."""

import os
import socket
import ssl
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import httpx
from cryptography import x509
from cryptography.hazmat.primitives import hashes

from tests.api.clients import new_id
from tests.samples import SOUND_RC
from tests.server import TARAMA, Server

HTTPS = ("serve", "--https", "--host", "127.0.0.1")


def test_twenty_parallel_replays_leave_one_survey_which_outlives_a_crash(home):
    body, together = {"id": new_id(), "answers": SOUND_RC}, threading.Barrier(20)
    with Server(home) as server, closing(server.administrator()) as admin:
        admin.post("/projects", json={"name": "Kadıköy"})

        def replay(_):
            together.wait()
            return admin.post("/projects/1/surveys", json=body)

        with ThreadPoolExecutor(20) as pool:
            replies = list(pool.map(replay, range(20)))
        assert sorted(reply.status_code for reply in replies) == [200] * 19 + [201]
        assert len({reply.text for reply in replies}) == 1

        server.kill()
        server.start()
        assert admin.post("/projects/1/surveys", json=body).text == replies[0].text
        assert admin.get("/projects/1/surveys").json()["total"] == 1


def test_https_is_verified_by_the_authority_that_the_server_hands_out(home):
    # As on Windows with the output redirected, where the QR code's blocks cannot be written.
    with Server(
        home, *HTTPS, program=TARAMA, environment=os.environ | {"PYTHONIOENCODING": "ascii"}
    ) as server:
        printed = server.read(r"fingerprint: (\S+)")[1]
        authority = httpx.get(f"{server.url}/trust/tarama.crt", verify=False, trust_env=False, timeout=60)
        assert "PRIVATE" not in authority.text
        fingerprint = x509.load_pem_x509_certificate(authority.content).fingerprint(hashes.SHA256())
        assert bytes.fromhex(printed.replace(":", "")) == fingerprint

        trust = ssl.create_default_context(cadata=authority.text)
        trust.verify_flags |= ssl.VERIFY_X509_STRICT
        with closing(server.administrator(verify=trust)) as admin:
            assert {cookie.name: cookie.secure for cookie in admin.cookies.jar} == {
                "__Host-tarama_session": True,
                "__Host-tarama_browser": True,
            }
            admin.post("/projects", json={"name": "Kadıköy"})
            link = admin.post("/projects/1/enrolment-codes").json()["url"]
            assert link.startswith(f"https://127.0.0.1:{server.port}/field/")


def test_a_port_that_is_taken_gets_a_message(tarama):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = tarama("serve", "--port", taken.getsockname()[1])
    assert outcome.code == 1
    assert "Choose another with --port" in outcome.err
