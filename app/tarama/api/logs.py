"""The server's log: one JSON object a line, on standard error. It holds no secret and nothing of a survey."""

import datetime as dt
import json
import logging
import random
import re
import time
import traceback
from typing import Any

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

log = logging.getLogger("tarama")
# As in nginx: the caller left before the answer began, as a browser does when its page changes.
CALLER_LEFT = 499
# A path's other parameters are left out: one may be a token.
_PLAIN_PARAMETER = re.compile(r"\d{1,10}|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


def log_config(level: str) -> dict[str, Any]:
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"json": {"()": JsonLines}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "json"}},
        "root": {"handlers": ["stderr"], "level": "ERROR" if level == "error" else "WARNING"},
        "loggers": {"tarama": {"level": level.upper()}},
    }


def event(name: str, level: int = logging.INFO, /, **fields: object) -> None:
    log.log(level, name, extra={"fields": fields})


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": dt.datetime.fromtimestamp(record.created, dt.UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "event": record.getMessage().strip(),
            "pid": record.process,
            **getattr(record, "fields", {}),
        }
        if record.exc_info and (error := record.exc_info[1]):
            line |= _described(error)
        return json.dumps(line, default=str)


def _described(error: BaseException) -> dict[str, object]:
    """Only the first line of its text: databases and Pydantic quote the offending values below that."""
    while isinstance(error, BaseExceptionGroup):
        error = error.exceptions[0]
    first_line = str(error).partition("\n")[0][:300]
    frames = traceback.extract_tb(error.__traceback__)
    return {
        "error": f"{type(error).__name__}: {first_line}",
        "traceback": [f"{frame.filename}:{frame.lineno} in {frame.name}" for frame in frames],
    }


class RequestLog:
    """One line a request, without its query, headers or body."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        started, request_id, status = time.perf_counter(), random.randbytes(8).hex(), CALLER_LEFT

        async def send_with_id(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                MutableHeaders(scope=message)["X-Request-Id"] = request_id
            await send(message)

        fault: dict[str, object] = {}
        try:
            await self.app(scope, receive, send_with_id)
        except Exception as error:
            fault = {"error": type(error).__name__}
            status = 500 if status == CALLER_LEFT else status
            raise
        finally:
            if refusal := scope.get("refusal"):
                # A refusal of what was sent may quote it. The server's own trouble does not.
                fault |= {"code": refusal.code} | ({"cause": refusal.message} if status >= 500 else {})
            is_failure = status >= 500 or "error" in fault
            if is_failure or scope["path"] != "/healthz":
                event(
                    "request",
                    logging.ERROR if is_failure else logging.INFO,
                    id=request_id,
                    client=(scope.get("client") or [None])[0],
                    method=scope["method"],
                    path=_safe_path(scope, status),
                    status=status,
                    ms=round((time.perf_counter() - started) * 1000),
                    **_who(scope),
                    **fault,
                )


def _who(scope: Scope) -> dict[str, int]:
    """By number: a name is personal data."""
    actor = scope.get("actor")
    numbers = {"user": actor.user_id, "phone": actor.phone_id} if actor else {}
    return {name: number for name, number in numbers.items() if number}


def _safe_path(scope: Scope, status: int) -> str | None:
    if "path_params" not in scope:
        # One of the web app's files, or an address of the caller's own making.
        return scope["path"] if status < 400 else None
    path: str = scope["path"]
    for name, value in scope["path_params"].items():
        if not _PLAIN_PARAMETER.fullmatch(str(value)):
            path = f"/{{{name}}}".join(path.rsplit(f"/{value}", 1))
    return path
