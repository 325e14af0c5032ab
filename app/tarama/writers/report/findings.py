"""Everything that a report rests on, from one moment of a project."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import polars as pl

from tarama.geo.area import Area
from tarama.writers.ranking import Ranking
from tarama.writers.ranking_words import Row, distinctions
from tarama.writers.typesetting import shortened


@dataclass(frozen=True)
class Quality:
    """Counts of the chosen buildings."""

    reasons: dict[str, int]
    hazard_sources: dict[str, int]
    notes: dict[str, int]
    reviews: dict[str, int]
    days: tuple[dt.date, dt.date] | None
    """Of the first survey and the last."""
    uncounted: int
    """The whole project's rejected surveys, and further surveys of one building."""


@dataclass(frozen=True)
class Findings:
    ranking: Ranking
    top: int
    """How many first places the report asks about."""
    areas: Sequence[Area]
    defects: pl.DataFrame
    defects_overall: pl.DataFrame
    if_fixed: tuple[str, Ranking] | None
    """The dearest defect, and the ranking without it."""
    editions: tuple[Ranking, Ranking]
    """This edition's ranking and the other's, of the buildings that both score."""
    quality: Quality

    @cached_property
    def ranked(self) -> list[Row]:
        return list(self.ranking.ranked.iter_rows(named=True))

    @property
    def leading(self) -> list[Row]:
        """Those shown one by one: the first `top`, but enough to compare, and no more than a page holds."""
        return self.ranked[: min(max(self.top, 6), 10)]

    @cached_property
    def names(self) -> dict[str, str]:
        apart = distinctions(self.ranking)
        return {
            area_id: shortened(name, 44) + (f" ({shortened(apart[area_id], 40)})" if area_id in apart else "")
            for area_id, name in self.ranking.table.select("area_id", "name").iter_rows()
        }
