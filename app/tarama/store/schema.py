"""The schema's version, and the migrations that raise it."""

from functools import cache
from pathlib import Path

from sqlalchemy import Connection, inspect, text

VERSION_TABLE = "alembic_version"


@cache
def known_versions() -> list[str]:
    """The oldest first. They are read from the files' names, so that Alembic loads only for a migration."""
    files = Path(__file__).with_name("migrations").glob("versions/v*.py")
    return sorted(file.name[1:].partition("_")[0] for file in files)


def stored_version(connection: Connection) -> str | None:
    """None for an empty database."""
    if not inspect(connection).has_table(VERSION_TABLE):
        return None
    version: str | None = connection.scalar(text(f"SELECT version_num FROM {VERSION_TABLE}"))
    return version


def upgrade(connection: Connection, version: str = "head") -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", "tarama.store:migrations")
    command.upgrade(config, version)
