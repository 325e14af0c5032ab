"""Units, and the range of each input. A range is wide: it catches a wrong unit, not an unusual building."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import MISSING, dataclass, fields
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from screening_rules.second_stage.remarks import OutOfRangeError

Metres = Annotated[float, "m"]
SquareMetres = Annotated[float, "m²"]
KiloNewtons = Annotated[float, "kN"]
KiloNewtonMetres = Annotated[float, "kNm"]
MegaPascals = Annotated[float, "MPa"]
Seconds = Annotated[float, "s"]
Gravities = Annotated[float, "g"]
Percent = Annotated[float, "%"]

GRAVITY = 9.81
"""In m/s²; also the kN in a tonne."""
KN_PER_M2_IN_MPA = 1000

Axis = Literal["x", "y"]
AXES: tuple[Axis, ...] = get_args(Axis)
Direction = Literal["+x", "-x", "+y", "-y"]
DIRECTIONS: tuple[Direction, ...] = get_args(Direction)


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    unit: str = ""


@dataclass(frozen=True)
class Input:
    name: str
    kind: Literal["text", "number", "integer", "pair", "list", "flag", "choice"]
    range: Range | None
    choices: tuple[str, ...]
    is_required: bool
    default: object

    @property
    def unit(self) -> str:
        return self.range.unit if self.range else ""


@dataclass(frozen=True)
class Checked:
    """Inputs that refuse a value outside the Range or the Literal of their type."""

    def __post_init__(self) -> None:
        for name, expected in inputs_of(type(self)).items():
            if (value := getattr(self, name)) is not None:
                check_value(expected, value)


def check_value(expected: Input, value: Any) -> None:
    if expected.choices and value not in expected.choices:
        raise OutOfRangeError("choice", expected.name, choices=list(expected.choices))
    if within := expected.range:
        for number in value if isinstance(value, tuple) else [value]:
            if not within.low <= number <= within.high:
                unit = f" {within.unit}".rstrip()
                low, high = float(within.low), float(within.high)
                raise OutOfRangeError(
                    "range", expected.name, value=float(number), low=low, high=high, unit=unit
                )


def inputs_of(holder: type) -> Mapping[str, Input]:
    """What a dataclass takes. Readers, forms and the manual are all made from this."""
    return _described(holder)


@cache
def _described(holder: type) -> Mapping[str, Input]:
    hints, found = get_type_hints(holder, include_extras=True), {}
    for each in fields(holder):
        hint, within = hints[each.name], None
        if get_origin(hint) is Annotated:
            hint, within = get_args(hint)
        if get_origin(hint) in (Union, UnionType):
            hint = next(part for part in get_args(hint) if part is not NoneType)
        kinds: dict[Any, Any] = {str: "text", float: "number", int: "integer", bool: "flag"}
        kinds |= {tuple[float, float]: "pair", tuple[float, ...]: "list"}
        choices = get_args(hint) if get_origin(hint) is Literal else ()
        is_required = each.default is MISSING
        default = None if is_required else each.default
        found[each.name] = Input(each.name, kinds.get(hint, "choice"), within, choices, is_required, default)
    return found


def require_distinct(names: Iterable[str]) -> None:
    counts = Counter(names)
    if not counts:
        raise OutOfRangeError("no_rows")
    if repeated := [name for name, count in counts.items() if count > 1]:
        raise OutOfRangeError("repeated", names=repeated)


def stress(force: KiloNewtons, area: SquareMetres) -> MegaPascals:
    return force / area / KN_PER_M2_IN_MPA
