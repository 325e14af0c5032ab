"""Serve requests that arrive together with one call to the database, and so with one commit."""

import asyncio
from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar

from fastapi import Request
from fastapi.concurrency import run_in_threadpool

from tarama.store.database import Database

Asked = TypeVar("Asked")
Given = TypeVar("Given")
Work = Callable[[Database, Sequence[Asked]], Sequence[Given | Exception]]
"""It gives one outcome for each item, in order."""

MOST_TOGETHER = 200


async def gathered(request: Request, work: "Work[Asked, Given]", item: Asked) -> Given:
    """Nobody waits for company: a group is whatever came while the one before it was being served."""
    state = request.app.state
    queue: _Queue[Asked, Given] = state.queues.setdefault(work, _Queue(work))
    return await queue.outcome(state, item)


class _Queue(Generic[Asked, Given]):
    def __init__(self, work: "Work[Asked, Given]") -> None:
        self._work = work
        self._waiting: list[tuple[Asked, asyncio.Future[Given]]] = []
        self._serving: asyncio.Task[None] | None = None

    def outcome(self, state: Any, item: Asked) -> asyncio.Future[Given]:
        future: asyncio.Future[Given] = asyncio.get_running_loop().create_future()
        self._waiting.append((item, future))
        if self._serving is None or self._serving.done():
            self._serving = asyncio.create_task(self._serve(state))
        return future

    async def _serve(self, state: Any) -> None:
        while group := self._waiting[:MOST_TOGETHER]:
            del self._waiting[: len(group)]
            try:
                outcomes = await run_in_threadpool(self._work, state.database, [item for item, _ in group])
            except Exception as error:
                outcomes = [error] * len(group)
            for (_, future), outcome in zip(group, outcomes, strict=True):
                if future.cancelled():
                    continue
                if isinstance(outcome, Exception):
                    future.set_exception(outcome)
                else:
                    future.set_result(outcome)
