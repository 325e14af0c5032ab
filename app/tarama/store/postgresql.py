"""PostgreSQL, set up to keep the promises that SQLite makes by itself."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import psycopg
from psycopg import sql
from sqlalchemy import URL, Connection, Table, create_engine, event, make_url, text
from sqlalchemy.exc import ArgumentError

from tarama.core.errors import TaramaError

# A schema of our own, so that a backup or a restore never touches another program's tables.
SCHEMA = "tarama"
WRITERS_LOCK = int.from_bytes(b"tarama")
CONNECTIONS = 20
"""The most that one process opens."""

# By SQLSTATE, or by its class: Appendix A of the PostgreSQL manual.
_FAULTS = {
    "22": "value_not_storable",
    "40": "database_busy",
    "53100": "disk_full",
    "53300": "database_busy",
    "54000": "value_not_storable",
    "55P03": "database_busy",
    "57014": "database_busy",
    **dict.fromkeys(("08", "25006", "28", "2B", "3D", "42501", "53", "57", "58", "XX"), "database_unusable"),
}
_COUNTERS = """
    SELECT table_name, pg_get_serial_sequence(quote_ident(table_name), column_name)
    FROM information_schema.columns WHERE table_schema = :schema AND column_default LIKE 'nextval(%'
"""
_TEXT_COLUMNS = """
    SELECT attrelid::regclass::text, quote_ident(attname), format_type(atttypid, atttypmod)
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
    JOIN pg_collation ON pg_collation.oid = attcollation
    WHERE relnamespace = CAST(:schema AS regnamespace) AND relkind = 'r' AND collname = 'default'
"""


class Postgresql:
    integrity_error: type[Exception] = psycopg.IntegrityError

    def __init__(self, address: str, busy_seconds: int) -> None:
        url = _parsed(address)
        self.place = URL.create(
            "postgresql", host=url.host, port=url.port, database=url.database
        ).render_as_string()
        self._settings = {
            "search_path": SCHEMA,
            "timezone": "UTC",
            "lock_timeout": f"{max(busy_seconds * 1000, 1)}ms",
            "default_transaction_isolation": "read committed",
            # A machine that dies in the middle of a write must not keep the writers' lock for hours.
            "tcp_keepalives_idle": "20",
            "tcp_keepalives_interval": "5",
            "tcp_keepalives_count": "4",
        }
        self.engine = create_engine(
            url.update_query_dict({"connect_timeout": "10", "application_name": "tarama", **url.query}),
            # A prepared statement would outlive the tables that a restore replaces.
            connect_args={"prepare_threshold": None, "client_encoding": "utf8"},
            pool_size=CONNECTIONS // 2,
            max_overflow=CONNECTIONS // 2,
            pool_timeout=busy_seconds,
            pool_pre_ping=True,
            hide_parameters=True,
        )
        event.listen(self.engine, "connect", self._configure, insert=True)

    def _configure(self, connection: psycopg.Connection, _record: Any) -> None:
        if (encoding := connection.info.parameter_status("server_encoding")) != "UTF8":
            connection.close()
            raise TaramaError("database_not_utf8", encoding=encoding)
        connection.execute(
            "SELECT set_config(name, value, false) FROM unnest(%s::text[], %s::text[]) AS s (name, value)",
            [list(self._settings), list(self._settings.values())],
        )
        # A receipt says that the survey is on disk.
        connection.execute(
            "SELECT set_config('synchronous_commit', 'on', false) "
            "WHERE current_setting('synchronous_commit') = 'off'"
        )
        connection.commit()

    def begin_read(self, connection: Connection) -> None:
        # The view is fixed by the first query, after this lock. Fixed before a restore's commit, it would
        # show the new tables as empty.
        connection.exec_driver_sql(
            "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY; "
            "LOCK TABLE alembic_version IN ACCESS SHARE MODE"
        )

    def begin_write(self, connection: Connection) -> None:
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({WRITERS_LOCK})")

    def begin_schema_change(self, connection: Connection) -> None:
        # CREATE SCHEMA IF NOT EXISTS would need the right to create one even when it exists.
        if connection.scalar(text("SELECT current_schema()")) is None:
            connection.exec_driver_sql(f"CREATE SCHEMA {SCHEMA}")
        if connection.scalar(text("SELECT to_regclass('alembic_version')")):
            connection.exec_driver_sql("LOCK TABLE alembic_version IN ACCESS EXCLUSIVE MODE")

    def end_schema_change(self, connection: Connection) -> None:
        """Sort text by its bytes, as SQLite does: the order of ids decides between areas that overlap."""
        changes: dict[str, list[str]] = {}
        for table, column, kind in connection.execute(text(_TEXT_COLUMNS), {"schema": SCHEMA}):
            changes.setdefault(table, []).append(f'ALTER COLUMN {column} TYPE {kind} COLLATE "C"')
        for table, columns in changes.items():
            connection.exec_driver_sql(f"ALTER TABLE {table} {', '.join(columns)}")

    def fault_code(self, error: BaseException) -> str | None:
        if not isinstance(error, psycopg.Error):
            return None
        if state := error.sqlstate:
            return _FAULTS.get(state) or _FAULTS.get(state[:2])
        # The driver's own faults have no state: a NUL in text, or a server out of reach.
        if isinstance(error, psycopg.DataError):
            return "value_not_storable"
        return "database_unusable" if isinstance(error, psycopg.OperationalError) else None

    def is_sound(self) -> bool:
        return True

    def broken_reference(self, connection: Connection) -> str | None:
        """COPY has checked them."""
        return None

    def counters(self, connection: Connection) -> dict[str, int]:
        query = text("SELECT pg_sequence_last_value(CAST(:sequence AS regclass))")
        lasts = {
            table: connection.scalar(query, {"sequence": name}) for table, name in _sequences(connection)
        }
        return {table: last for table, last in lasts.items() if last}

    def set_counters(self, connection: Connection, counters: Mapping[str, int]) -> None:
        for table, name in _sequences(connection):
            if last := counters.get(table):
                query = text("SELECT setval(CAST(:sequence AS regclass), :last)")
                connection.execute(query, {"sequence": name, "last": last})

    def load(
        self, connection: Connection, table: Table, columns: Sequence[str], rows: Iterable[Sequence[Any]]
    ) -> None:
        name, names = sql.Identifier(table.name), sql.SQL(", ").join(map(sql.Identifier, columns))
        driver: Any = connection.connection.driver_connection
        statement = sql.SQL("COPY {} ({}) FROM STDIN").format(name, names)
        with driver.cursor() as cursor, cursor.copy(statement) as copy:
            for row in rows:
                copy.write_row(row)
        # Until autovacuum comes by, the planner would take a million rows for a few.
        driver.execute(sql.SQL("ANALYZE {}").format(name))


def _sequences(connection: Connection) -> list[tuple[str, str]]:
    return [(table, name) for table, name in connection.execute(text(_COUNTERS), {"schema": SCHEMA})]


def _parsed(address: str) -> URL:
    # The fault is not quoted or chained: it would show the password.
    try:
        url = make_url(address)
    except (ArgumentError, ValueError):
        raise TaramaError("bad_database_url") from None
    if url.get_backend_name() not in ("postgresql", "postgres") or "@" in (url.host or ""):
        raise TaramaError("bad_database_url")
    return url.set(drivername="postgresql+psycopg")
