"""A local S3 server: moto on loopback, with made-up keys."""

import logging
import uuid

import httpx
import pytest


@pytest.fixture(scope="session")
def s3_endpoint():
    from moto.server import ThreadedMotoServer

    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    yield f"http://127.0.0.1:{server.get_host_and_port()[1]}"
    server.stop()


@pytest.fixture
def bucket_settings(s3_endpoint):
    """The environment that names a new, empty bucket."""
    name = f"test-{uuid.uuid4().hex}"
    httpx.put(f"{s3_endpoint}/{name}", trust_env=False, verify=False, timeout=60).raise_for_status()
    return {
        "TARAMA_S3_BUCKET": f"{name}/kadıköy",
        "TARAMA_S3_ENDPOINT": s3_endpoint,
        "TARAMA_S3_ACCESS_KEY_ID": "made-up",
        "TARAMA_S3_SECRET_ACCESS_KEY": "made-up-secret",
    }


@pytest.fixture
def use_bucket(bucket_settings, monkeypatch):
    """Call it, and from then on commands and servers keep their files in the bucket."""

    def use():
        for name, value in bucket_settings.items():
            monkeypatch.setenv(name, value)

    return use
