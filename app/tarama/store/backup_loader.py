"""Put a backup's tables in place of the database's own, inside one transaction."""

from collections.abc import Iterator, Mapping

from sqlalchemy import Connection, MetaData
from sqlalchemy.exc import StatementError

from tarama.core.progress import STEP, report
from tarama.store.backend import Backend
from tarama.store.backup_format import MANIFEST, table_member
from tarama.store.backup_reader import Backup
from tarama.store.schema import upgrade
from tarama.store.table_rows import rows_of, stored_tables


def replace_tables(
    backend: Backend, connection: Connection, backup: Backup, counters: Mapping[str, int]
) -> list[str]:
    """Returns the backup's tables that are not Tarama's, which are left out.

    The migrations build the schema as it was when the backup was made, and then carry its rows forward as
    they would a live database's. That is why an old backup needs no code of its own.
    """
    present = MetaData()
    present.reflect(connection)
    present.drop_all(connection)
    upgrade(connection, backup.manifest.schema_version)
    backend.end_schema_change(connection)

    saved, tables = backup.manifest.tables, stored_tables(connection)
    if any(
        table.name not in saved or set(saved[table.name].columns) != set(table.c.keys()) for table in tables
    ):
        raise backup.damaged(MANIFEST)
    for table in reversed(tables):
        connection.execute(table.delete())  # A migration may have put in rows of its own.

    done, total = 0, sum(table.rows for table in saved.values())

    def lines(table: str) -> Iterator[bytes]:
        nonlocal done
        for line in backup.lines(table):
            if (done := done + 1) % STEP == 0:
                report("storing", done, total)
            yield line

    for table in tables:
        columns = saved[table.name].columns
        try:
            backend.load(connection, table, columns, rows_of(lines(table.name), table, columns))
        except (ValueError, TypeError, LookupError, StatementError, backend.integrity_error) as error:
            if backend.fault_code(getattr(error, "orig", error)):
                raise
            raise backup.damaged(table_member(table.name)) from error
    if broken := backend.broken_reference(connection):
        raise backup.damaged(table_member(broken))
    backend.set_counters(connection, {t.name: counters[t.name] for t in tables if t.name in counters})
    upgrade(connection)
    return sorted(set(saved) - {table.name for table in tables})
