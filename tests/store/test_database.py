import re
import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import create_engine, text
from sqlmodel import SQLModel

import tarama.api.app  # noqa: F401  It loads every module that has a table.
from tarama.core.errors import TaramaError
from tarama.jobs.access import COMMAND_LINE
from tarama.jobs.projects import ProjectChanges, create_project, list_projects
from tarama.store.database import Database

SCHEMA = "SELECT name, sql FROM sqlite_master WHERE sql IS NOT NULL AND tbl_name != 'alembic_version'"


@pytest.fixture
def database(home):
    with closing(Database(home)) as opened:
        yield opened


def definitions(connection):
    """Each table's and index's lines of SQL, in any order."""
    return {
        name: {line.strip(", \t") for line in re.split(r"\n|, (?=[a-z]\w* [A-Z])", sql)}
        for name, sql in connection.execute(text(SCHEMA))
    }


def test_the_migrations_make_the_tables_that_the_models_describe(database):
    with database.engine.connect() as migrated, create_engine("sqlite://").connect() as modelled:
        assert compare_metadata(MigrationContext.configure(migrated), SQLModel.metadata) == []
        # Alembic's comparison overlooks AUTOINCREMENT and an index's WHERE.
        SQLModel.metadata.create_all(modelled)
        assert definitions(migrated) == definitions(modelled)


def test_a_commit_is_durable_and_references_are_enforced(database):
    with database.read() as session:
        pragmas = [
            session.scalar(text(f"PRAGMA {name}")) for name in ("journal_mode", "synchronous", "foreign_keys")
        ]
    assert pragmas == ["wal", 2, 1]  # 2 is FULL.


def test_a_database_from_a_newer_release_is_refused_and_left_alone(database, home, tarama):
    with database.write() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    database.close()
    before = (home / "tarama.sqlite").read_bytes()
    outcome = tarama("project", "--edition", 2019)
    assert outcome.code == 1
    assert "from a newer Tarama" in outcome.err
    assert (home / "tarama.sqlite").read_bytes() == before


def test_a_file_that_is_no_database_gets_a_message(home, tarama):
    home.mkdir()
    (home / "tarama.sqlite").write_text("notes " * 100)
    assert "The database cannot be used" in tarama("export", "buildings").err


def test_long_work_makes_a_writer_try_later_and_holds_up_no_reader(home, monkeypatch):
    monkeypatch.setattr("tarama.store.database.BUSY_SECONDS", 0)
    with closing(Database(home)) as database, closing(sqlite3.connect(home / "tarama.sqlite")) as other:
        other.execute("BEGIN IMMEDIATE")
        with pytest.raises(TaramaError, match="try again shortly"):
            create_project(database, COMMAND_LINE, ProjectChanges("A"))
        assert list_projects(database, COMMAND_LINE) == []
