"""The factors on the earthquake load, which the engineer's analysis applies."""

from screening_rules.second_stage.arithmetic import reaches
from screening_rules.second_stage.quantities import SquareMetres


def load_factor(storeys: int) -> float:
    """3.5.1: λ of the equivalent load method. Basements do not count."""
    return 1.0 if storeys <= 2 else 0.85


def infill_factor(infill_area: SquareMetres, floor_area: SquareMetres, storeys: int, drift: float) -> float:
    """3.5.2: enough infill wall counts, while the largest drift is under 0.015."""
    return 0.75 if reaches(infill_area / floor_area, 0.002 * storeys) and not reaches(drift, 0.015) else 1.0
