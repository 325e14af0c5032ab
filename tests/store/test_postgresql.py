"""What only PostgreSQL can get wrong."""

from contextlib import closing

import pytest
from sqlalchemy import text

from tarama.core.errors import TaramaError
from tarama.jobs.access import COMMAND_LINE
from tarama.jobs.projects import list_projects
from tarama.store.database import Database

SECRET = "gizli-parola"


@pytest.mark.parametrize(
    "url",
    [
        f"mysql://tarama:{SECRET}@127.0.0.1/tarama",
        f"host=127.0.0.1 password={SECRET}",
        f"postgresql://tarama:{SECRET}@127.0.0.1:port/tarama",
        f"postgresql://tarama:at@{SECRET}@127.0.0.1/tarama",
    ],
)
def test_a_malformed_address_is_explained_without_its_password(url, tarama, monkeypatch):
    monkeypatch.setenv("TARAMA_DATABASE_URL", url)
    outcome = tarama("project")
    assert (outcome.code, "must look like" in outcome.err, SECRET in outcome.err) == (1, True, False)


def test_a_database_that_is_not_there_is_named(postgresql, tarama, monkeypatch):
    monkeypatch.setenv("TARAMA_DATABASE_URL", postgresql.url("absent").replace("@", f":{SECRET}@"))
    outcome = tarama("project")
    assert (outcome.code, SECRET in outcome.err) == (1, False)
    assert '"absent" does not exist' in outcome.err


def test_a_database_that_cannot_hold_turkish_is_refused(postgresql, home):
    with postgresql.database(options="ENCODING LATIN1") as url, pytest.raises(TaramaError, match="LATIN1"):
        Database(home, url)


def test_commits_are_durable_even_where_the_server_says_otherwise(postgresql, home):
    with postgresql.database() as url:
        lax = f"{url}&options=-csynchronous_commit%3Doff"
        with closing(Database(home, lax)) as database, database.write() as session:
            assert session.scalar(text("SHOW synchronous_commit")) == "on"


def test_an_outage_is_a_clear_error_and_then_work_goes_on(postgresql, home):
    with postgresql.database() as url, closing(Database(home, url)) as database:
        postgresql.stop()
        try:
            with pytest.raises(TaramaError, match="The database cannot be used"):
                list_projects(database, COMMAND_LINE)
        finally:
            postgresql.start()
        assert list_projects(database, COMMAND_LINE) == []
