"""Tables 5.3 to 5.5 of DBYBHY 2007, as the Ministry's worked example prints them."""

from typing import Literal

from screening_rules.second_stage.arithmetic import exceeds, interpolate
from screening_rules.second_stage.quantities import MegaPascals

Material = Literal[
    "brick_holes_under_35",
    "brick_holes_35_to_45",
    "brick_holes_over_45",
    "solid_brick",
    "stone",
    "aerated_concrete",
    "solid_concrete_block",
]

# τ0 of Table 5.5, and fem of Table 5.3.
ALLOWED_STRESSES: dict[Material, tuple[MegaPascals, MegaPascals]] = {
    "brick_holes_under_35": (0.25, 1.0),
    "brick_holes_35_to_45": (0.12, 0.8),
    "brick_holes_over_45": (0.12, 0.5),
    "solid_brick": (0.15, 0.8),
    "stone": (0.10, 0.3),
    "aerated_concrete": (0.15, 0.6),
    "solid_concrete_block": (0.20, 0.8),
}
_SLENDERNESS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 24)
_REDUCTIONS = (1.0, 0.95, 0.89, 0.84, 0.78, 0.73, 0.67, 0.62, 0.56, 0.51)


def slenderness_reduction(slenderness: float) -> float | None:
    """Table 5.4. It allows no stress in a wall that is more slender than its last column."""
    if exceeds(slenderness, _SLENDERNESS[-1]):
        return None
    return interpolate(slenderness, list(zip(_SLENDERNESS, _REDUCTIONS, strict=True)))
