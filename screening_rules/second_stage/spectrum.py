"""The horizontal elastic spectrum of TBDY 2018, as RYTEİE 2019 gives it in 2.8 and 2.9."""

import math
from dataclasses import dataclass

from screening_rules.second_stage.quantities import GRAVITY, Gravities, Metres, Seconds

TL: Seconds = 6.0


@dataclass(frozen=True)
class Spectrum:
    sds: Gravities
    sd1: Gravities

    @property
    def ta(self) -> Seconds:
        """Equation 2.4."""
        return 0.2 * self.tb

    @property
    def tb(self) -> Seconds:
        return self.sd1 / self.sds

    def acceleration(self, period: Seconds) -> Gravities:
        """Equation 2.3: Sae."""
        if period <= self.ta:
            return (0.4 + 0.6 * period / self.ta) * self.sds
        if period <= self.tb:
            return self.sds
        return self.sd1 / period if period <= TL else self.sd1 * TL / period**2

    def displacement(self, period: Seconds) -> Metres:
        """Sde."""
        return self.acceleration(period) / elastic_slope(period)


def elastic_slope(period: Seconds) -> float:
    """ω², in g per metre."""
    return (2 * math.pi / period) ** 2 / GRAVITY
