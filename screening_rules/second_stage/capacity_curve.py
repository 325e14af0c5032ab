"""From a pushover curve to its yield point (Yılmaz 2023, 3.1)."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, NamedTuple

from screening_rules.second_stage.quantities import GRAVITY, Gravities, KiloNewtons, Metres
from screening_rules.second_stage.remarks import OutOfRangeError

Tonnes = Annotated[float, "t"]


class ModalPoint(NamedTuple):
    displacement: Metres
    acceleration: Gravities


def modal_curve(
    pushover: Sequence[tuple[Metres, KiloNewtons]], participation: float, modal_mass: Tonnes
) -> list[ModalPoint]:
    """d = u / Γφ and a = V / m, from the origin, whichever way the building was pushed."""
    # Gravity alone may have moved the roof before the push begins.
    start, steps = (pushover[0][0], pushover[1:]) if pushover[0][1] == 0 else (0.0, pushover)
    curve = [ModalPoint(0.0, 0.0)]
    for roof, shear in steps:
        point = ModalPoint(abs(roof - start) / participation, abs(shear) / modal_mass / GRAVITY)
        if point.displacement < curve[-1].displacement:
            raise OutOfRangeError("curve_turns_back", displacement=float(roof))
        if point != curve[-1]:
            curve.append(point)
    if len(curve) < 3 or not all(curve[1]):
        raise OutOfRangeError("curve_too_short")
    return curve


def peak_of(curve: Sequence[ModalPoint]) -> ModalPoint:
    """The far end, where the top is level."""
    return max(curve, key=lambda point: (point.acceleration, point.displacement))


def area_to_peak(curve: Sequence[ModalPoint]) -> float:
    """In g·m."""
    rising = curve[: curve.index(peak_of(curve)) + 1]
    return sum(
        (b.displacement - a.displacement) * (a.acceleration + b.acceleration) / 2 for a, b in pairwise(rising)
    )


def yield_point(curve: Sequence[ModalPoint], slope: float) -> ModalPoint:
    """Where two lines of the curve's own area meet: one of slope ω² from the origin, and one to the peak.

    Their area is (ay·dp + ap·dp − ap·dy) / 2 with ay = ω²·dy, so no iteration is needed.
    """
    dp, ap = peak_of(curve)
    bulge, shortfall = 2 * area_to_peak(curve) - ap * dp, slope * dp - ap
    # A curve that is straight up to its peak yields there. None yields above it.
    is_straight = bulge < 0.01 * ap * dp or shortfall <= 0
    ay = ap if is_straight else min(ap, slope * bulge / shortfall)
    return ModalPoint(ay / slope, ay)
