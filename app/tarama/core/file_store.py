"""Where photos and basemaps lie: the data folder, or a bucket that several machines share."""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Protocol

from tarama.core.durable_file import write_durably
from tarama.core.errors import TaramaError

CHUNK_BYTES = 1 << 20
PARALLEL_FILES = 8
"""How many to move at once. Each mostly waits, for the bucket or for the disk."""


class FileStore(Protocol):
    """A name is a relative path with forward slashes."""

    def write(self, name: str, chunks: Iterable[bytes]) -> None:
        """Returns once the file is safe. Until then, nobody sees a part of it."""

    def read(self, name: str) -> Iterator[bytes] | None:
        """None if there is no such file."""

    def has(self, name: str) -> bool: ...

    def delete(self, name: str) -> None:
        """It is no fault if the file is gone already."""

    def listing(self, folder: str) -> dict[str, float]:
        """The name of every file under a folder, with the time when it was written."""

    def delete_folder(self, folder: str) -> None: ...

    def local_path(self, name: str) -> Path | None:
        """Where the file belongs on this machine's disk, if that is where files are kept."""


class FolderStore:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def write(self, name: str, chunks: Iterable[bytes]) -> None:
        write_durably(self.folder / name, chunks)

    def read(self, name: str) -> Iterator[bytes] | None:
        with _named_faults():
            try:
                file = (self.folder / name).open("rb")
            except FileNotFoundError:
                return None

        def chunks() -> Iterator[bytes]:
            with file, _named_faults():
                yield from chunks_of(file)

        return chunks()

    def has(self, name: str) -> bool:
        with _named_faults():
            return (self.folder / name).exists()

    def delete(self, name: str) -> None:
        with _named_faults():
            (self.folder / name).unlink(missing_ok=True)

    def listing(self, folder: str) -> dict[str, float]:
        files = {}
        for parent, _, names in os.walk(self.folder / folder):
            for path in (Path(parent, name) for name in names):
                with suppress(FileNotFoundError):  # Another process has just deleted it.
                    files[path.relative_to(self.folder).as_posix()] = path.stat().st_mtime
        return files

    def delete_folder(self, folder: str) -> None:
        shutil.rmtree(self.folder / folder, ignore_errors=True)

    def local_path(self, name: str) -> Path | None:
        return self.folder / name


def chunks_of(file: IO[bytes]) -> Iterator[bytes]:
    while chunk := file.read(CHUNK_BYTES):
        yield chunk


@contextmanager
def _named_faults() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise TaramaError("storage_unusable", cause=error.strerror) from error
