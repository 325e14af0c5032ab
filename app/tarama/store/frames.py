"""Move many rows between the database and Polars, with no Python object of SQLAlchemy's for each.

In a frame a UUID is its 32 hex digits, and a date is ISO text.
"""

import datetime as dt
import math
import uuid
from collections.abc import Collection, Iterator
from typing import Any

import polars as pl
from sqlalchemy import ColumnElement, Connection, String, Table, bindparam, cast, func, text, true
from sqlmodel import Session, col

BATCH = 20_000
# SQLite takes 32,766 values in one statement. It copies each page that a statement changes, so few are best.
_VALUES_A_STATEMENT = 16_000
_TYPES = {int: pl.Int64, float: pl.Float64, bool: pl.Int8, bytes: pl.Binary}


def among(column: Any, values: Collection[Any] | None) -> ColumnElement[bool]:
    """True for None. Numbers are written into the statement, so that any number of them fits."""
    if values is None:
        return true()
    listed = values.to_list() if isinstance(values, pl.Series) else list(values)
    if not (listed and all(type(value) is int for value in listed)):
        return col(column).in_(listed)
    if len(listed) > 1 and (low := min(listed)) + len(set(listed)) - 1 == max(listed):
        return col(column).between(low, max(listed))
    return col(column).in_(bindparam(None, listed, column.type, expanding=True, literal_execute=True))


def read_frame(session: Session, query: Any) -> pl.DataFrame:
    kinds = {
        column.name: getattr(column.type, "impl", column.type).python_type
        for column in query.selected_columns
    }
    if {uuid.UUID, dt.date} & set(kinds.values()):
        query = query.with_only_columns(
            *(_as_text(column, kinds[column.name]) for column in query.selected_columns),
            maintain_column_froms=True,
        )
    schema = {name: _TYPES.get(kind, pl.String) for name, kind in kinds.items()}
    frames = []
    with session.connection().execute(query) as result:
        while rows := result.cursor.fetchmany(BATCH):
            frames.append(pl.DataFrame(rows, schema, orient="row"))
    frame = pl.concat(frames, rechunk=True) if frames else pl.DataFrame(schema=schema)
    truths = {name: pl.Boolean for name, kind in kinds.items() if kind is bool}
    return frame.cast(pl.Schema(truths)) if truths else frame


def frames_by(session: Session, query: Any, key: Any, after: int = 0) -> Iterator[pl.DataFrame]:
    """In the order of `key`, which the query selects; at least one. The table may be written in between."""
    while True:
        frame = read_frame(session, query.where(col(key) > after).order_by(col(key)).limit(BATCH))
        yield frame
        if len(frame) < BATCH:
            return
        after = frame[key.key][-1]


def _as_text(column: Any, kind: type) -> Any:
    if kind is uuid.UUID:
        return func.replace(cast(column, String), "-", "").label(column.name)
    return cast(column, String).label(column.name) if kind is dt.date else column


def next_numbers(session: Session, model: Any, count: int) -> pl.Series:
    """Numbers for rows that this transaction is about to insert."""
    connection, table = session.connection(), _table(model)
    if connection.dialect.name == "sqlite":
        query = text("SELECT seq FROM sqlite_sequence WHERE name = :table")
        last = (connection.scalar(query, {"table": table.name}) or 0) + count
    else:
        query = text(
            "SELECT setval(sequence, nextval(sequence) + :count - 1) "
            "FROM pg_get_serial_sequence(:table, 'number') AS sequence"
        )
        last = connection.scalar(query, {"table": table.name, "count": max(count, 1)})
    return pl.int_range(last - count + 1, last + 1, eager=True)


