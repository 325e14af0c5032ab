"""The second-stage checks, and how each can end."""

from typing import Literal, get_args

CheckKind = Literal["rdp", "masonry", "rc", "levels", "target"]
CHECK_KINDS: tuple[CheckKind, ...] = get_args(CheckKind)
Outcome = Literal["risky", "misses_target", "beyond_curve", "not_risky", "meets_target", "computed"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)
"""The gravest first."""
ADVERSE = OUTCOMES[:3]
