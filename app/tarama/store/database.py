"""Open the database, bring it up to date, and hand out transactions."""

import logging
import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, TypeVar

import sqlalchemy.exc
from sqlalchemy import Connection
from sqlmodel import Session

from tarama.core.errors import TaramaError
from tarama.core.file_store import FileStore, FolderStore
from tarama.core.messages import locale_language, message
from tarama.store.backend import Backend
from tarama.store.schema import VERSION_TABLE, known_versions, stored_version, upgrade
from tarama.store.sqlite import Sqlite

Kept = TypeVar("Kept")
BUSY_SECONDS = 30
MIGRATION_TRIES = 60
"""A server that starts while another upgrades a large database waits for it."""


class Database:
    def __init__(
        self, home: Path, url: str | None = None, files: FileStore | None = None, *, migrate: bool = True
    ) -> None:
        """With no `url` it is SQLite, and with no `files` photos lie in `home`."""
        self.home, self.files = home, files or FolderStore(home)
        self.backend = _backend(home, url)
        self.engine = self.backend.engine
        try:
            home.mkdir(mode=0o700, parents=True, exist_ok=True)
        except OSError as error:
            raise TaramaError("cannot_write", file=home, cause=error.strerror) from error
        # This process's writers queue here, so that those who wait hold no connection.
        self._turn = threading.Lock()
        self._info: dict[str, dict[Hashable, Any]] = {"memory": {}}
        if migrate:
            try:
                self._migrate()
            except BaseException:
                self.close()
                raise

    @contextmanager
    def read(self) -> Iterator[Session]:
        """One consistent view, which no writer blocks."""
        with self._named_faults(), Session(self.engine, info=self._info) as session:
            self.backend.begin_read(session.connection())
            yield session

    @contextmanager
    def write(self) -> Iterator[Session]:
        """Commits at the end, or changes nothing. Writers take turns, so what it reads stays true."""
        with self._writing() as session:
            # Another machine may have upgraded the database since this process started.
            self._refuse_newer(
                session.connection().exec_driver_sql(f"SELECT version_num FROM {VERSION_TABLE}").scalar()
            )
            yield session

    @contextmanager
    def change_schema(self) -> Iterator[Connection]:
        """A write that may make and drop tables, whatever their version."""
        with self._writing() as session:
            self.backend.begin_schema_change(session.connection())
            yield session.connection()
            self.backend.end_schema_change(session.connection())

    @contextmanager
    def inspect(self) -> Iterator[Connection]:
        """For a look at a database that may have no tables yet."""
        with self._named_faults(), self.engine.connect() as connection:
            yield connection

    def version(self) -> str | None:
        with self.inspect() as connection:
            return stored_version(connection)

    def is_sound(self) -> bool:
        with self._named_faults():
            return self.backend.is_sound()

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _writing(self) -> Iterator[Session]:
        if not self._turn.acquire(timeout=BUSY_SECONDS):
            raise TaramaError("database_busy")
        try:
            with (
                self._named_faults(),
                Session(self.engine, expire_on_commit=False, info=self._info) as session,
                session.begin(),
            ):
                self.backend.begin_write(session.connection())
                yield session
        finally:
            self._turn.release()

    def _migrate(self) -> None:
        for tries_left in reversed(range(MIGRATION_TRIES)):
            self._refuse_newer(version := self.version())
            try:
                if version != known_versions()[-1]:
                    self._upgrade()
                return
            except TaramaError as error:
                if error.code != "database_busy" or not tries_left:
                    raise

    def _upgrade(self) -> None:
        from tarama.store.backup_writer import safety_copy

        copy = None
        with ExitStack() as until_committed, self.change_schema() as connection:
            # Another process may have done it while this one waited for its turn.
            self._refuse_newer(version := stored_version(connection))
            if version not in (None, known_versions()[-1]):
                copy = until_committed.enter_context(
                    safety_copy(self.home, self.backend, connection, "before-upgrade")
                )
            upgrade(connection)
        if copy:
            logging.getLogger(__name__).warning(message("notice.upgraded", file=copy).text(locale_language()))

    def _refuse_newer(self, version: str | None) -> None:
        if version is not None and version not in known_versions():
            raise TaramaError("database_too_new", folder=self.backend.place)

    @contextmanager
    def _named_faults(self) -> Iterator[None]:
        try:
            yield
        except TaramaError:
            raise
        except sqlalchemy.exc.TimeoutError as error:
            raise TaramaError("database_busy") from error
        except Exception as error:
            # A full disk ends the transaction, so leaving a savepoint fails too, and hides the cause.
            fault: BaseException | None = error
            while fault is not None:
                if code := self.backend.fault_code(fault):
                    raise TaramaError(code, cause=str(fault).partition("\n")[0].rstrip(".")) from error
                fault = fault.__context__
            raise


def remembered(session: Session, key: Hashable, make: Callable[[], Kept]) -> Kept:
    """One object for all this process's sessions on the database. It must tell when it is stale."""
    kept: Kept = session.info["memory"].setdefault(key, make())
    return kept


def _backend(home: Path, url: str | None) -> Backend:
    if url is None:
        return Sqlite(home, BUSY_SECONDS)
    from tarama.store.postgresql import Postgresql

    return Postgresql(url, BUSY_SECONDS)
