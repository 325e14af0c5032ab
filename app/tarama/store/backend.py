"""What differs between SQLite and PostgreSQL. The rest of the code sees one kind of database."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Protocol

from sqlalchemy import Connection, Engine, Table


class Backend(Protocol):
    engine: Engine
    place: str
    """Where the data is, for messages. It holds no password."""
    integrity_error: type[Exception]
    """What the driver raises when a row breaks a constraint."""

    def begin_read(self, connection: Connection) -> None:
        """Start a transaction that sees the data as it stood at one moment."""

    def begin_write(self, connection: Connection) -> None:
        """Start a transaction once every other writer, in any process, has ended."""

    def begin_schema_change(self, connection: Connection) -> None:
        """Within a write, before tables are made, changed or dropped."""

    def end_schema_change(self, connection: Connection) -> None: ...

    def fault_code(self, error: BaseException) -> str | None:
        """The code of the TaramaError that a driver's error stands for."""

    def is_sound(self) -> bool:
        """False if the database's file is damaged."""

    def broken_reference(self, connection: Connection) -> str | None:
        """After `load`, a table with a row that refers to nothing."""

    def counters(self, connection: Connection) -> dict[str, int]:
        """The last number given out by each table that numbers its rows."""

    def set_counters(self, connection: Connection, counters: Mapping[str, int]) -> None: ...

    def load(
        self, connection: Connection, table: Table, columns: Sequence[str], rows: Iterable[Sequence[Any]]
    ) -> None:
        """Insert many rows, in any order. JSON is given as text, and a UUID as its hex digits."""