def insert_frame(session: Session, model: Any, rows: pl.DataFrame, **shared: object) -> None:
    """`shared` are the values that every row has. The model's own defaults do not apply."""
    if rows.is_empty():
        return
    connection, table = session.connection(), _table(model)
    rows = pl.DataFrame([column for column in rows if column.null_count() < len(rows)])
    is_sqlite = connection.dialect.name == "sqlite"
    # Written into the statement, a time would make each one new, and the driver keeps the last hundred.
    for name in [name for name, value in shared.items() if is_sqlite and isinstance(value, dt.datetime)]:
        written = _literals(connection, table, {name: shared.pop(name)})[name].strip("'")
        rows = rows.with_columns(pl.lit(written).alias(name))
    names = ", ".join(f'"{name}"' for name in (*rows.columns, *shared))
    if not is_sqlite:
        constants = (
            pl.lit(None if value is None else str(value), pl.String).alias(n) for n, value in shared.items()
        )
        _copy(connection, f'"{table.name}" ({names})', rows.with_columns(constants))
        return
    row = f"({', '.join([*'?' * rows.width, *_literals(connection, table, shared).values()])})"
    cursor = connection.connection.cursor()
    for batch in rows.iter_slices(BATCH):
        values: list[object] = [None] * (batch.height * batch.width)
        for place, column in enumerate(batch):
            values[place :: batch.width] = _bindable(column)
        for start in range(0, len(values), step := _VALUES_A_STATEMENT // batch.width * batch.width):
            part = values[start : start + step]
            listed = ", ".join([row] * (len(part) // batch.width))
            cursor.execute(f'INSERT INTO "{table.name}" ({names}) VALUES {listed}', part)


def update_frame(session: Session, model: Any, rows: pl.DataFrame, **shared: object) -> None:
    """`rows` has the table's key, which is a number, and the columns to set."""
    if rows.is_empty():
        return
    connection, table = session.connection(), _table(model)
    (key,) = table.primary_key.columns.keys()
    given = [column.name for column in rows if column.count() and column.name != key]
    constants = _literals(connection, table, dict.fromkeys(set(rows.columns) - {key, *given}) | shared)
    cursor = connection.connection.cursor()

    def statement(values: dict[str, str], rest: str) -> str:
        changes = ", ".join(f'"{name}" = {value}' for name, value in (values | constants).items())
        return f'UPDATE "{table.name}" SET {changes} {rest}'

    if connection.dialect.name == "sqlite":
        columns = (_bindable(rows[name]) for name in (*given, key))
        cursor.executemany(
            statement(dict.fromkeys(given, "?"), f'WHERE "{key}" = ?'), list(zip(*columns, strict=True))
        )
        return
    names = ", ".join(f'"{name}"' for name in (key, *given))
    cursor.execute(f'CREATE TEMPORARY TABLE given AS SELECT {names} FROM "{table.name}" WITH NO DATA')
    _copy(connection, "given", rows.select(key, *given))
    # The range keeps the planner from reading the whole table for each batch.
    own = f'"{table.name}"."{key}"'
    same = f'{own} = given."{key}" AND {own} BETWEEN {rows[key].min()!r} AND {rows[key].max()!r}'
    cursor.execute(statement({name: f'given."{name}"' for name in given}, f"FROM given WHERE {same}"))
    cursor.execute("DROP TABLE given")


def _bindable(column: pl.Series) -> list[Any]:
    """Python's driver seeks an adapter for each None and bytes, which is slow. SQLite stores NaN as NULL."""
    if column.dtype == pl.Binary:
        return [math.nan if value is None else bytearray(value) for value in column.to_list()]
    if column.dtype == pl.Boolean:
        column = column.cast(pl.Int8)
    values = column.to_list()
    return [math.nan if value is None else value for value in values] if column.has_nulls() else values


def _table(model: Any) -> Table:
    table: Table = model.__table__
    return table


def _literals(connection: Connection, table: Table, values: dict[str, object]) -> dict[str, str]:
    options: dict[str, Any] = {"dialect": connection.dialect, "compile_kwargs": {"literal_binds": True}}
    return {
        name: "NULL" if value is None else str(bindparam(None, value, table.c[name].type).compile(**options))
        for name, value in values.items()
    }


def _copy(connection: Connection, target: str, rows: pl.DataFrame) -> None:
    """Polars quotes an empty text and leaves a null bare, which is how PostgreSQL tells them apart."""
    rows = rows.with_columns(
        pl.lit("\\x").add(c.bin.encode("hex")).alias(c.name) for c in rows if c.dtype == pl.Binary
    )
    driver: Any = connection.connection.driver_connection
    with driver.cursor() as cursor, cursor.copy(f"COPY {target} FROM STDIN (FORMAT csv)") as copy:
        for batch in rows.iter_slices(BATCH):
            copy.write(batch.write_csv(include_header=False, quote_style="non_numeric"))
