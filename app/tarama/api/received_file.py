"""A request's body as a file, for the readers."""

import re
import tempfile
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from fastapi import Request

from tarama.core.errors import TaramaError

LONGEST_NAME = 60


def plain_file_name(name: str) -> str:
    return re.sub(r"[^\w .()-]", "_", name)[-LONGEST_NAME:].strip(". ") or "file"


@asynccontextmanager
async def received_file(request: Request, name: str) -> AsyncIterator[Path]:
    """The file keeps the user's name, since its format follows the extension and messages quote it."""
    with tempfile.TemporaryDirectory(prefix="tarama-") as folder:
        path = Path(folder, plain_file_name(name))
        try:
            with path.open("wb") as file:
                async for chunk in request.stream():
                    file.write(chunk)
        except OSError as error:
            raise TaramaError("disk_full", cause=error.strerror) from error
        yield path
