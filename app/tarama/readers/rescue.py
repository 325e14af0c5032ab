"""Read a phone's rescue file: a zip of rescue.json and photos/<sha256>.jpg."""

import json
import re
import uuid
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from pydantic import BaseModel

from tarama.core.errors import TaramaError, unreadable_file
from tarama.readers.zip_faults import ZIP_FAULTS

FORMAT = 1
MAX_LIST_BYTES = 100 * 1024 * 1024
# In any folder: a computer may unpack the file on arrival, and its user then zips the folder again.
LIST_NAME = re.compile(r"(?:.*[/\\])?rescue\.json")
PHOTO_NAME = re.compile(r"(?:.*[/\\])?([0-9a-f]{64})\.jpg")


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

    def photos(self) -> dict[str, str]:
        """The name in the archive of each photo, by its hash."""
        return {match[1]: name for name in self.archive.namelist() if (match := PHOTO_NAME.fullmatch(name))}

    def read_photo(self, name: str, most: int) -> bytes:
        try:
            with self.archive.open(name) as member:
                return member.read(most)
        except (*ZIP_FAULTS, OSError) as error:
            raise TaramaError("photo_damaged") from error


@contextmanager
def open_rescue(source: Path | IO[bytes], name: str) -> Iterator[RescueFile]:
    try:
        archive = zipfile.ZipFile(source)
    except ZIP_FAULTS as error:
        raise TaramaError("not_a_rescue_file", file=name) from error
    except OSError as error:
        raise unreadable_file(name, error) from error
    with archive:
        yield RescueFile(_contents(archive, name), archive)


def _contents(archive: zipfile.ZipFile, name: str) -> Contents:
    lists = [member for member in archive.namelist() if LIST_NAME.fullmatch(member)]
    # With two phones' files in one zip, reading either alone would lose the other's surveys.
    if len(lists) != 1:
        raise TaramaError("not_a_rescue_file", file=name)
    try:
        with archive.open(lists[0]) as member:
            document = json.loads(member.read(MAX_LIST_BYTES))
        if (version := _Versioned.model_validate(document).format) > FORMAT:
            raise TaramaError("format_too_new", format=version)
        return Contents.model_validate(document)
    except (*ZIP_FAULTS, OSError) as error:
        raise TaramaError("not_a_rescue_file", file=name) from error
