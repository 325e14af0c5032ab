"""Phones that send one survey a request to a server on loopback. They cost little, to leave it the cores."""

import asyncio
import datetime as dt
import json
import re
import secrets
import time
import uuid
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import httpx
import polars as pl

PHONES = 200
_LENGTH = re.compile(rb"content-length: (\d+)", re.IGNORECASE)


@dataclass
class Sent:
    ids: list[str] = field(default_factory=list)
    """Those that got a receipt."""
    waits: list[float] = field(default_factory=list)
    failures: int = 0
    seconds: float = 0


def enrol_phones(admin: httpx.Client) -> list[str]:
    code = admin.post("/projects/1/enrolment-codes").json()["code"]
    replies = (admin.post("/phones", json={"code": code, "name": f"Ekip {n}"}) for n in range(PHONES))
    return [reply.raise_for_status().json()["token"] for reply in replies]


def request_bodies(surveys: Path) -> list[bytes]:
    """Each row as a phone would send it."""
    now = dt.datetime.now(dt.UTC)
    times = {"started_at": (now - dt.timedelta(minutes=3)).isoformat(), "saved_at": now.isoformat()}
    bodies = []
    for row in pl.read_csv(surveys).drop("ref").iter_rows(named=True):
        key = str(uuid.uuid4())
        revision = {
            "format": 1,
            "survey_id": key,
            "id": key,
            "answers": {column: value for column, value in row.items() if value is not None},
            "capture": times | {"position_source": "gps", "accuracy_m": 6},
            "photos": [secrets.token_hex(32)],
        }
        bodies.append(json.dumps({"sent_at": now.isoformat(), "revisions": [revision]}).encode())
    return bodies


def send_all(
    port: int,
    tokens: Sequence[str],
    bodies: Iterator[bytes],
    pause: float = 0,
    is_over: Callable[[], bool] = lambda: False,
) -> Sent:
    """Each phone waits for its receipt, and then for `pause` seconds. It ends when the bodies do."""
    sent = Sent()

    async def rest(seconds: float) -> None:
        until = time.perf_counter() + seconds
        while (left := until - time.perf_counter()) > 0 and not is_over():
            await asyncio.sleep(min(left, 1))

    async def phone(place: int, token: str) -> None:
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        head = (
            f"POST /api/v1/projects/1/sync HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer {token}\r\n"
            "Content-Type: application/json\r\nContent-Length: %d\r\n\r\n"
        ).encode()
        await rest(pause * place / len(tokens))
        while not is_over() and (body := next(bodies, None)):
            started = time.perf_counter()
            writer.write(head % len(body) + body)
            (length,) = _LENGTH.findall(await reader.readuntil(b"\r\n\r\n"))
            reply = json.loads(await reader.readexactly(int(length)))
            sent.waits.append(time.perf_counter() - started)
            if receipt := reply.get("answers", [{}])[0].get("receipt"):
                sent.ids.append(receipt["survey_id"])
            else:
                sent.failures += 1
            await rest(pause)
        writer.close()

    async def all_phones() -> None:
        await asyncio.gather(*(phone(place, token) for place, token in enumerate(tokens)))

    started = time.perf_counter()
    asyncio.run(all_phones())
    sent.seconds = time.perf_counter() - started
    return sent


@contextmanager
def sending_meanwhile(
    port: int, tokens: Sequence[str], bodies: Iterator[bytes], pause: float
) -> Iterator[Sent]:
    """The result is filled in when the block ends."""
    result, is_over = Sent(), False
    with ThreadPoolExecutor(1) as pool:
        sending = pool.submit(send_all, port, tokens, bodies, pause, lambda: is_over)
        try:
            yield result
        finally:
            is_over = True
        vars(result).update(vars(sending.result()))
