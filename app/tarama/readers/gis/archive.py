"""The files of a zip or a folder. Their names are only ever labels: nothing is written under one."""

import lzma
import shutil
import stat
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from tarama.core import limits
from tarama.core.errors import TaramaError

UTF8_NAME = 0x800
ENCRYPTED = 0x1
ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, NotImplementedError, UnicodeError)


@dataclass(frozen=True)
class Member:
    name: PurePosixPath
    open: Callable[[], IO[bytes]]

    @property
    def suffix(self) -> str:
        return self.name.suffix.lower()

    def read(self, size: int = -1) -> bytes:
        with self.open() as source:
            return source.read(size)

    def copy_to(self, target: Path) -> Path:
        with self.open() as source, target.open("wb") as copy:
            shutil.copyfileobj(source, copy)
        return target


def loose_members(paths: Iterable[Path], root: Path) -> list[Member]:
    return [
        Member(PurePosixPath(path.relative_to(root).as_posix()), partial(_open, path))
        for path in sorted(paths)
        if path.is_file()
    ]


@contextmanager
def zip_members(path: Path) -> Iterator[list[Member]]:
    try:
        with zipfile.ZipFile(path) as archive:
            entries = [entry for entry in archive.infolist() if entry.filename and not entry.is_dir()]
            limits.check_archive(archive, path.name)
            members = [Member(_name(entry, path.name), partial(archive.open, entry)) for entry in entries]
            # macOS adds a "._" twin of every file.
            yield [member for member in members if not member.name.name.startswith("._")]
    except ZIP_FAULTS as error:
        raise TaramaError("layer_damaged", file=path.name, format="zip") from error


def _open(path: Path) -> IO[bytes]:
    return path.open("rb")


def _name(entry: zipfile.ZipInfo, file: str) -> PurePosixPath:
    written = entry.filename
    if not entry.flag_bits & UTF8_NAME:
        try:
            written = written.encode("cp437").decode()
        except UnicodeDecodeError:
            written = written.encode("cp437").decode("cp857")  # As Turkish Windows zips it.
        except UnicodeEncodeError:
            pass  # An extra field gave the name in Unicode.
    name = PurePosixPath(written.replace("\\", "/"))
    if name.is_absolute() or ".." in name.parts or stat.S_ISLNK(entry.external_attr >> 16):
        raise TaramaError("layer_points_outside", file=file, part=written[:100])
    if entry.flag_bits & ENCRYPTED:
        raise TaramaError("zip_locked", file=file)
    return name
