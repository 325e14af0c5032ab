"""The second-stage checks, and how each can end."""

from typing import Literal, get_args

CheckKind = Literal["rdp", "masonry", "rc", "levels", "target"]
CHECK_KINDS: tuple[CheckKind, ...] = get_args(CheckKind)
Outcome = Literal["risky", "not_risky", "misses_target", "meets_target", "beyond_curve", "computed"]
ADVERSE: tuple[Outcome, ...] = ("risky", "misses_target", "beyond_curve")
