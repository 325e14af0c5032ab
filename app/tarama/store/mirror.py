"""A copy in memory of one query on a project's surveys, which follows the log of changes."""

import threading
from collections import deque
from collections.abc import Callable, Collection

import numpy as np
import polars as pl
from sqlmodel import Session

from tarama.store.score_log import NUMBER, changes_from, latest_change

KEY = "survey_number"
Read = Callable[[Session, int, Collection[int] | None], pl.DataFrame]
"""The rows of some surveys of a project, or with None of all, in the order of KEY."""

MOST_PATCHED = 200_000
_REMEMBERED_CHANGES = 500
_MOST_CHUNKS = 64
# Changed rows further apart than this are patched separately, and the rows between are not copied.
_GAP = 20_000


class Mirror:
    def __init__(self, read: Read, project_id: int) -> None:
        self._read, self._project_id, self._lock = read, project_id, threading.Lock()
        self._rows, self._basis = pl.DataFrame(), ""
        self._followed: deque[tuple[int, str, bytes]] = deque(maxlen=_REMEMBERED_CHANGES)

    def rows(self, session: Session) -> pl.DataFrame:
        """Exactly what the session would read, even if others have shown this mirror a later state."""
        latest = latest_change(session, self._project_id)
        if latest is None:
            return self._read(session, self._project_id, None)
        number, token, basis = latest
        with self._lock:
            followed = list(self._followed) if basis == self._basis else []
            marks = [entry[:2] for entry in followed]
            if (number, token) in marks:
                later = _numbers(followed[marks.index((number, token)) + 1 :])
                return self._patched(session, later) if len(later) else self._rows
            entries = changes_from(session, self._project_id, marks[-1][0]) if marks else []
            if (
                entries
                and entries[0][:2] == marks[-1]
                and len(changed := _numbers(entries[1:])) <= MOST_PATCHED
            ):
                self._rows = self._patched(session, changed)
                self._followed.extend(entries[1:])
            else:
                self._rows, self._basis = pl.DataFrame(), ""  # Frees the old rows first.
                self._rows, self._basis = self._read(session, self._project_id, None), basis
                self._followed.clear()
                self._followed.append((number, token, b""))
            return self._rows

    def _patched(self, session: Session, changed: np.ndarray) -> pl.DataFrame:
        old, fresh = self._rows, self._read(session, self._project_id, changed.tolist())
        places = old[KEY].search_sorted(pl.Series(changed)).to_numpy().astype(np.int64)
        cuts = np.flatnonzero(np.diff(places) > _GAP) + 1
        pieces, done = [], 0
        for numbers, at in zip(np.split(changed, cuts), np.split(places, cuts), strict=True):
            start, end = int(at[0]), int(at[-1]) + 1
            kept = old[start:end].filter(~pl.col(KEY).is_in(pl.Series(numbers).implode()))
            new = fresh.filter(pl.col(KEY).is_between(int(numbers[0]), int(numbers[-1])))
            pieces += [old[done:start], pl.concat([kept, new]).sort(KEY)]
            done = end
        patched = pl.concat([*pieces, old[done:]], rechunk=False)
        return patched.rechunk() if patched.n_chunks() > _MOST_CHUNKS else patched


def _numbers(entries: list[tuple[int, str, bytes]]) -> np.ndarray:
    return np.unique(np.frombuffer(b"".join(surveys for _, _, surveys in entries), NUMBER))
