"""A misspelt column would pass for the caller's own, and its answers for unknown."""

import warnings
from collections.abc import Collection
from difflib import get_close_matches
from functools import lru_cache

from screening_rules.catalogue import QUESTIONS
from screening_rules.result_columns import RESULT_COLUMNS

_SCORED = [
    column for column, question in QUESTIONS.items() if question.group in ("scored", "facade", "hazard")
]


def warn_of_misspellings(columns: Collection[object]) -> None:
    for column in columns:
        if isinstance(column, str) and (meant := _meant(column)) and meant not in columns:
            warnings.warn(f"{column!r} is not read. If it means {meant!r}, rename it.", stacklevel=3)


@lru_cache(maxsize=1024)
def _meant(column: str) -> str | None:
    if column in QUESTIONS or column in RESULT_COLUMNS:
        return None
    # "soft_story" is this close to "soft_storey", and "floor_area" is not to "floor_type".
    return next(iter(get_close_matches(column.strip().lower(), _SCORED, n=1, cutoff=0.85)), None)
