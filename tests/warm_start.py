"""Start `tarama` as a process of its own in milliseconds, by forking one that has done the imports.

Run as a script with arguments, this file stands in for the command. It imports little for that reason.
"""

import json
import os
import socket
import sys

HEAVY = (
    "tarama.api.app",
    "tarama.api.listener",
    "tarama.jobs.demo",
    "alembic.command",
    "sqlalchemy.dialects.postgresql.psycopg",
    "tarama.store.postgresql",
    "geopandas",
    "pyogrio",
)


class WarmProcess:
    def __init__(self, address, arguments, environment, folder, descriptors):
        """`descriptors` become its standard input, output and error."""
        with socket.socket(socket.AF_UNIX) as connection:
            connection.connect(address)
            socket.send_fds(connection, [b"!"], descriptors)
            connection.sendall(json.dumps([arguments, environment, folder]).encode() + b"\n")
            self._replies = connection.makefile()
        self.pid, self.returncode = int(self._replies.readline()), None

    def send_signal(self, number):
        if self.returncode is None:
            try:  # noqa: SIM105
                os.kill(self.pid, number)
            except ProcessLookupError:
                pass

    def wait(self):
        """A process that a signal ends says nothing, and gets -1."""
        if self.returncode is None:
            with self._replies:
                self.returncode = int(self._replies.read() or -1)
        return self.returncode


def fork_on_request(descriptor):
    """Until standard input closes, which it does when the tests end in any way."""
    import gc
    import importlib
    import select
    import signal

    for module in ("tarama.cli.main", *HEAVY):
        importlib.import_module(module)
    _prepare_routes()
    gc.freeze()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    with socket.socket(fileno=descriptor) as listener:
        while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
            with listener.accept()[0] as connection:
                if os.fork() == 0:
                    listener.close()
                    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
                    _become_tarama(connection)


def _prepare_routes():
    """Building them takes longer than all the rest of a start. Each fork has its own copy."""
    import sqlalchemy.orm

    import tarama.api.app

    api = tarama.api.app.create_api()
    for route in api.routes:  # FastAPI finishes a router when it is first asked for a match.
        route.matches({"type": "http", "method": "GET", "path": "/api/v1/", "headers": []})
    tarama.api.app.create_api = lambda: api
    sqlalchemy.orm.configure_mappers()


def _become_tarama(connection):
    import traceback

    from tarama.cli.main import run

    code = 1
    try:
        for standard, descriptor in enumerate(socket.recv_fds(connection, 1, 3)[1]):
            os.dup2(descriptor, standard)
            os.close(descriptor)
        sys.stdout = os.fdopen(1, "w", encoding="utf-8")
        sys.stderr = os.fdopen(2, "w", buffering=1, encoding="utf-8", errors="backslashreplace")
        arguments, environment, folder = json.loads(connection.makefile().readline())
        os.environ.clear()
        os.environ.update(environment)
        os.chdir(folder)
        connection.sendall(f"{os.getpid()}\n".encode())
        run(arguments)
    except SystemExit as ending:
        code = ending.code or 0
    except BaseException:
        traceback.print_exc()
    finally:
        try:
            sys.stdout.flush()
            connection.sendall(f"{code}\n".encode())
        finally:
            os._exit(0)


if __name__ == "__main__":
    sys.exit(WarmProcess(sys.argv[1], sys.argv[2:], dict(os.environ), os.getcwd(), [0, 1, 2]).wait())  # noqa: PTH109
