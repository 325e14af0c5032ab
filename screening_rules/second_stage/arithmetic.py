"""Read between a table's rows, and compare with a limit."""

import math
from collections.abc import Sequence
from itertools import pairwise


def interpolate(at: float, points: Sequence[tuple[float, float]]) -> float:
    """Along straight lines, and level beyond both ends."""
    if at <= points[0][0]:
        return points[0][1]
    for (start, low), (end, high) in pairwise(points):
        if at < end:
            return low + (high - low) * (at - start) / (end - start)
    return points[-1][1]


def exceeds(value: float, limit: float) -> bool:
    """A value that is on its limit on paper must not pass it by a rounding error."""
    return value > limit and not math.isclose(value, limit, rel_tol=1e-9)


def reaches(value: float, limit: float) -> bool:
    return not exceeds(limit, value)
