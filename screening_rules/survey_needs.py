"""Which areas' place among the first few is unsettled, and about how many more surveys would settle it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import polars as pl

from screening_rules.intervals import Measure, priority_sign

USUAL_TOP = 10
# Past this many times the surveys that an area has, its true score is as good as on the line.
MOST_GROWTH = 20

Cause = Literal["sample", "too_few", "unknowns", "too_close", "others"]


@dataclass(frozen=True)
class Need:
    area_id: str
    cause: Cause
    """`sample`: more surveys would settle it. `too_few`: it has no rank yet. `unknowns`: its unknown answers
    alone reach across the line. `too_close`: it stands on the line. `others`: it waits for other areas."""
    surveys: int
    """0 where more surveys there would not settle it."""


def usual_top(ranked_areas: int) -> int:
    """Asking for the first ten of twelve says little."""
    return max(1, min(USUAL_TOP, ranked_areas // 3))


def survey_needs(ranking: pl.DataFrame, top: int, min_buildings: int, rank_by: Measure) -> list[Need]:
    """In the order of `ranking`, which is what `rank_counts` gives."""
    sign = priority_sign(rank_by)
    values = ranking.filter(pl.col("rank").is_not_null())["value"]
    needs = []
    for area in ranking.iter_rows(named=True):
        if area["rank"] is None:
            if surveys := _surveys_for(area, min_buildings):
                needs.append(Need(area["area_id"], "too_few", surveys))
        elif area["rank_best"] <= top < area["rank_worst"]:
            needs.append(_need(area, (values[top - 1] + values[top]) / 2, sign))
    return needs


def _need(area: Mapping[str, Any], line: float, sign: int) -> Need:
    """The end of the interval that faces the line must stop short of it."""
    area_id, n, population = area["area_id"], area["buildings"], area["building_count"]
    worst, best = area["value"], area["value_best"]
    first, last = (area["value_low"], area["value_high"])[::sign]
    start, end = (best, last) if sign * worst < sign * line else (worst, first)
    if worst == line:
        return Need(area_id, "too_close", 0)
    if sign * worst < sign * line <= sign * best:
        return Need(area_id, "unknowns", 0)
    if end is None:  # Too few for any interval, so there is no spread to go by.
        wanted = 2 * n
    elif abs(end - start) < abs(line - start):
        return Need(area_id, "others", 0)
    else:
        # Sampling error goes with the square root of 1/n − 1/N.
        census = 1 / population if population and population >= n else 0
        shrink = (line - start) / (end - start)
        wanted = max(n + 1, math.ceil(1 / (shrink**2 * (1 / n - census) + census)))
        if not census and wanted > MOST_GROWTH * n:
            return Need(area_id, "too_close", 0)
    surveys = _surveys_for(area, wanted)
    return Need(area_id, "sample" if surveys else "too_close", surveys)


def _surveys_for(area: Mapping[str, Any], scored: int) -> int:
    """Some buildings get no score or miss the filter, as they have so far. None can be surveyed twice."""
    n, surveyed, population = area["buildings"], area["surveyed"], area["building_count"]
    surveys: int = -((n - scored) * surveyed // n) if n else scored
    return min(surveys, population - surveyed) if population and population >= surveyed else surveys
