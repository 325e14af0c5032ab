"""Look at what an installation holds, by other means than the backup's own."""

import hashlib
from contextlib import closing

from sqlalchemy import select
from sqlmodel import SQLModel

import tarama.api.app  # noqa: F401  It loads every module that has a table.
from tarama.core.settings import Settings
from tarama.jobs.installation import connect


def contents():
    """Every row as the models read it, and every file's hash, where the environment says."""
    with closing(connect(Settings())) as database, database.read() as session:
        found = {
            name: [tuple(row) for row in session.execute(select(table).order_by(*table.primary_key))]
            for name, table in SQLModel.metadata.tables.items()
        }
        # Backing up and restoring each leave a line in the audit log.
        found["audit"] = [
            row for row in found["audit"] if not any(str(cell).startswith("backup_") for cell in row)
        ]
        names = [*database.files.listing("photos"), *database.files.listing("basemaps")]
        return found | {
            name: hashlib.sha256(b"".join(database.files.read(name))).hexdigest() for name in names
        }


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
