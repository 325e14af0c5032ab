"""Read a phone's rescue file: a zip of rescue.json and photos/<sha256>.jpg."""

import json
import re
import uuid
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from pydantic import BaseModel

from tarama.core.errors import TaramaError

FORMAT = 1
MAX_LIST_BYTES = 100 * 1024 * 1024
PHOTO_NAME = re.compile(r"photos/([0-9a-f]{64})\.jpg")
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError)


class _Versioned(BaseModel):
    format: int


class Contents(_Versioned):
    project_key: uuid.UUID
    project_name: str
    revisions: list[Any]
    """Checked one by one, so that a bad one does not strand the rest."""


@dataclass(frozen=True)
class RescueFile:
    contents: Contents
    archive: zipfile.ZipFile

    def photo_hashes(self) -> list[str]:
        return [match[1] for name in self.archive.namelist() if (match := PHOTO_NAME.fullmatch(name))]

    def read_photo(self, sha256: str, most: int) -> bytes:
        try:
            with self.archive.open(f"photos/{sha256}.jpg") as member:
                return member.read(most)
        except _ZIP_FAULTS as error:
            raise TaramaError("photo_damaged") from error


@contextmanager
def open_rescue(source: Path | IO[bytes], name: str) -> Iterator[RescueFile]:
    try:
        archive = zipfile.ZipFile(source)
    except _ZIP_FAULTS as error:
        raise TaramaError("not_a_rescue_file", file=name) from error
    except OSError as error:
        code = "file_not_found" if isinstance(error, FileNotFoundError) else "file_unreadable"
        raise TaramaError(code, file=name, cause=error.strerror) from error
    with archive:
        yield RescueFile(_contents(archive, name), archive)


def _contents(archive: zipfile.ZipFile, name: str) -> Contents:
    try:
        with archive.open("rescue.json") as member:
            document = json.loads(member.read(MAX_LIST_BYTES))
        if (version := _Versioned.model_validate(document).format) > FORMAT:
            raise TaramaError("format_too_new", format=version)
        return Contents.model_validate(document)
    except (*_ZIP_FAULTS, KeyError, ValueError) as error:
        raise TaramaError("not_a_rescue_file", file=name) from error
