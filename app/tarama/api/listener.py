"""Bind a port first, so that a taken one is a clear error and the printed address is the real one."""

import socket
from pathlib import Path

import uvicorn
from fastapi import FastAPI

from tarama.core.errors import TaramaError

SHUTDOWN_SECONDS = 10


def listen(host: str, port: int, *, or_any_port: bool = False) -> socket.socket:
    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except (OSError, TypeError) as error:
        if or_any_port:
            return listen(host, 0)
        raise TaramaError(
            "cannot_listen", host=host, port=port, cause=str(error).split(" (while")[0]
        ) from error
    # asyncio only does this for sockets of its own making; without it a small reply waits 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def address_of(listener: socket.socket, scheme: str = "http", host: str | None = None) -> str:
    host, port = host or listener.getsockname()[0], listener.getsockname()[1]
    name = "localhost" if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    return f"{scheme}://{name}:{port}/"


def run_server(app: FastAPI, listener: socket.socket, certificate: Path | None = None) -> None:
    config = uvicorn.Config(
        app,
        log_level="warning",
        server_header=False,
        ssl_certfile=certificate,
        timeout_graceful_shutdown=SHUTDOWN_SECONDS,
    )
    uvicorn.Server(config).run([listener])
