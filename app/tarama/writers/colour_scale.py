"""The one colour scale of the priority maps."""

import bisect
import math
from collections.abc import Sequence
from dataclasses import dataclass

# Darkest first, for the lowest scores. Lightness alone orders them, and none is green.
COLOURS = ("#5c1a4f", "#a3255a", "#dc5148", "#f39a62", "#fbdcb4")
NO_SCORE_COLOUR = "#8794a1"


@dataclass(frozen=True)
class Band:
    """Scores from `low` up to, but not including, `high`. None is an open end."""

    low: int | None
    high: int | None
    colour: str

    @property
    def label(self) -> str:
        if self.low is None:
            return "PP" if self.high is None else f"< {self.high}"
        return f"≥ {self.low}" if self.high is None else f"{self.low} … < {self.high}"


_BUILDING_BREAKS = (0, 40, 80, 120)
BUILDING_BANDS = [
    Band(*b) for b in zip((None, *_BUILDING_BREAKS), (*_BUILDING_BREAKS, None), COLOURS, strict=True)
]


def colour_bands(means: Sequence[float], *, high_is_dark: bool = False) -> list[Band]:
    """Equal steps of a round size, as few as cover the means."""
    if not means:
        return []
    lowest, highest = min(means), max(means)
    steps = (1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 150)
    step = next(s for s in steps if highest // s - lowest // s < len(COLOURS))
    breaks = list(range(math.floor(lowest / step + 1) * step, math.floor(highest) + 1, step))
    spread = (len(COLOURS) - 1) / len(breaks) if breaks else 0
    colours = [COLOURS[round(place * spread)] for place in range(len(breaks) + 1)] if breaks else [COLOURS[2]]
    ordered = colours[::-1] if high_is_dark else colours
    return [Band(*band) for band in zip([None, *breaks], [*breaks, None], ordered, strict=True)]


def colour_of(mean: float, bands: Sequence[Band]) -> str:
    return bands[bisect.bisect_right([band.high for band in bands if band.high is not None], mean)].colour
