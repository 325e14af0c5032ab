"""How many buildings of each area have each score. Every figure of a ranking follows from these counts."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from screening_rules.catalogue import BUILDING_TYPES
from screening_rules.result import STATUSES

Counts = NDArray[np.int64]
_WIDEST_RANGE = 10_000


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
    weights = rows["count"].to_numpy() if "count" in rows else None
    areas, types, statuses = len(area_ids) + 1, len(BUILDING_TYPES) + 1, len(STATUSES) + 1

    def tallied(outer: Counts, inner: NDArray[np.int32], *shape: int) -> Counts:
        counts = np.bincount(outer * shape[-1] + inner, weights, int(np.prod(shape)))
        return counts.astype(np.int64, copy=False).reshape(shape)

    area = places_in(rows["area_id"], area_ids).astype(np.int64)
    area_and_type = area * types + places_in(rows["type"], pl.Series(BUILDING_TYPES))
    scores, worst, best = _score_places(rows["pp"], rows["pp_max"])
    by_type = tallied(area_and_type, worst, areas, types, len(scores) + 1)[..., :-1]
    return ScoreCounts(
        scores=scores,
        worst=by_type.sum(axis=1),
        best=tallied(area, best, areas, len(scores) + 1)[:, :-1],
        kinds=tallied(area_and_type, places_in(rows["status"], pl.Series(STATUSES)), areas, types, statuses),
        worst_by_type=by_type,
    )


def places_in(values: pl.Series, listed: pl.Series) -> NDArray[np.int32]:
    """Each value's place in `listed`. A blank or a stranger takes the place after the last."""
    if not isinstance(values.dtype, pl.Enum | pl.Categorical):
        values = values.cast(pl.String).cast(pl.Enum(listed.cast(pl.String)), strict=False)
    codes = listed.cast(pl.String).cast(values.dtype, strict=False).to_physical().cast(pl.Int64)
    stranger = max(codes.drop_nulls(), default=-1) + 1
    places = np.full(stranger + 1, len(listed), np.int32)
    places[codes.drop_nulls().to_numpy()] = codes.is_not_null().arg_true().to_numpy()
    return places.take(values.to_physical().cast(pl.UInt32).fill_null(stranger).to_numpy(), mode="clip")


def _score_places(pp: pl.Series, pp_max: pl.Series) -> tuple[Counts, NDArray[np.int32], NDArray[np.int32]]:
    """The scores that occur, and each building's place among them. One without a score comes after."""
    pp, pp_max = (column if column.dtype.is_integer() else column.cast(pl.Int64) for column in (pp, pp_max))
    found = pl.concat([column.unique().cast(pl.Int64) for column in (pp, pp_max)]).drop_nulls()
    scores = np.unique(found.to_numpy()) if len(found) else np.zeros(1, np.int64)
    lowest, beyond = int(scores[0]), int(scores[-1]) + 1
    worst, best = (column.cast(pl.Int64).fill_null(beyond).to_numpy() for column in (pp, pp_max))
    if beyond - lowest > _WIDEST_RANGE:  # No edition gives such scores, but a caller's own table may.
        return scores, scores.searchsorted(worst).astype(np.int32), scores.searchsorted(best).astype(np.int32)
    places = scores.searchsorted(np.arange(lowest, beyond + 1)).astype(np.int32)
    return scores, places.take(worst - lowest), places.take(best - lowest)
