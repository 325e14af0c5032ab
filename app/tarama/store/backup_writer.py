"""Write a backup as a stream of chunks, so that its size costs no memory and no second copy on disk."""

import datetime as dt
import hashlib
import itertools
import stat
import tarfile
import zipfile
from collections.abc import Generator, Iterable, Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import Any

from sqlalchemy import Connection

from tarama.core.durable_file import write_durably
from tarama.core.file_store import FolderStore
from tarama.core.progress import report
from tarama.store.backend import Backend
from tarama.store.backup_format import AUTHORITY, MANIFEST, PHOTOS, Manifest, SavedTable, table_member
from tarama.store.schema import stored_version
from tarama.store.table_rows import last_numbers, line_batches, stored_tables

SAFETY_FOLDER = "backups"


class _Outflow:
    """It cannot seek, so ZipFile never goes back over what it has written."""

    def __init__(self) -> None:
        self._written: list[bytes] = []

    def write(self, data: Any) -> int:
        self._written.append(bytes(data))
        return len(data)

    def flush(self) -> None:
        pass

    def close(self) -> None:
        pass

    def drain(self) -> Iterator[bytes]:
        chunk, self._written = b"".join(self._written), []
        if chunk:
            yield chunk


class BackupWriter:
    """Each method yields the next bytes of the zip file. `tables` comes first, and `end` last."""

    def __init__(self) -> None:
        self._outflow = _Outflow()
        self._zip = zipfile.ZipFile(self._outflow, "w")
        self.manifest = Manifest(
            release=version("sokak-tarama"), made_at=dt.datetime.now(dt.UTC), schema_version=""
        )

    def tables(self, backend: Backend, connection: Connection) -> Generator[bytes]:
        self.manifest.schema_version = stored_version(connection) or ""
        tables = stored_tables(connection)
        lasts = last_numbers(backend, connection, tables)
        for table in tables:
            saved = SavedTable(columns=table.columns.keys(), last_number=lasts.get(table.name))
            self.manifest.tables[table.name] = saved
            lines = self._counted_lines(line_batches(connection, table), saved)
            yield from self.member(table_member(table.name), lines, zipfile.ZIP_DEFLATED)

    def photos(self, files: Iterable[tuple[str, bytes]]) -> Iterator[bytes]:
        def blocks() -> Iterator[bytes]:
            for name, content in files:
                entry = tarfile.TarInfo(name)
                entry.size, entry.mtime = len(content), int(self.manifest.made_at.timestamp())
                yield entry.tobuf(tarfile.USTAR_FORMAT) + content + bytes(-entry.size % tarfile.BLOCKSIZE)
            yield bytes(2 * tarfile.BLOCKSIZE)

        yield from self.member(PHOTOS, blocks())

    def authority(self, home: Path) -> Iterator[bytes]:
        """Without it, every phone would have to trust a new certificate."""
        if chunks := FolderStore(home).read(AUTHORITY):
            yield from self.member(AUTHORITY, chunks)

    def member(self, name: str, chunks: Iterable[bytes], method: int = zipfile.ZIP_STORED) -> Iterator[bytes]:
        entry = zipfile.ZipInfo(name, self.manifest.made_at.timetuple()[:6])
        entry.compress_type, entry.external_attr = method, (stat.S_IFREG | 0o600) << 16
        digest = hashlib.sha256()
        with self._zip.open(entry, "w", force_zip64=True) as member:
            for chunk in chunks:
                member.write(chunk)
                digest.update(chunk)
                yield from self._outflow.drain()
        self.manifest.sha256[name] = digest.hexdigest()

    def end(self) -> Iterator[bytes]:
        yield from self.member(MANIFEST, [self.manifest.model_dump_json(indent=1).encode()])
        self._zip.close()
        yield from self._outflow.drain()

    def _counted_lines(self, batches: Iterable[list[str]], saved: SavedTable) -> Iterator[bytes]:
        for lines in batches:
            saved.rows += len(lines)
            report("reading", sum(table.rows for table in self.manifest.tables.values()))
            yield "\n".join([*lines, ""]).encode()


@contextmanager
def safety_copy(home: Path, backend: Backend, connection: Connection, occasion: str) -> Iterator[Path]:
    """Back up the database before a change that leaves photos alone. If the change fails, the copy goes."""
    writer = BackupWriter()
    path = home / SAFETY_FOLDER / f"{writer.manifest.made_at:%Y%m%d-%H%M%S-%f}-{occasion}.zip"
    write_durably(
        path, itertools.chain(writer.tables(backend, connection), writer.authority(home), writer.end())
    )
    try:
        yield path
    except BaseException:
        path.unlink()
        raise
