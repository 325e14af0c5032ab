"""Long work says how far it has come. Whoever started it chooses whether, and where, that is shown."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, TypeVar

Item = TypeVar("Item")
Stage = Literal["reading", "checking", "matching", "storing", "scoring"]
Watcher = Callable[[Stage, int, int | None], None]
"""Takes the stage, the rows done, and the rows in all if that is known."""

STEP = 5000
_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watching(watcher: Watcher) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def report(stage: Stage, done: int = 0, total: int | None = None) -> None:
    if watcher := _watcher.get():
        watcher(stage, done, total)


def counted(items: Iterable[Item], stage: Stage, total: int) -> Iterator[Item]:
    for done, item in enumerate(items):
        if done % STEP == 0:
            report(stage, done, total)
        yield item
