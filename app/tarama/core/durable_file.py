"""Put a file on disk so that it survives a power cut whole, or is not there."""

import errno
import os
import secrets
from collections.abc import Iterable
from pathlib import Path

from tarama.core.errors import TaramaError


def write_durably(path: Path, chunks: Iterable[bytes], *, outside_home: bool = False) -> None:
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        new_folders = [folder for folder in path.parents if not folder.exists()]
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
                file.writelines(chunks)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
        for entry in (path, *new_folders):
            _sync_folder(entry.parent)
    except OSError as error:
        if outside_home:
            raise TaramaError("cannot_write", file=path, cause=error.strerror) from error
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise TaramaError("disk_full") from error
        raise TaramaError("storage_unusable", cause=error.strerror) from error


def _sync_folder(folder: Path) -> None:
    if os.name == "posix":  # Windows cannot open a folder, and needs no such step.
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
