"""Open the database, bring it up to date, and hand out transactions."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import URL, Connection, create_engine, event
from sqlalchemy.exc import DatabaseError
from sqlmodel import Session

from tarama.core.errors import TaramaError
from tarama.core.file_store import FileStore, FolderStore

FILE_NAME = "tarama.sqlite"
BUSY_SECONDS = 30
_FAULTS = {
    "SQLITE_BUSY": "database_busy",
    "SQLITE_FULL": "disk_full",
    "SQLITE_NOTADB": "database_unusable",
    "SQLITE_CORRUPT": "database_unusable",
    "SQLITE_IOERR": "database_unusable",
    "SQLITE_CANTOPEN": "database_unusable",
    "SQLITE_READONLY": "database_unusable",
}


class Database:
    def __init__(self, home: Path) -> None:
        try:
            home.mkdir(mode=0o700, parents=True, exist_ok=True)
        except OSError as error:
            raise TaramaError("cannot_write", file=home, cause=error.strerror) from error
        self.home = home
        self.files: FileStore = FolderStore(home)
        url = URL.create("sqlite", database=str(home / FILE_NAME))
        self.engine = create_engine(url, connect_args={"timeout": BUSY_SECONDS}, max_overflow=-1)
        event.listen(self.engine, "connect", _configure)
        event.listen(self.engine, "begin", _begin)
        self._writer = self.engine.execution_options(begin="BEGIN IMMEDIATE")
        self._migrate()

    @contextmanager
    def read(self) -> Iterator[Session]:
        """One consistent view, which no writer blocks."""
        with self._named_faults(), Session(self.engine) as session:
            yield session

    @contextmanager
    def write(self) -> Iterator[Session]:
        """Commits at the end, or changes nothing. The lock is taken first, so what it reads stays true."""
        with self._named_faults(), Session(self._writer, expire_on_commit=False) as session, session.begin():
            yield session

    def close(self) -> None:
        self.engine.dispose()

    def _migrate(self) -> None:
        config = migration_config()
        known = [script.revision for script in ScriptDirectory.from_config(config).walk_revisions()]
        with self.read() as session:
            version = MigrationContext.configure(session.connection()).get_current_revision()
        if version is not None and version not in known:
            raise TaramaError("database_too_new", folder=self.home)
        if version != known[0]:
            with self.write() as session:
                config.attributes["connection"] = session.connection()
                command.upgrade(config, "head")

    @contextmanager
    def _named_faults(self) -> Iterator[None]:
        try:
            yield
        except DatabaseError as error:
            # A full disk ends the transaction, so leaving a savepoint fails too, and hides the cause.
            fault: BaseException | None = error
            while fault is not None:
                # An extended name, such as SQLITE_BUSY_TIMEOUT, starts with its primary one.
                name = "_".join(getattr(fault, "sqlite_errorname", "").split("_")[:2])
                if name in _FAULTS:
                    raise TaramaError(_FAULTS[name], cause=fault) from error
                fault = fault.__context__
            raise


def migration_config() -> Config:
    config = Config()
    config.set_main_option("script_location", "tarama.store:migrations")
    return config


def _configure(connection: sqlite3.Connection, _record: Any) -> None:
    # _begin starts transactions; the driver's own way skips SELECT and DDL.
    connection.isolation_level = None
    for pragma in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {pragma}")


def _begin(connection: Connection) -> None:
    connection.exec_driver_sql(connection.get_execution_options().get("begin", "BEGIN"))
