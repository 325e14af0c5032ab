"""A real server with the city's boundaries and 200 enrolled phones."""

import os
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import httpx

from bench.phones import enrol_phones
from tests.server import TARAMA, Server

AREA_FIELDS = ("--id-field", "id", "--name-field", "name", "--district-field", "townId")


@dataclass(frozen=True)
class Installation:
    server: Any
    office: httpx.Client
    """The administrator, at the project's address."""
    tokens: list[str]


@contextmanager
def installation(
    home: Path, boundaries: Path, *options: str, environment: Mapping[str, str] | None = None
) -> Iterator[Installation]:
    """It logs every request, as a deployed server does."""
    settings = {name: value for name, value in os.environ.items() if not name.startswith("TARAMA_")}
    with home.with_suffix(".log").open("w") as log:
        server = Server(
            home, "serve", *options, program=TARAMA, environment=settings | dict(environment or {}), log=log
        )
        server.run("import", "areas", boundaries, *AREA_FIELDS)
        with (
            server,
            closing(server.administrator()) as admin,
            server.client("/projects/1", cookies=admin.cookies) as office,
        ):
            office.timeout = httpx.Timeout(600)
            yield Installation(server, office, enrol_phones(admin))
