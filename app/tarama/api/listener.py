"""Run the server. Its port is bound first, so a taken one is a clear error and the printed one is real."""

import logging
import multiprocessing
import signal
import socket
import sys
import threading
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path

import uvicorn
from starlette.types import ASGIApp
from uvicorn.config import STARTUP_FAILURE
from uvicorn.supervisors import Multiprocess

from tarama.api.logs import event, log_config
from tarama.core.errors import TaramaError

SHUTDOWN_SECONDS = 10
# Longer than a proxy keeps an idle connection (two minutes in Caddy), or it may send into a closing one.
KEEP_ALIVE_SECONDS = 130
# A worker that is deep in a large import cannot answer its supervisor for a while.
WORKER_SILENCE_SECONDS = 120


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


def run_server(
    make_app: Callable[[], ASGIApp],
    listener: socket.socket,
    certificate: Path | None = None,
    *,
    workers: int = 1,
    log_level: str | None = None,
) -> None:
    """Returns after SIGTERM or Ctrl+C, once the requests under way have ended.

    Each worker calls `make_app`, which must then be picklable.
    """
    config = uvicorn.Config(
        make_app if workers == 1 else partial(_start_worker, make_app),
        factory=True,
        workers=workers,
        log_config=log_config(log_level or ("warning" if sys.stderr.isatty() else "info")),
        access_log=False,
        server_header=False,
        ssl_certfile=certificate,
        timeout_graceful_shutdown=SHUTDOWN_SECONDS,
        timeout_keep_alive=KEEP_ALIVE_SECONDS,
        timeout_worker_healthcheck=WORKER_SILENCE_SECONDS,
    )
    event("started", address=address_of(listener), workers=workers, release=version("sokak-tarama"))
    if workers == 1:
        server = uvicorn.Server(config)
        # Uvicorn raises the signal again when it has stopped, which would end the process uncleanly.
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, lambda *_: setattr(server, "should_exit", True))
        server.run([listener])
    else:
        supervisor = Multiprocess(config, [listener])
        supervisor.run()
        if any(worker.exitcode == STARTUP_FAILURE for worker in supervisor.processes):
            raise TaramaError("worker_failed")
    event("stopped")


def _start_worker(make_app: Callable[[], ASGIApp]) -> ASGIApp:
    def follow_parent() -> None:
        """Or the workers of a killed server would keep its port from the next one."""
        if parent := multiprocessing.parent_process():
            parent.join()
            signal.raise_signal(signal.SIGTERM)

    threading.Thread(target=follow_parent, daemon=True).start()
    try:
        return make_app()
    except TaramaError as error:
        event("worker_failed", logging.ERROR, code=error.code, cause=str(error))
        sys.exit(STARTUP_FAILURE)
