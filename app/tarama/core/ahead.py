"""Use a second core: make the next batch while the caller stores this one."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from screening_rules.threads import in_threads

Source = TypeVar("Source")
Made = TypeVar("Made")


def made_ahead(make: Callable[[Source], Made], sources: Iterable[Source]) -> Iterator[Made]:
    """As `map`. `sources` is read in the caller's thread, so it may use the caller's transaction."""
    return in_threads(make, sources, threads=1)
