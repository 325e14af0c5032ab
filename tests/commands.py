"""Run `tarama` as a user would, but in this process, which saves a second of imports each time."""

import csv
import io
from dataclasses import dataclass
from functools import cache

import pytest

from tarama.cli import main
from tarama.cli.main import run

main.get_command = cache(main.get_command)  # Typer would read every command's signature for each run.


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.out)))


@pytest.fixture
def tarama(capsys):
    def run_command(*arguments):
        with pytest.raises(SystemExit) as ending:
            run([str(argument) for argument in arguments])
        return Outcome(ending.value.code, *capsys.readouterr())

    return run_command
