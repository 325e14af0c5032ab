"""The existing concrete."""

import math
from collections.abc import Sequence
from statistics import fmean

from screening_rules.second_stage.quantities import MegaPascals, SquareMetres

FEWEST_CORES = 5


def cores_needed(floor_area: SquareMetres) -> int:
    """3.2.4: five, and one for each 80 m² over 400. A part of 80 m² counts as a whole."""
    return FEWEST_CORES + max(0, math.ceil((floor_area - 400) / 80))


def strength_from_cores(cores: Sequence[MegaPascals]) -> MegaPascals:
    """3.2.4: fcm."""
    return 0.85 * fmean(cores)


def elastic_modulus(fcm: MegaPascals) -> MegaPascals:
    """3.4.5: Ecm."""
    return 5000 * math.sqrt(fcm)


def tensile_strength(fcm: MegaPascals) -> MegaPascals:
    """fctm, by TS 500, to which 3.4.4 refers."""
    return 0.35 * math.sqrt(fcm)
