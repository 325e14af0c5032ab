"""Tables as lines of JSON that either database can read.

Tables and their types are taken from the database itself, never from the models. So a new table needs no
line here, and a database of any version can be written out.
"""

import base64
import datetime as dt
import json
import uuid
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from sqlalchemy import (
    JSON,
    Connection,
    Date,
    DateTime,
    LargeBinary,
    MetaData,
    Table,
    Text,
    cast,
    func,
    select,
)

from tarama.store.backend import Backend
from tarama.store.schema import VERSION_TABLE

BATCH = 2000


def stored_tables(connection: Connection) -> list[Table]:
    """Each comes after those that it refers to."""
    metadata = MetaData()
    metadata.reflect(connection)
    return [table for table in metadata.sorted_tables if table.name != VERSION_TABLE]


def last_numbers(backend: Backend, connection: Connection, tables: Iterable[Table]) -> dict[str, int]:
    """A counter may be ahead of the rows, which deleting leaves behind. SQLite keeps none for some tables."""
    counters, lasts = backend.counters(connection), {}
    for table in tables:
        if (column := table.autoincrement_column) is not None:
            lasts[table.name] = max(
                counters.get(table.name, 0), connection.scalar(select(func.max(column))) or 0
            )
    return lasts


def line_batches(connection: Connection, table: Table) -> Iterator[list[str]]:
    """Each row as a JSON array, in the order of the key."""
    # A JSON column stays text, so that it comes back letter for letter, and SQL's NULL is not JSON's null.
    columns = [cast(column, Text) if isinstance(column.type, JSON) else column for column in table.columns]
    query = select(*columns).order_by(*table.primary_key).execution_options(yield_per=BATCH)
    encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=_as_text).encode
    with connection.execute(query) as result:
        for rows in result.partitions():
            yield [encode(tuple(row)) for row in rows]


def rows_of(lines: Iterable[bytes], table: Table, columns: Sequence[str]) -> Iterator[list[Any]]:
    readers = [
        (place, read)
        for place, name in enumerate(columns)
        for kind, read in _READERS.items()
        if isinstance(table.c[name].type, kind)
    ]
    for line in lines:
        row = json.loads(line)
        for place, read in readers:
            if row[place] is not None:
                row[place] = read(row[place])
        yield row


def _as_text(value: object) -> str:
    match value:
        case uuid.UUID():
            return value.hex
        case dt.datetime():  # SQLite holds UTC without saying so.
            return value.replace(tzinfo=value.tzinfo or dt.UTC).astimezone(dt.UTC).isoformat()
        case dt.date():
            return value.isoformat()
        case bytes():
            return base64.b64encode(value).decode()
    raise TypeError(f"A backup has no form for {type(value).__name__}")


_READERS: dict[type, Callable[[str], object]] = {
    Date: dt.date.fromisoformat,
    DateTime: dt.datetime.fromisoformat,
    LargeBinary: base64.b64decode,
}
