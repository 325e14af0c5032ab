"""A real `tarama serve` or `tarama demo` process on loopback."""

import atexit
import os
import re
import shlex
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

import httpx

from tests import warm_start
from tests.warm_start import WarmProcess

TARAMA = str(Path(sys.executable).with_name("tarama"))
ADMIN = {"username": "planner", "password": "a few words make a password"}


@cache
def warm_folder():
    """It holds the socket of a process that forks `tarama` on request, and a `tarama` that asks it to."""
    folder = Path(tempfile.mkdtemp(prefix="tarama-warm-"))
    atexit.register(shutil.rmtree, folder)
    with socket.create_server(str(folder / "socket"), family=socket.AF_UNIX) as listener:
        code = f"import tests.warm_start as w; w.fork_on_request({listener.fileno()})"
        parent = subprocess.Popen(
            [sys.executable, "-c", code],
            cwd=Path(__file__).parent.parent,
            env=os.environ | {"LC_ALL": "C.UTF-8"},
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            pass_fds=[listener.fileno()],
        )
    atexit.register(parent.communicate)
    command = shlex.join([sys.executable, "-IS", warm_start.__file__, str(folder / "socket")])
    # The language is chosen at import.
    script = f'#!/bin/sh\n[ "$LC_ALL" = C.UTF-8 ] || exec {shlex.quote(TARAMA)} "$@"\nexec {command} "$@"\n'
    (folder / "tarama").write_text(script)
    (folder / "tarama").chmod(0o700)
    return folder


class Server:
    def __init__(self, home, *arguments, program=None, environment=None, log=None):
        """With a `program` it starts cold, as a user's does. `log` is a file for its standard error."""
        self.home, self.arguments, self.program, self.log = home, arguments or ["serve"], program, log
        folders = {"TARAMA_HOME": str(home), "TARAMA_DEMO_HOME": f"{home}-demo"}
        quiet = {} if log else {"TARAMA_LOG_LEVEL": "warning"}
        self.environment = (environment or os.environ) | folders | quiet | {"LC_ALL": "C.UTF-8"}
        self.port = 0

    def start(self):
        """A second start takes the same port, as a restarted server would."""
        arguments, folder = [*self.arguments, "--port", str(self.port)], str(self.home.parent)
        reading, writing = os.pipe()
        errors = self.log.fileno() if self.log else 2
        if self.program:
            self.process = subprocess.Popen(
                [self.program, *arguments], env=self.environment, cwd=folder, stdout=writing, stderr=errors
            )
        else:
            address = str(warm_folder() / "socket")
            self.process = WarmProcess(address, arguments, self.environment, folder, [0, writing, errors])
        os.close(writing)
        self.output = os.fdopen(reading)
        self.url = self.read(r"https?://\S+")[0].rstrip("/")
        self.port = int(self.url.rpartition(":")[2])
        return self

    def read(self, pattern):
        """The next thing that the server prints which matches."""
        for line in self.output:
            if match := re.search(pattern, line):
                return match
        raise AssertionError(f"The server ended without printing {pattern}")

    def run(self, *arguments):
        """Another command, on this server's data."""
        program = self.program or warm_folder() / "tarama"
        subprocess.run([program, *arguments], env=self.environment, check=True, capture_output=True)

    def kill(self, how=signal.SIGKILL):
        """Returns its exit status, once it and its workers are gone."""
        self.process.send_signal(how)
        if not self.output.closed:
            with self.output:
                self.output.read()
        return self.process.wait()

    def first_run_link(self):
        return self.read(r"\S+#/setup\?token=\S+")[0]

    def client(self, path="", **options):
        options.setdefault("verify", False)  # Loading the trusted certificates takes long, for no TLS.
        return httpx.Client(base_url=f"{self.url}/api/v1{path}", trust_env=False, timeout=60, **options)

    def administrator(self, **options):
        """Make the administrator, and return a client that is signed in."""
        client = self.client(**options)
        token = self.first_run_link().partition("token=")[2]
        client.post("/setup", json=ADMIN | {"token": token}).raise_for_status()
        return client

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.kill()
