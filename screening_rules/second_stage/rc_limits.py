"""Tables 2 to 6: the groups of columns and walls, and their limits."""

from typing import Literal, NamedTuple

from screening_rules.second_stage.arithmetic import exceeds, interpolate, reaches
from screening_rules.second_stage.quantities import MegaPascals, Metres

Group = Literal["A", "B", "C"]


class Limits(NamedTuple):
    m: float
    drift: float


CRUSHING_STRESS_RATIO = 0.65


def is_wall(side: Metres, other_side: Metres) -> bool:
    """3.5.5: at least five times as long as it is thick."""
    return reaches(max(side, other_side), 5 * min(side, other_side))


def is_confined(
    spacing: Metres, has_hooks: bool, stirrup_ratio: float, fcm: MegaPascals, fywm: MegaPascals
) -> bool:
    """Table 2's first column. `stirrup_ratio` is Ash / (s·bk), and the hooks are of 135° at both ends."""
    return has_hooks and not exceeds(spacing, 0.1) and reaches(stirrup_ratio, 0.06 * fcm / fywm)


def column_group(shear_ratio: float, confined: bool) -> Group:
    """Table 2, by Ve / Vr."""
    if exceeds(shear_ratio, 1.1):
        return "B" if confined else "C"
    return "A" if confined and not exceeds(shear_ratio, 0.7) else "B"


def wall_group(shear_ratio: float, aspect_ratio: float) -> Group:
    """Table 3, by Ve / Vr and Hw / ℓw."""
    return "A" if reaches(aspect_ratio, 2.0) and not reaches(shear_ratio, 1.0) else "B"


def column_limits(group: Group, axial_ratio: float, stirrup_ratio: float) -> Limits:
    """Tables 4a to 4c, by NK / (fcm·Ac) and Ash / (s·bk)."""
    if group == "A":
        return _between(axial_ratio, 0.1, Limits(5.0, 0.035), 0.6, Limits(2.5, 0.0125))
    if group == "B":
        light = _between(stirrup_ratio, 0.0005, Limits(2.0, 0.01), 0.006, Limits(5.0, 0.03))
        heavy = _between(stirrup_ratio, 0.0005, Limits(1.0, 0.005), 0.006, Limits(2.5, 0.0075))
        return _between(axial_ratio, 0.1, light, 0.6, heavy)
    return Limits(1.0, 0.005)


def wall_limits(group: Group, axial_ratio: float, shear_stress_ratio: float, has_end_zones: bool) -> Limits:
    """Tables 5a and 5b, by NK / (fcm·Ac) and Ve / (bw·d·fctm)."""

    def by_shear(low: Limits, high: Limits) -> Limits:
        return _between(shear_stress_ratio, 0.9, low, 1.3, high)

    if group != "A":
        return by_shear(Limits(4.0, 0.020), Limits(2.0, 0.010))
    if has_end_zones:
        light = by_shear(Limits(6.0, 0.030), Limits(3.5, 0.015))
        heavy = by_shear(Limits(3.5, 0.020), Limits(2.0, 0.010))
    else:
        light = by_shear(Limits(4.0, 0.015), Limits(2.0, 0.0075))
        heavy = by_shear(Limits(2.0, 0.010), Limits(1.5, 0.005))
    return _between(axial_ratio, 0.1, light, 0.25, heavy)


def walls_go_by_drift(storey_drift: float, wall_share: float) -> bool:
    """3.5.6: then a wall's m is not checked. `wall_share` is αs."""
    return not reaches(storey_drift, 0.0075) and reaches(wall_share, 0.5)


def share_limit(mean_stress_ratio: float) -> float:
    """Table 6, by the mean axial stress over fcm."""
    return interpolate(mean_stress_ratio, [(0.1, 0.35), (CRUSHING_STRESS_RATIO, 0.0)])


def _between(at: float, start: float, low: Limits, end: float, high: Limits) -> Limits:
    return Limits(*(interpolate(at, [(start, a), (end, b)]) for a, b in zip(low, high, strict=True)))
