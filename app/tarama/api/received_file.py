"""A request's body as a file, for the readers."""

import tempfile
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from fastapi import Request

from tarama.core.errors import TaramaError
from tarama.core.file_names import plain_file_name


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
