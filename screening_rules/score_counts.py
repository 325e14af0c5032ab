"""How many buildings of each area have each score. Every figure of a ranking follows from these counts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from screening_rules.catalogue import BUILDING_TYPES
from screening_rules.result import STATUSES

Counts = NDArray[np.signedinteger[Any]]
_WIDEST_RANGE = 1000
_ROWS_AT_ONCE = 125_000  # Bounds the memory of the working arrays.


@dataclass(frozen=True)
class ScoreCounts:
    """The first axis is the areas, and then one more place for the buildings in none."""

    scores: Counts
    """Every score that occurs, ascending."""
    worst_by_type: Counts
    """By [area, type, score], of `pp`. The last type stands for any other, or none."""
    best_by_type: Counts
    """The same, of `pp_max`."""
    kinds: Counts
    """By [area, type, status]. The last status stands for none."""

    @cached_property
    def worst(self) -> Counts:
        return np.asarray(self.worst_by_type.sum(axis=1))

    @cached_property
    def best(self) -> Counts:
        return np.asarray(self.best_by_type.sum(axis=1))

    def of_type(self, building_type: str) -> "ScoreCounts":
        is_it = np.array([name == building_type for name in (*BUILDING_TYPES, None)])[:, None]
        return ScoreCounts(
            self.scores, self.worst_by_type * is_it, self.best_by_type * is_it, self.kinds * is_it
        )

    @property
    def lowest_quarter_limit(self) -> int | None:
        """The lowest score at or below which a quarter of all scored buildings lie."""
        running = self.worst.sum(axis=0).cumsum()
        return int(self.scores[(4 * running >= running[-1]).argmax()]) if running[-1] else None


def count_scores(rows: pl.DataFrame, area_ids: pl.Series) -> ScoreCounts:
    """`rows` has `area_id`, `type`, `status`, `pp` and `pp_max`; and `count`, unless each is one building."""
    pp = [rows[c] if rows[c].dtype.is_integer() else rows[c].cast(pl.Int64) for c in ("pp", "pp_max")]
    scores, score_place = _score_axis(pp)
    areas, types = len(area_ids) + 1, len(BUILDING_TYPES) + 1
    worst, best = np.zeros((2, areas, types, len(scores) + 1), np.int32)
    kinds = np.zeros((areas, types, len(STATUSES) + 1), np.int32)

    area, kind = place_in(rows["area_id"], area_ids), place_in(rows["type"], pl.Series(BUILDING_TYPES))
    inner = {
        "pp": score_place("pp"),
        "pp_max": score_place("pp_max"),
        "status": place_in(rows["status"], pl.Series(STATUSES)),
    }
    for part in rows.with_columns(pp).iter_slices(_ROWS_AT_ONCE):
        weights = part["count"].cast(pl.Int32).to_numpy() if "count" in part else np.int32(1)
        outer, *places = (column.to_numpy() for column in part.select(area * types + kind, **inner))
        for counts, place in zip((worst, best, kinds), places, strict=True):
            np.add.at(counts.reshape(-1), outer * np.intp(counts.shape[-1]) + place, weights)
    occurs = np.append(worst[..., :-1].any(axis=(0, 1)) | best[..., :-1].any(axis=(0, 1)), False)
    occurs[0] = True
    return ScoreCounts(scores[occurs[:-1]], worst[..., occurs], best[..., occurs], kinds)


def place_in(values: pl.Series, listed: pl.Series) -> pl.Expr:
    """Each value's place in `listed`. A blank or a stranger takes the place after the last."""
    column, own = pl.col(values.name), pl.Enum(listed.cast(pl.String))
    if values.dtype == own:
        return column.to_physical().cast(pl.Int32).fill_null(len(listed))
    if not isinstance(values.dtype, pl.Enum | pl.Categorical):
        return (
            column.cast(pl.String).cast(own, strict=False).to_physical().cast(pl.Int32).fill_null(len(listed))
        )
    codes = listed.cast(pl.String).cast(values.dtype, strict=False).to_physical().cast(pl.Int64)
    stranger = max(codes.drop_nulls().to_list(), default=-1) + 1
    places = np.full(stranger + 1, len(listed), np.int32)
    places[codes.drop_nulls().to_numpy()] = codes.is_not_null().arg_true().to_numpy()
    return pl.lit(pl.Series(values.name, places)).gather(
        column.to_physical().cast(pl.UInt32).fill_null(stranger).clip(upper_bound=stranger)
    )


def _score_axis(columns: list[pl.Series]) -> tuple[Counts, Callable[[str], pl.Expr]]:
    """Scores that hold all that occur, and a column's places among them. A blank comes after the last."""
    ends = [end for column in columns for end in (column.min(), column.max()) if isinstance(end, int)]
    lowest, beyond = min(ends, default=0), max(ends, default=0) + 1
    if beyond - lowest <= _WIDEST_RANGE:
        return np.arange(lowest, beyond), lambda name: pl.col(name).cast(pl.Int64).fill_null(beyond) - lowest
    # No edition gives such scores, but a caller's own table may.
    scores = pl.concat([column.unique().cast(pl.Int64) for column in columns]).drop_nulls().unique().sort()
    return scores.to_numpy(), lambda name: pl.lit(scores).search_sorted(
        pl.col(name).cast(pl.Int64).fill_null(beyond)
    )
