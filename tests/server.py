"""A real `tarama serve` or `tarama demo` process on loopback."""

import os
import re
import subprocess
import sys
from pathlib import Path

import httpx

TARAMA = str(Path(sys.executable).with_name("tarama"))
ADMIN = {"username": "planner", "password": "a few words make a password"}


class Server:
    def __init__(self, home, *arguments, program=TARAMA, environment=None):
        self.home, self.command = home, [program, *(arguments or ["serve"])]
        folders = {"TARAMA_HOME": str(home), "TARAMA_DEMO_HOME": f"{home}-demo"}
        self.environment = (environment or os.environ) | folders | {"LC_ALL": "C.UTF-8"}
        self.port = 0

    def start(self):
        """A second start takes the same port, as a restarted server would."""
        self.process = subprocess.Popen(
            [*self.command, "--port", str(self.port)],
            env=self.environment,
            cwd=self.home.parent,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.url = self.read(r"https?://\S+")[0].rstrip("/")
        self.port = int(self.url.rpartition(":")[2])
        return self

    def read(self, pattern):
        """The next thing that the server prints which matches."""
        for line in self.process.stdout:
            if match := re.search(pattern, line):
                return match
        raise AssertionError(f"The server ended without printing {pattern}")

    def run(self, *arguments):
        """Another command, on this server's data."""
        subprocess.run([self.command[0], *arguments], env=self.environment, check=True, capture_output=True)

    def kill(self):
        self.process.kill()
        self.process.communicate()

    def first_run_link(self):
        return self.read(r"\S+#/setup\?token=\S+")[0]

    def administrator(self, **options):
        """Make the administrator, and return a client that is signed in."""
        client = httpx.Client(base_url=f"{self.url}/api/v1", trust_env=False, timeout=60, **options)
        token = self.first_run_link().partition("token=")[2]
        client.post("/setup", json=ADMIN | {"token": token}).raise_for_status()
        return client

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.kill()
