"""How many buildings of each area have each score. Every figure of a ranking follows from these counts."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from screening_rules.catalogue import BUILDING_TYPES
from screening_rules.result import STATUSES

Counts = NDArray[np.int64]
_WIDEST_RANGE = 10_000
_ROWS_AT_ONCE = 250_000  # Bounds the memory of the working arrays.


@dataclass(frozen=True)
class ScoreCounts:
    """The first axis is the areas, and then one more place for the buildings in none."""

    scores: Counts
    """Every score that occurs, ascending."""
    worst: Counts
    """By [area, score], of `pp`."""
    best: Counts
    """The same, of `pp_max`."""
    kinds: Counts
    """By [area, type, status]. The last type and status stand for any other, or none."""
    worst_by_type: Counts
    """By [area, type, score]."""

    @property
    def lowest_quarter_limit(self) -> int | None:
        """The lowest score at or below which a quarter of all scored buildings lie."""
        running = self.worst.sum(axis=0).cumsum()
        return int(self.scores[(4 * running >= running[-1]).argmax()]) if running[-1] else None


def count_scores(rows: pl.DataFrame, area_ids: pl.Series) -> ScoreCounts:
    """`rows` has `area_id`, `type`, `status`, `pp` and `pp_max`; and `count`, unless each is one building."""
    pp = rows.select(
        pl.col(c) if rows[c].dtype.is_integer() else pl.col(c).cast(pl.Int64) for c in ("pp", "pp_max")
    )
    found = pl.concat([column.unique().cast(pl.Int64) for column in pp]).drop_nulls()
    scores = np.unique(found.to_numpy()) if len(found) else np.zeros(1, np.int64)
    areas, types = len(area_ids) + 1, len(BUILDING_TYPES) + 1
    by_type = np.zeros((areas, types, len(scores) + 1), np.int64)
    best = np.zeros((areas, len(scores) + 1), np.int64)
    kinds = np.zeros((areas, types, len(STATUSES) + 1), np.int64)

    for part in rows.with_columns(pp).iter_slices(_ROWS_AT_ONCE):
        weights = part["count"].cast(pl.Int64).to_numpy() if "count" in part else 1
        area = places_in(part["area_id"], area_ids).astype(np.int64)
        area_and_type = area * types + places_in(part["type"], pl.Series(BUILDING_TYPES))
        for counts, outer, inner in (
            (by_type, area_and_type, _score_places(part["pp"], scores)),
            (best, area, _score_places(part["pp_max"], scores)),
            (kinds, area_and_type, places_in(part["status"], pl.Series(STATUSES))),
        ):
            np.add.at(counts.reshape(-1), outer * counts.shape[-1] + inner, weights)
    return ScoreCounts(scores, by_type.sum(axis=1)[:, :-1], best[:, :-1], kinds, by_type[..., :-1])


def places_in(values: pl.Series, listed: pl.Series) -> NDArray[np.int32]:
    """Each value's place in `listed`. A blank or a stranger takes the place after the last."""
    if not isinstance(values.dtype, pl.Enum | pl.Categorical):
        values = values.cast(pl.String).cast(pl.Enum(listed.cast(pl.String)), strict=False)
    codes = listed.cast(pl.String).cast(values.dtype, strict=False).to_physical().cast(pl.Int64)
    stranger = max(codes.drop_nulls(), default=-1) + 1
    places = np.full(stranger + 1, len(listed), np.int32)
    places[codes.drop_nulls().to_numpy()] = codes.is_not_null().arg_true().to_numpy()
    return places.take(values.to_physical().cast(pl.UInt32).fill_null(stranger).to_numpy(), mode="clip")


def _score_places(column: pl.Series, scores: Counts) -> NDArray[np.int32]:
    """Each building's place among the scores that occur. One without a score comes after."""
    lowest, beyond = int(scores[0]), int(scores[-1]) + 1
    values = column.cast(pl.Int64).fill_null(beyond).to_numpy()
    if beyond - lowest > _WIDEST_RANGE:  # No edition gives such scores, but a caller's own table may.
        return scores.searchsorted(values).astype(np.int32)
    places = scores.searchsorted(np.arange(lowest, beyond + 1))
    return np.asarray(places.take(values - lowest), np.int32)
