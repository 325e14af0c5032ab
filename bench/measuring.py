"""Measure a command as a whole process, and print the results as a Markdown table."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass

TARAMA = (sys.executable, "-c", "from tarama.cli.main import run; run()")
ANALYST = (sys.executable, "-m", "bench.analyst")
# A child's peak memory starts at its parent's. So a small process starts the command, and reports on it.
_STARTER = """
import os, sys, time
started = time.perf_counter()
_, status, used = os.wait4(os.posix_spawnp(sys.argv[2], sys.argv[2:], os.environ), 0)
figures = time.perf_counter() - started, used.ru_utime + used.ru_stime, used.ru_maxrss
os.write(int(sys.argv[1]), " ".join(map(str, figures)).encode())
sys.exit(os.waitstatus_to_exitcode(status))
"""
_PEAK_UNIT = 1 if sys.platform == "darwin" else 1024


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float
    """The peak of resident memory."""

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s ({self.cpu_seconds:.2f} s of CPU), {self.megabytes:,.0f} MB"


def measure(*command: str | os.PathLike[str], env: Mapping[str, str] | None = None) -> Cost:
    """`env` is added to this process's. What the command says is shown only if it fails."""
    with tempfile.TemporaryFile() as figures:
        done = subprocess.run(
            [sys.executable, "-S", "-c", _STARTER, str(figures.fileno()), *command],
            env={**os.environ, **(env or {})},
            pass_fds=[figures.fileno()],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )
        if done.returncode:
            raise RuntimeError(f"{command} failed:\n{done.stderr.decode(errors='replace')}")
        figures.seek(0)
        seconds, cpu_seconds, peak = map(float, figures.read().split())
    return Cost(seconds, cpu_seconds, peak * _PEAK_UNIT / 2**20)


def median_cost(costs: list[Cost]) -> Cost:
    """The run that took the middle time."""
    return sorted(costs, key=lambda cost: cost.seconds)[len(costs) // 2]


def print_head() -> None:
    print("| Measure | Result | Target | |\n|---|---|---|---|", flush=True)


def print_row(name: str, result: object, target: str = "", is_met: bool | None = None) -> None:
    verdict = "" if is_met is None else "met" if is_met else "missed"
    print(f"| {name} | {result} | {target} | {verdict} |", flush=True)
