"""The default database: one file in the data folder."""

import itertools
import shutil
import sqlite3
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import sqlalchemy
from sqlalchemy import JSON, URL, Connection, String, Table, create_engine, event, text
from sqlalchemy.exc import DatabaseError

FILE_NAME = "tarama.sqlite"
LOAD_BATCH = 2000
POLL_SECONDS = 0.003
# A batch fits in the cache (64 MB), and two or three in the log (80 MB) before it is copied to the database.
_FOR_IMPORTS = (
    "cache_size = -64000",
    "temp_store = MEMORY",
    "wal_autocheckpoint = 20000",
    "journal_size_limit = 100000000",
)
NEARLY_FULL_BYTES = 64 * 1024
_FAULTS = {
    "SQLITE_BUSY": "database_busy",
    "SQLITE_FULL": "disk_full",
    "SQLITE_NOTADB": "database_unusable",
    "SQLITE_CORRUPT": "database_unusable",
    "SQLITE_IOERR": "database_unusable",
    "SQLITE_CANTOPEN": "database_unusable",
    "SQLITE_READONLY": "database_unusable",
}


class Sqlite:
    integrity_error: type[Exception] = sqlite3.IntegrityError

    def __init__(self, home: Path, busy_seconds: int) -> None:
        self.place, self._busy_seconds = str(home), busy_seconds
        url = URL.create("sqlite", database=str(home / FILE_NAME))
        self.engine = create_engine(
            url, connect_args={"timeout": busy_seconds}, max_overflow=-1, hide_parameters=True
        )
        event.listen(self.engine, "connect", self._configure)

    def _configure(self, connection: sqlite3.Connection, _record: Any) -> None:
        # We start the transactions: the driver's own way skips SELECT and DDL.
        connection.isolation_level = None
        # When two processes switch a new file to WAL together, SQLite fails one without waiting.
        self._when_free(lambda: connection.execute("PRAGMA journal_mode = WAL"))
        # secure_delete overwrites what an erased survey leaves in free pages.
        for pragma in ("synchronous = FULL", "foreign_keys = ON", "secure_delete = ON"):
            connection.execute(f"PRAGMA {pragma}")
        for pragma in _FOR_IMPORTS:
            connection.execute(f"PRAGMA {pragma}")

    def begin_read(self, connection: Connection) -> None:
        connection.exec_driver_sql("BEGIN")

    def begin_write(self, connection: Connection) -> None:
        """SQLite's own waiting soon looks only ten times a second, and would miss the gaps in an import."""
        driver: Any = connection.connection.driver_connection
        driver.execute("PRAGMA busy_timeout = 0")
        try:
            self._when_free(lambda: driver.execute("BEGIN IMMEDIATE"))
        finally:
            driver.execute(f"PRAGMA busy_timeout = {self._busy_seconds * 1000}")

    def _when_free(self, attempt: Callable[[], object]) -> None:
        deadline = time.monotonic() + self._busy_seconds
        while True:
            try:
                attempt()
                return
            except sqlite3.OperationalError as error:
                if self.fault_code(error) != "database_busy" or time.monotonic() > deadline:
                    raise
                time.sleep(POLL_SECONDS)

    def begin_schema_change(self, connection: Connection) -> None:
        """Readers keep their view of the old tables."""

    def end_schema_change(self, connection: Connection) -> None:
        pass

    def fault_code(self, error: BaseException) -> str | None:
        # An extended name, such as SQLITE_BUSY_TIMEOUT, starts with its primary one.
        name = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
        # A full disk shows as one of these when it is the log's index that cannot be made.
        if name in ("SQLITE_IOERR", "SQLITE_CANTOPEN"):
            with suppress(OSError):
                if shutil.disk_usage(self.place).free < NEARLY_FULL_BYTES:
                    return "disk_full"
        return _FAULTS.get(name)

    def is_sound(self) -> bool:
        try:
            with self.engine.connect() as connection:
                return bool(connection.scalar(text("PRAGMA quick_check(1)")) == "ok")
        except DatabaseError as error:
            if getattr(error.orig, "sqlite_errorname", "").startswith(("SQLITE_NOTADB", "SQLITE_CORRUPT")):
                return False
            raise

    def broken_reference(self, connection: Connection) -> str | None:
        table: str | None = connection.scalar(text("PRAGMA foreign_key_check"))
        return table

    def counters(self, connection: Connection) -> dict[str, int]:
        return dict(connection.execute(text("SELECT name, seq FROM sqlite_sequence")).all())

    def set_counters(self, connection: Connection, counters: Mapping[str, int]) -> None:
        for name, last in counters.items():
            values = {"name": name, "last": last}
            connection.execute(text("DELETE FROM sqlite_sequence WHERE name = :name"), values)
            connection.execute(text("INSERT INTO sqlite_sequence VALUES (:name, :last)"), values)

    def load(
        self, connection: Connection, table: Table, columns: Sequence[str], rows: Iterable[Sequence[Any]]
    ) -> None:
        connection.exec_driver_sql("PRAGMA defer_foreign_keys = ON")  # It lasts until the commit.
        types = [String() if isinstance(table.c[name].type, JSON) else table.c[name].type for name in columns]
        insert = sqlalchemy.table(table.name, *map(sqlalchemy.column, columns, types)).insert()
        remaining = iter(rows)
        while batch := [
            dict(zip(columns, row, strict=True)) for row in itertools.islice(remaining, LOAD_BATCH)
        ]:
            connection.execute(insert, batch)
