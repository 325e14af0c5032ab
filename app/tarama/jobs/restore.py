"""Restore a backup: check all of it, add its files, and then change the database in one transaction."""

import itertools
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

from sqlalchemy import Connection, inspect, text

from tarama.core.durable_file import write_durably
from tarama.core.errors import TaramaError
from tarama.core.file_store import PARALLEL_FILES, FileStore
from tarama.core.messages import Message, listing, message
from tarama.core.progress import report
from tarama.jobs.access import Actor, require_admin
from tarama.jobs.audit import note_reading
from tarama.jobs.derived.scoring import refresh_stale_scores
from tarama.store.backup_format import AUTHORITY, BASEMAP
from tarama.store.backup_loader import replace_tables
from tarama.store.backup_reader import Backup
from tarama.store.backup_writer import safety_copy
from tarama.store.database import Database
from tarama.store.schema import stored_version
from tarama.store.tables import RevisionRow

# A phone that synced after the backup was made asks for changes above a number that the backup never
# reached. New revisions are numbered well above it, so that the phone misses none.
REVISION_GAP = 1_000_000


def check_room(database: Database, *, replace: bool) -> None:
    """Before the long check of the backup, so that a refusal costs no time."""
    if not database.is_sound():
        raise TaramaError("restore_over_damage", folder=database.home)
    with database.inspect() as connection:
        _refuse_to_overwrite(database, connection, replace)


def restore(
    database: Database, actor: Actor, backup: Backup, notices: list[Message], *, replace: bool
) -> None:
    """`backup` has been checked. `database` is opened without migrating: it may be of any version."""
    require_admin(actor)
    _add_files(database.files, backup)
    counters = {name: table.last_number or 0 for name, table in backup.manifest.tables.items()}
    counters[str(RevisionRow.__tablename__)] += REVISION_GAP
    copy = None
    with ExitStack() as until_committed, database.change_schema() as connection:
        if _refuse_to_overwrite(database, connection, replace):
            copy = until_committed.enter_context(
                safety_copy(database.home, database.backend, connection, "before-restore")
            )
            # Clients may hold these numbers too, so none is given out again.
            for name, last in database.backend.counters(connection).items():
                counters[name] = max(last, counters.get(name, 0))
        strangers = replace_tables(database.backend, connection, backup, counters)

    if copy:
        notices.append(message("notice.replaced_data_kept", file=copy))
    if strangers:
        notices.append(message("notice.foreign_tables", tables=listing(strangers)))
    if backup.manifest.photos is None:
        notices.append(message("notice.backup_without_photos"))
    _put_authority(database, backup, is_saved=copy is not None)
    refresh_stale_scores(database)
    note_reading(database, actor, None, "backup_restored", made_at=backup.manifest.made_at.isoformat())


def _refuse_to_overwrite(database: Database, connection: Connection, replace: bool) -> bool:
    """Whether there is data to lose. A server that has only been started has none."""
    tables = set(inspect(connection).get_table_names())
    if stored_version(connection) is None:
        has_data = bool(tables)
    else:
        has_data = any(
            table not in tables or connection.scalar(text(f"SELECT 1 FROM {table} LIMIT 1"))
            for table in ("projects", "users")
        )
    if has_data and not replace:
        raise TaramaError("restore_would_overwrite", place=database.backend.place)
    return has_data


def _add_files(files: FileStore, backup: Backup) -> None:
    """A file is named by its content, so none that the present data needs is changed or lost."""

    def add(file: tuple[str, bytes]) -> None:
        name, content = file
        present = files.read(name)
        if present is None or b"".join(present) != content:
            files.write(name, [content])

    remaining, done = backup.photo_files(), 0
    with ThreadPoolExecutor(PARALLEL_FILES) as pool:
        while batch := list(itertools.islice(remaining, 8 * PARALLEL_FILES)):
            report("storing", done // 2, backup.manifest.photos)  # Each has a thumbnail.
            done += len(list(pool.map(add, batch)))
    for name in filter(BASEMAP.fullmatch, backup.manifest.sha256):
        files.write(name, backup.chunks(name))


def _put_authority(database: Database, backup: Backup, *, is_saved: bool) -> None:
    if AUTHORITY in backup.manifest.sha256:
        path = database.home / AUTHORITY
        if path.exists() and not is_saved:
            path.replace(path.with_suffix(".replaced.pem"))
        write_durably(path, backup.chunks(AUTHORITY))
