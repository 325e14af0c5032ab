"""Use a second core: make the next batch while the caller stores this one."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

Source = TypeVar("Source")
Made = TypeVar("Made")


def made_ahead(make: Callable[[Source], Made], sources: Iterable[Source]) -> Iterator[Made]:
    """As `map`. `sources` is read in the caller's thread, so it may use the caller's transaction."""
    with ThreadPoolExecutor(1) as maker:
        under_way: list[Future[Made]] = []
        for source in sources:
            under_way.append(maker.submit(make, source))
            if len(under_way) > 1:
                yield under_way.pop(0).result()
        for last in under_way:
            yield last.result()
