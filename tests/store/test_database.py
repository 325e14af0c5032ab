import re
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import create_engine, text
from sqlmodel import SQLModel, select

import tarama.api.app  # noqa: F401  It loads every module that has a table.
from tarama.core.errors import TaramaError
from tarama.jobs.access import COMMAND_LINE
from tarama.jobs.projects import ProjectChanges, create_project, list_projects
from tarama.store.database import Database
from tarama.store.schema import known_versions
from tarama.store.tables import ProjectRow

SCHEMA = "SELECT name, sql FROM sqlite_master WHERE sql IS NOT NULL AND tbl_name != 'alembic_version'"


@pytest.fixture
def database(home, database_url):
    with closing(Database(home, database_url)) as opened:
        yield opened


def definitions(connection):
    """Each table's and index's lines of SQL, in any order."""
    return {
        name: {line.strip(", \t") for line in re.split(r"\n|, (?=[a-z]\w* [A-Z])", sql)}
        for name, sql in connection.execute(text(SCHEMA))
    }


def names(session):
    return session.exec(select(ProjectRow.name).order_by(ProjectRow.name)).all()


def add(database, name):
    create_project(database, COMMAND_LINE, ProjectChanges(name))


def differs_beyond_collation(_context, _column, _model, stored_type, _model_type):
    stored_type.collation = None


def test_the_migrations_make_the_tables_that_the_models_describe(database):
    with database.engine.connect() as migrated:
        context = MigrationContext.configure(migrated, opts={"compare_type": differs_beyond_collation})
        assert compare_metadata(context, SQLModel.metadata) == []
    assert database.version() == known_versions()[-1]


@pytest.mark.backend("sqlite")
def test_they_agree_on_autoincrement_and_partial_indexes_too_which_alembic_overlooks(database):
    with database.engine.connect() as migrated, create_engine("sqlite://").connect() as modelled:
        SQLModel.metadata.create_all(modelled)
        assert definitions(migrated) == definitions(modelled)


@pytest.mark.backend("sqlite")
def test_a_commit_is_durable_and_references_are_enforced(database):
    with database.read() as session:
        pragmas = [
            session.scalar(text(f"PRAGMA {name}")) for name in ("journal_mode", "synchronous", "foreign_keys")
        ]
    assert pragmas == ["wal", 2, 1]  # 2 is FULL.


def test_a_database_from_a_newer_release_is_refused_and_left_alone(database, home, tarama):
    with database.write() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(TaramaError, match="from a newer Tarama"):
        add(database, "By a worker that started before the upgrade")
    database.close()
    before = {file.name: file.read_bytes() for file in home.iterdir()}
    outcome = tarama("project", "--edition", 2019)
    assert outcome.code == 1
    assert "from a newer Tarama" in outcome.err
    assert {file.name: file.read_bytes() for file in home.iterdir()} == before
    with database.read() as session:
        assert (names(session), database.version()) == ([], "9999")


def test_a_file_that_is_no_database_gets_a_message(home, tarama):
    home.mkdir()
    (home / "tarama.sqlite").write_text("notes " * 100)
    assert "The database cannot be used" in tarama("export", "buildings").err


def test_long_work_makes_a_writer_try_later_and_holds_up_no_reader(database, home, database_url, monkeypatch):
    monkeypatch.setattr("tarama.store.database.BUSY_SECONDS", 0)
    with closing(Database(home, database_url)) as other_process:
        with database.write():
            for waiting in (database, other_process):
                with pytest.raises(TaramaError, match="try again shortly"):
                    add(waiting, "A")
                assert list_projects(waiting, COMMAND_LINE) == []
        add(other_process, "A")


def test_writers_take_turns_so_that_what_one_reads_stays_true(database, home, database_url):
    add(database, "A")

    def count_to_ten(_):
        with closing(Database(home, database_url)) as own:
            for _ in range(10):
                with own.write() as session:
                    session.get(ProjectRow, 1).footprints_version += 1

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(count_to_ten, range(4)))
    with database.read() as session:
        assert session.get(ProjectRow, 1).footprints_version == 40


def test_a_reader_keeps_its_view_while_others_write(database):
    add(database, "A")
    with database.read() as session:
        assert names(session) == ["A"]
        add(database, "B")
        assert names(session) == ["A"]


def test_servers_that_start_together_migrate_once(home, database_url):
    together = threading.Barrier(4)

    def start(number):
        together.wait()
        with closing(Database(home, database_url)) as database:
            add(database, f"Proje {number}")

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(start, range(4)))
    with closing(Database(home, database_url)) as database:
        assert len(list_projects(database, COMMAND_LINE)) == 4


def test_text_sorts_by_its_bytes_whatever_the_servers_locale(database):
    for name in ("b", "Ç", "D", "a-1", "a 2"):
        add(database, name)
    with database.read() as session:
        assert names(session) == ["D", "a 2", "a-1", "b", "Ç"]
        if database.engine.name == "postgresql":  # This server has no other locale to try.
            query = """SELECT DISTINCT collation_name FROM information_schema.columns
                       WHERE table_schema = 'tarama' AND udt_name IN ('varchar', 'text')"""
            assert session.scalars(text(query)).all() == ["C"]
