"""One column or wall under one load direction, against its limits: 3.5.5 and 3.5.6."""

from dataclasses import dataclass
from typing import Annotated, Literal

from screening_rules.second_stage import rc_limits
from screening_rules.second_stage.arithmetic import exceeds
from screening_rules.second_stage.concrete import tensile_strength
from screening_rules.second_stage.quantities import (
    Checked,
    Direction,
    KiloNewtons,
    MegaPascals,
    Range,
    SquareMetres,
    stress,
)
from screening_rules.second_stage.remarks import OutOfRangeError

_EITHER_SIGN = Range(-200_000, 200_000, "kN")


@dataclass(frozen=True)
class Member(Checked):
    """Compression is positive. The signs of the shear, the moment and the drift are passed over."""

    member: str
    direction: Direction
    size_x: Annotated[float, Range(0.1, 30, "m")]
    size_y: Annotated[float, Range(0.1, 30, "m")]
    gravity_load: Annotated[float, Range(0, 200_000, "kN")]
    nk: Annotated[float, _EITHER_SIGN]
    shear: Annotated[float, _EITHER_SIGN]
    ve: Annotated[float, _EITHER_SIGN]
    vr: Annotated[float, Range(1, 200_000, "kN")]
    drift: Annotated[float, Range(-0.15, 0.15)]
    moment: Annotated[float | None, Range(-2_000_000, 2_000_000, "kNm")] = None
    mk: Annotated[float | None, Range(0.1, 2_000_000, "kNm")] = None
    storey: str = ""
    section_area: Annotated[float | None, Range(0.01, 50, "m²")] = None
    ash: Annotated[float | None, Range(0, 0.01, "m²")] = None
    end_spacing: Annotated[float | None, Range(0.03, 1, "m")] = None
    bk: Annotated[float | None, Range(0.05, 5, "m")] = None
    hooks: bool | None = None
    wall_height: Annotated[float | None, Range(1, 60, "m")] = None
    effective_depth: Annotated[float | None, Range(0.05, 30, "m")] = None
    end_zones: bool | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        of_wall, of_column = (
            ("wall_height", "effective_depth", "end_zones"),
            ("ash", "end_spacing", "bk", "hooks"),
        )
        for name in of_wall if self.is_wall else of_column:
            if getattr(self, name) is None:
                raise OutOfRangeError("wall_needs" if self.is_wall else "column_needs", name)
        for name in ("bk", "effective_depth"):
            if exceeds(getattr(self, name) or 0, max(self.size_x, self.size_y)):
                raise OutOfRangeError("larger_than_section", name)
        if self.is_wall and 2 * (self.effective_depth or 0) < max(self.size_x, self.size_y):
            raise OutOfRangeError("depth_across_wall", "effective_depth")

    @property
    def is_wall(self) -> bool:
        return rc_limits.is_wall(self.size_x, self.size_y)

    @property
    def area(self) -> SquareMetres:
        return self.section_area or self.size_x * self.size_y


@dataclass(frozen=True)
class MemberResult:
    member: str
    kind: Literal["column", "wall"]
    group: rc_limits.Group
    shear_ratio: float
    axial_ratio: float
    stirrup_ratio: float | None
    confined: bool | None
    aspect_ratio: float | None
    shear_stress_ratio: float | None
    m: float | None
    """None where only the drift is checked."""
    m_limit: float
    drift: float
    drift_limit: float
    shear: KiloNewtons
    fails: bool


def check_member(
    member: Member, fcm: MegaPascals, fywm: MegaPascals, knowledge_factor: float, *, by_drift_alone: bool
) -> MemberResult:
    """3.1.3: the knowledge factor multiplies both capacities, Vr and MK."""
    shear_ratio = abs(member.ve) / (knowledge_factor * member.vr)
    axial_ratio = stress(member.nk, member.area) / fcm
    stirrup_ratio = confined = aspect_ratio = shear_stress_ratio = None
    if member.is_wall:
        assert member.wall_height is not None and member.effective_depth is not None  # noqa: PT018
        thickness, length = sorted((member.size_x, member.size_y))
        aspect_ratio = member.wall_height / length
        shear_stress_ratio = stress(abs(member.ve), thickness * member.effective_depth) / tensile_strength(
            fcm
        )
        group = rc_limits.wall_group(shear_ratio, aspect_ratio)
        limits = rc_limits.wall_limits(group, axial_ratio, shear_stress_ratio, bool(member.end_zones))
    else:
        assert member.ash is not None and member.end_spacing and member.bk  # noqa: PT018
        stirrup_ratio = member.ash / (member.end_spacing * member.bk)
        confined = rc_limits.is_confined(member.end_spacing, bool(member.hooks), stirrup_ratio, fcm, fywm)
        group = rc_limits.column_group(shear_ratio, confined)
        limits = rc_limits.column_limits(group, axial_ratio, stirrup_ratio)
    m = None if by_drift_alone else _demand_over_capacity(member, knowledge_factor)
    return MemberResult(
        member=member.member,
        kind="wall" if member.is_wall else "column",
        group=group,
        shear_ratio=shear_ratio,
        axial_ratio=axial_ratio,
        stirrup_ratio=stirrup_ratio,
        confined=confined,
        aspect_ratio=aspect_ratio,
        shear_stress_ratio=shear_stress_ratio,
        m=m,
        m_limit=limits.m,
        drift=abs(member.drift),
        drift_limit=limits.drift,
        shear=abs(member.shear),
        fails=exceeds(m or 0, limits.m) or exceeds(abs(member.drift), limits.drift),
    )


def _demand_over_capacity(member: Member, knowledge_factor: float) -> float:
    if member.moment is None or member.mk is None:
        raise OutOfRangeError("moments_missing", member=member.member, direction=member.direction)
    return abs(member.moment) / (knowledge_factor * member.mk)
