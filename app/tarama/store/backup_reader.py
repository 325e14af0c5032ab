"""Open a backup, check all of it, and read its parts."""

import hashlib
import json
import lzma
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO

from pydantic import ValidationError

from tarama.core.errors import TaramaError
from tarama.core.file_store import CHUNK_BYTES, chunks_of
from tarama.core.progress import report
from tarama.store.backup_format import (
    AUTHORITY,
    BASEMAP,
    FORMAT,
    MANIFEST,
    PHOTO,
    PHOTOS,
    Manifest,
    table_member,
)
from tarama.store.schema import known_versions

LARGEST_MANIFEST = 10 * CHUNK_BYTES
LARGEST_PHOTO = 100 * CHUNK_BYTES
# RuntimeError is zipfile's word for a password, and for a method that it lacks.
_BROKEN = (zipfile.BadZipFile, tarfile.TarError, zlib.error, lzma.LZMAError, EOFError, KeyError, OSError)
_UNREADABLE = (*_BROKEN, RuntimeError, UnicodeError, OverflowError)


class Backup:
    """A zip file, or the folder that some browsers unpack it into, or that folder zipped again."""

    def __init__(self, path: Path, archive: zipfile.ZipFile | None) -> None:
        self.path, self._archive, self._folder = path, archive, ""
        if archive:
            found = [name for name in archive.namelist() if name.rpartition("/")[2] == MANIFEST]
            if len(found) != 1:
                raise TaramaError("not_a_backup", file=path)
            self._folder = found[0].removesuffix(MANIFEST)
        elif not (path / MANIFEST).is_file():
            raise TaramaError("not_a_backup", file=path)
        self.manifest = self._read_manifest()

    def check(self) -> None:
        """Read every byte, and compare it with the manifest."""
        manifest = self.manifest
        needed = {*map(table_member, manifest.tables), *([] if manifest.photos is None else [PHOTOS])}
        others = {name for name in manifest.sha256 if name == AUTHORITY or BASEMAP.fullmatch(name)}
        if set(manifest.sha256) != needed | others:
            raise self.damaged(MANIFEST)
        done = 0
        for name, expected in manifest.sha256.items():
            digest = hashlib.sha256()
            for chunk in self.chunks(name):
                digest.update(chunk)
                report("checking", (done := done + len(chunk)) // CHUNK_BYTES)
            if digest.hexdigest() != expected:
                raise self.damaged(name)

    def chunks(self, name: str) -> Iterator[bytes]:
        with self._open(name) as member:
            yield from chunks_of(member)

    def lines(self, table: str) -> Iterator[bytes]:
        count = 0
        with self._open(table_member(table)) as member:
            for line in member:
                count += 1
                yield line
        if count != self.manifest.tables[table].rows:
            raise self.damaged(table_member(table))

    def photo_files(self) -> Iterator[tuple[str, bytes]]:
        if self.manifest.photos is None:
            return
        with self._open(PHOTOS) as member, tarfile.open(fileobj=member, mode="r|") as tar:
            while entry := tar.next():
                tar.members.clear()  # type: ignore[attr-defined]  # Or it would remember each of millions.
                is_sound = entry.isfile() and PHOTO.fullmatch(entry.name) and entry.size <= LARGEST_PHOTO
                if not (is_sound and (content := tar.extractfile(entry))):
                    raise self.damaged(PHOTOS)
                yield entry.name, content.read()

    def damaged(self, part: str) -> TaramaError:
        return TaramaError("backup_damaged", file=self.path, part=part)

    @contextmanager
    def _open(self, name: str) -> Iterator[IO[bytes]]:
        try:
            with (
                self._archive.open(self._folder + name)
                if self._archive
                else (self.path / name).open("rb") as member
            ):
                yield member
        except _UNREADABLE as error:
            raise self.damaged(name) from error

    def _read_manifest(self) -> Manifest:
        with self._open(MANIFEST) as member:
            content = member.read(LARGEST_MANIFEST)
        try:
            document = json.loads(content)
            if document["format"] > FORMAT:
                raise TaramaError("backup_too_new", file=self.path)
            manifest = Manifest.model_validate(document)
        except (ValueError, ValidationError, KeyError, TypeError, RecursionError) as error:
            raise self.damaged(MANIFEST) from error
        if manifest.schema_version not in known_versions():
            raise TaramaError("backup_too_new", file=self.path)
        return manifest


@contextmanager
def open_backup(path: Path) -> Iterator[Backup]:
    with ExitStack() as stack:
        try:
            file = None if path.is_dir() else stack.enter_context(path.open("rb"))
        except FileNotFoundError as error:
            raise TaramaError("file_not_found", file=path) from error
        except OSError as error:
            raise TaramaError("backup_unreadable", file=path, cause=error.strerror) from error
        if file and not file.seekable():
            raise TaramaError("backup_is_a_pipe")
        yield Backup(path, stack.enter_context(_open_zip(path, file)) if file else None)


def _open_zip(path: Path, file: IO[bytes]) -> zipfile.ZipFile:
    start = file.read(4)
    try:
        return zipfile.ZipFile(file)
    except (*_UNREADABLE, ValueError) as error:
        if start.startswith(b"PK"):
            raise TaramaError("backup_cut_short", file=path) from error
        # Windows PowerShell re-encodes whatever `>` redirects, as UTF-16.
        raise TaramaError(
            "backup_recoded" if start == b"\xff\xfeP\0" else "not_a_backup", file=path
        ) from error
