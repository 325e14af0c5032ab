"""Show the progress of long work on standard error. Short work shows none."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from tarama.cli.terminal import text
from tarama.core.progress import Stage, watching

QUIET_SECONDS = 2
LOG_SECONDS = 5


@contextmanager
def showing_progress() -> Iterator[None]:
    """One line that is rewritten on a terminal; in a log, a line every few seconds."""
    is_terminal, width = sys.stderr.isatty(), 0
    due = time.monotonic() + (QUIET_SECONDS if is_terminal else LOG_SECONDS)

    def show(stage: Stage, done: int, total: int | None) -> None:
        nonlocal due, width
        if time.monotonic() < due or not (is_terminal or done):
            return
        line = text(f"progress.{stage}") + (f" {done} / {total}" if total else f"… {done or ''}")
        if is_terminal:
            print(f"\r{line:{width}}", end="", file=sys.stderr, flush=True)
            width = len(line)
        else:
            print(line, file=sys.stderr)
            due = time.monotonic() + LOG_SECONDS

    try:
        with watching(show):
            yield
    finally:
        if width:
            print(f"\r{'':{width}}\r", end="", file=sys.stderr, flush=True)
