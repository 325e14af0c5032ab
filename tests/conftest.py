import gc
import os
import sqlite3
from contextlib import closing

import pytest
from hypothesis import HealthCheck, settings

# Before anything of ours is imported: the commands take their language from the locale.
os.environ["LC_ALL"] = "C.UTF-8"
# Their idle threads spin, and the tests already keep every core busy.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["POLARS_MAX_THREADS"] = "1"
# No test may touch the developer's own database or bucket.
for name in [name for name in os.environ if name.startswith(("TARAMA_DATABASE", "TARAMA_S3", "AWS_"))]:
    del os.environ[name]

pytest_plugins = [
    "tests.api.accounts",
    "tests.api.campaign",
    "tests.bucket",
    "tests.commands",
    "tests.postgresql",
    "tests.writers.exported",
]

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Or the collector would walk through every loaded library, again and again."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session")
def migrated_sql(tmp_path_factory):
    from tarama.store.database import Database

    with closing(Database(tmp_path_factory.mktemp("migrated"))) as database:
        path = database.engine.url.database
    with closing(sqlite3.connect(path)) as connection:
        return list(connection.iterdump())[1:-1]  # Without its BEGIN and COMMIT.


@pytest.fixture(autouse=True)
def quick_migration(request, monkeypatch):
    """The commands' tests each start from nothing. They replay the migrations' result, and save the run."""
    if request.path.parent.name not in ("cli", "jobs", "writers"):
        return
    from tarama.store.schema import stored_version, upgrade

    statements = request.getfixturevalue("migrated_sql")

    def replay(connection):
        if connection.dialect.name != "sqlite" or stored_version(connection):
            upgrade(connection)
            return
        for statement in statements:
            connection.exec_driver_sql(statement)

    monkeypatch.setattr("tarama.store.database.upgrade", replay)


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test may touch the developer's own data."""
    monkeypatch.setenv("TARAMA_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("TARAMA_DEMO_HOME", str(tmp_path / "demo-home"))
    return tmp_path / "home"
