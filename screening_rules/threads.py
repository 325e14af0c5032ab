"""Share column-wise work among the cores. Polars, NumPy and GEOS all let go of Python's lock."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

# Each thread holds its own working copies, so more would cost memory.
THREADS = min(os.cpu_count() or 1, 4)
# With fewer rows, handing the work over takes longer than doing it.
MANY_ROWS = 50_000


def in_threads(
    work: Callable[[Item], Result], items: Iterable[Item], rows: int | None = None, threads: int = THREADS
) -> Iterator[Result]:
    """`map`, in order, which takes only a few items ahead. `rows` is the size of the work, if it is known."""
    if rows is not None and rows < MANY_ROWS:
        yield from map(work, items)
        return
    with ThreadPoolExecutor(threads) as pool:
        started: deque[Future[Result]] = deque()
        for item in items:
            started.append(pool.submit(work, item))
            if len(started) > threads:
                yield started.popleft().result()
        while started:
            yield started.popleft().result()
