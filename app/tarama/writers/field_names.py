"""Fit columns to a format whose field names ignore case, and may be short."""

import itertools
from collections.abc import Collection, Mapping, Sequence

from screening_rules.catalogue import QUESTIONS
from screening_rules.ranking import RANKING_COLUMNS
from tarama.core.export_columns import ADDED_COLUMNS
from tarama.core.messages import listing
from tarama.writers.formats import Target

OUR_COLUMNS = {*QUESTIONS, *ADDED_COLUMNS, *RANKING_COLUMNS}


def cut(text: str, most_bytes: int) -> str:
    """Never in the middle of a letter."""
    return text.encode()[:most_bytes].decode(errors="ignore")


def free_name(wanted: str, taken: Collection[str], most_bytes: int = 1000) -> str:
    lowered = {name.lower() for name in taken}
    endings = itertools.chain([""], (f"_{number}" for number in itertools.count(2)))
    names = (cut(wanted, most_bytes - len(ending)) + ending for ending in endings)
    return next(name for name in names if name.lower() not in lowered)


def distinct_names(columns: Sequence[str], target: Target) -> list[str]:
    """Our columns keep their names, so a user's `PP` gives way to `pp`."""
    names = {column: column for column in columns if column in OUR_COLUMNS}
    for column in columns:
        if column not in names:
            names[column] = free_name(column, names.values())
    tell_renamed(names, target)
    return [names[column] for column in columns]


def tell_renamed(names: Mapping[str, str], target: Target) -> None:
    if changes := [
        f"{c[:40]} → {name[:40]}" for c, name in names.items() if c != name and c not in OUR_COLUMNS
    ]:
        target.notice("notice.columns_renamed_for_format", columns=listing(changes))
