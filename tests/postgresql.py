"""A real PostgreSQL for the tests, on a socket in a temporary folder."""

import itertools
import os
import signal
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import psycopg
import pytest

from tests.programs import NO_POSTGRESQL, postgresql_programs

NOBODY = 65534
# The tests' data need not outlive a power cut.
QUICK = ("fsync=off", "full_page_writes=off", "wal_level=minimal", "max_wal_senders=0", "autovacuum=off")


class Postgresql:
    def __init__(self, folder):
        self.folder, self.numbers = folder, itertools.count()
        self.programs = postgresql_programs() or pytest.fail(NO_POSTGRESQL, pytrace=False)
        self.options = {"cwd": folder, "stdout": subprocess.DEVNULL}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root.
            os.chown(folder, NOBODY, NOBODY)
            self.options |= {"user": NOBODY, "group": NOBODY, "extra_groups": []}
        initdb = [self.programs / "initdb", "-D", "data", "-U", "tarama", "-A", "trust", "-E", "UTF8"]
        subprocess.run([*initdb, "--locale=C", "--no-sync"], check=True, **self.options)

    def start(self, settings=QUICK):
        settings = [f"--{setting}" for setting in (*settings, "listen_addresses=", "log_min_messages=panic")]
        command = [self.programs / "postgres", "-D", "data", "-k", self.folder, *settings]
        self.process = subprocess.Popen(command, **self.options)
        while True:
            try:
                self.admin = psycopg.connect(self.url("postgres"), autocommit=True)
                return
            except psycopg.OperationalError:
                if self.process.poll() is not None:
                    raise
                time.sleep(0.02)

    def stop(self):
        self.admin.close()
        self.process.send_signal(signal.SIGINT)
        self.process.wait()

    def url(self, name):
        return f"postgresql://tarama@/{name}?host={self.folder}"

    @contextmanager
    def database(self, like=None, options=""):
        """The address of a new database, or of a copy of the one at the address `like`."""
        name = f"test_{next(self.numbers)}"
        template = psycopg.conninfo.conninfo_to_dict(like)["dbname"] if like else "template0"
        self.admin.execute(f"CREATE DATABASE {name} TEMPLATE {template} STRATEGY FILE_COPY {options}")
        try:
            yield self.url(name)
        finally:
            self.admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture(scope="session")
def postgresql():
    # Not under pytest's own folder, which only its owner may enter.
    with tempfile.TemporaryDirectory(prefix="tarama-pg-") as folder:
        server = Postgresql(Path(folder))
        server.start()
        yield server
        server.stop()


def pytest_generate_tests(metafunc):
    """A test that reaches `backend` runs on both databases, unless `@pytest.mark.backend` names one."""
    if "backend" in metafunc.fixturenames:
        marker = metafunc.definition.get_closest_marker("backend")
        metafunc.parametrize("backend", marker.args if marker else ["sqlite", "postgresql"])


@pytest.fixture
def database_url(backend, request, monkeypatch):
    """An empty database, which commands and servers use too. None stands for SQLite."""
    if backend == "sqlite":
        yield None
        return
    with request.getfixturevalue("postgresql").database() as url:
        monkeypatch.setenv("TARAMA_DATABASE_URL", url)
        yield url
