"""Which buildings a list, a ranking, an export or a GIS asks for."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import polars as pl

from tarama.core.bbox import Box
from tarama.core.errors import TaramaError


@dataclass(frozen=True)
class BuildingFilter:
    type: str | None = None
    area_id: str | None = None
    area_ids: Sequence[str] = ()
    statuses: Sequence[str] = ()
    min_storeys: int | None = None
    max_storeys: int | None = None
    since: dt.date | None = None
    until: dt.date | None = None
    boxes: Sequence[Box] = ()
    """A building must lie in one of them."""
    keeps_unknown: bool = False
    """Whether a building passes a filter of place, date, use, age or storeys when it lacks that value."""
    after_revision: int = 0
    min_age: int | None = None
    max_age: int | None = None
    uses: Sequence[str] = ()
    reviews: Sequence[str] = ()
    hexagon: str | None = None
    is_counted: bool | None = None

    def check(self) -> None:
        for low, high in self._ranges().values():
            if low is not None and high is not None and low > high:
                raise TaramaError("range_reversed", low=low, high=high)

    def _ranges(self) -> dict[str, tuple[Any, Any]]:
        return {
            "storeys": (self.min_storeys, self.max_storeys),
            "age": (self.min_age, self.max_age),
            "surveyed_on": (self.since, self.until),
        }

    def tests(self) -> list[pl.Expr]:
        """On the columns of tarama.store.score_index."""
        equal = {"type": self.type, "area_id": self.area_id, "hexagon": self.hexagon}
        listed = {"status": self.statuses, "state": self.reviews}
        strict = [pl.col(name) == value for name, value in equal.items() if value]
        strict += [pl.col(name).is_in(list(values)) for name, values in listed.items() if values]
        if self.is_counted is not None:
            strict.append(pl.col("is_counted") == self.is_counted)
        if self.after_revision:
            strict.append(pl.col("revision_number") > self.after_revision)

        lon, lat = pl.col("lon"), pl.col("lat")
        tests: list[tuple[pl.Expr, pl.Expr]] = []
        if self.area_ids:
            tests.append((lon, pl.col("area_id").is_in(list(self.area_ids))))
        if self.boxes:
            inside = (lon.is_between(w, e) & lat.is_between(s, n) for w, s, e, n in self.boxes)
            tests.append((lon, pl.any_horizontal(inside)))
        if self.uses:
            tests.append((pl.col("use"), pl.col("use").is_in(list(self.uses))))
        for name, (low, high) in self._ranges().items():
            value = pl.col(name)
            if low is not None:
                tests.append((value, value >= low))
            if high is not None:
                tests.append((value, value <= high))
        return strict + [test | value.is_null() if self.keeps_unknown else test for value, test in tests]


EVERY_BUILDING = BuildingFilter()
