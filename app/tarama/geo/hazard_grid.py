"""Ss between the nodes of a hazard grid. static/shared/scoring/layers.ts must agree, to the last bit."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.float64]

# Lines further apart than this many usual steps have a gap between them, as between two crops.
WIDEST_STEP = 1.5
SS_SCALE = 10_000


@dataclass(frozen=True, eq=False)
class HazardGrid:
    lons: Numbers
    lats: Numbers
    """Both ascending, with two lines or more."""
    ss: Numbers
    """Ss at DD-2 by [lat, lon]. NaN where the file has no node."""

    @property
    def nodes(self) -> int:
        return int(np.isfinite(self.ss).sum())

    @cached_property
    def widest_steps(self) -> tuple[float, float]:
        lon, lat = (float(np.quantile(np.diff(a), 0.5, method="lower")) for a in (self.lons, self.lats))
        return lon * WIDEST_STEP, lat * WIDEST_STEP

    def ss_at(self, lon: Numbers, lat: Numbers) -> Numbers:
        """Bilinear, to four decimals. NaN outside the grid, and beside a missing node: never extrapolated."""
        column, east = _place(self.lons, lon, self.widest_steps[0])
        row, north = _place(self.lats, lat, self.widest_steps[1])
        total = np.zeros(len(lon))
        for up, lat_weight in enumerate((1 - north, north)):
            for right, lon_weight in enumerate((1 - east, east)):
                weight = lat_weight * lon_weight
                total += np.where(weight == 0, 0, weight * self.ss[row + up, column + right])
        return np.floor(total * SS_SCALE + 0.5) / SS_SCALE


def _place(lines: Numbers, values: Numbers, widest_step: float) -> tuple[NDArray[np.intp], Numbers]:
    """The line before each value, and the share of the way to the next."""
    before = np.clip(np.searchsorted(lines, values, "right") - 1, 0, len(lines) - 2)
    step = lines[before + 1] - lines[before]
    share = (values - lines[before]) / step
    is_covered = (share == 0) | (share == 1) | ((share > 0) & (share < 1) & (step <= widest_step))
    return before, np.where(is_covered, share, np.nan)
