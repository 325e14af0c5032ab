"""RDP, the quick index for reinforced concrete frames (Türkel and Tekeli 2018)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated

from screening_rules.second_stage.arithmetic import reaches
from screening_rules.second_stage.concrete import tensile_strength
from screening_rules.second_stage.quantities import (
    AXES,
    KN_PER_M2_IN_MPA,
    Axis,
    Checked,
    KiloNewtons,
    MegaPascals,
    Metres,
    Range,
    SquareMetres,
    require_distinct,
    stress,
)
from screening_rules.second_stage.rc_limits import is_wall
from screening_rules.second_stage.remarks import OutOfRangeError, Remark, warning
from screening_rules.second_stage.scope import UseClass, require_in_scope

LIMIT = 1.5
DEPTH_RATIO = 0.9
STUDIED_STOREYS = range(2, 7)  # The paper's Table 7.


@dataclass(frozen=True)
class Column(Checked):
    column: str
    size_x: Annotated[float, Range(0.1, 5, "m")]
    size_y: Annotated[float, Range(0.1, 5, "m")]
    stirrup_diameter: Annotated[float, Range(0.004, 0.02, "m")]
    stirrup_spacing: Annotated[float, Range(0.03, 1, "m")]
    legs_x: Annotated[int, Range(1, 20)] = 2
    legs_y: Annotated[int, Range(1, 20)] = 2
    count: Annotated[int, Range(1, 500)] = 1
    axial_load: Annotated[float | None, Range(0, 50_000, "kN")] = None

    @property
    def area(self) -> SquareMetres:
        return self.size_x * self.size_y


@dataclass(frozen=True)
class Frame(Checked):
    fcm: Annotated[float, Range(1, 80, "MPa")]
    fyw: Annotated[float, Range(150, 700, "MPa")]
    weight: Annotated[float | None, Range(50, 1_000_000, "kN")] = None
    cover: Annotated[float | None, Range(0.01, 0.08, "m")] = None
    storeys: Annotated[int | None, Range(1, 150)] = None
    building_height: Annotated[float | None, Range(2, 600, "m")] = None
    use_class: UseClass = "ordinary"


@dataclass(frozen=True)
class Capacity:
    """Of one column in one direction."""

    width: Metres
    effective_depth: Metres
    stirrup_area: SquareMetres
    stirrups: KiloNewtons
    concrete: KiloNewtons
    total: KiloNewtons


@dataclass(frozen=True)
class ColumnResult:
    column: str
    count: int
    axial_load: KiloNewtons
    capacity: dict[Axis, Capacity]


@dataclass(frozen=True)
class RdpResult:
    risky: bool
    critical_rdp: float
    rdp: dict[Axis, float]
    weight: KiloNewtons
    fctm: MegaPascals
    column_area: SquareMetres
    capacity: dict[Axis, KiloNewtons]
    columns: list[ColumnResult]
    warnings: list[Remark]


def shear_capacity(column: Column, axis: Axis, axial_load: KiloNewtons, frame: Frame) -> Capacity:
    """Equation 5, with the existing strengths and no material factor."""
    depth, width, legs = (
        (column.size_x, column.size_y, column.legs_x)
        if axis == "x"
        else (column.size_y, column.size_x, column.legs_y)
    )
    d = DEPTH_RATIO * depth if frame.cover is None else depth - frame.cover
    asw = legs * math.pi * column.stirrup_diameter**2 / 4
    stirrups = asw / column.stirrup_spacing * d * frame.fyw * KN_PER_M2_IN_MPA
    cracking = 0.65 * tensile_strength(frame.fcm) * width * d * (1 + 0.07 * stress(axial_load, column.area))
    concrete = 0.8 * cracking * KN_PER_M2_IN_MPA
    return Capacity(width, d, asw, stirrups, concrete, stirrups + concrete)


def check_rdp(columns: Sequence[Column], frame: Frame) -> RdpResult:
    """Equation 7. The paper judges by the smaller of the two directions."""
    require_in_scope(frame.storeys, frame.building_height, frame.use_class)
    require_distinct(column.column for column in columns)
    weight = frame.weight or _sum_of_loads(columns)
    if not weight:
        raise OutOfRangeError("weight_unknown")
    area = sum(column.count * column.area for column in columns)
    results = []
    for column in columns:
        load = weight * column.area / area if column.axial_load is None else column.axial_load
        capacities = {axis: shear_capacity(column, axis, load, frame) for axis in AXES}
        results.append(ColumnResult(column.column, column.count, load, capacities))
    capacity = {axis: sum(each.count * each.capacity[axis].total for each in results) for axis in AXES}
    rdp = {axis: weight / capacity[axis] for axis in AXES}
    critical = min(rdp.values())
    return RdpResult(
        risky=reaches(critical, LIMIT),
        critical_rdp=critical,
        rdp=rdp,
        weight=weight,
        fctm=tensile_strength(frame.fcm),
        column_area=area,
        capacity=capacity,
        columns=results,
        warnings=list(_warnings(columns, frame, rdp, weight, area)),
    )


def _sum_of_loads(columns: Sequence[Column]) -> KiloNewtons | None:
    loads = [column.count * column.axial_load for column in columns if column.axial_load is not None]
    return sum(loads) if len(loads) == len(columns) else None


def _warnings(
    columns: Sequence[Column], frame: Frame, rdp: dict[Axis, float], weight: KiloNewtons, area: SquareMetres
) -> Iterator[Remark]:
    reached = [axis for axis in AXES if reaches(rdp[axis], LIMIT)]
    if len(reached) == 1:
        yield warning("larger_rdp", axis=reached[0], rdp=round(rdp[reached[0]], 2))
    if frame.storeys is not None and frame.storeys not in STUDIED_STOREYS:
        yield warning("storeys_not_studied", storeys=frame.storeys)
    if walls := [column.column for column in columns if is_wall(column.size_x, column.size_y)]:
        yield warning("walls_in_rdp", names=walls)
    loads = _sum_of_loads(columns)
    if loads is not None and not math.isclose(loads, weight, rel_tol=0.1):
        yield warning("loads_differ", loads=float(loads), weight=float(weight))
    if (mean := stress(weight, area)) < 0.5:
        yield warning("light", stress=round(mean, 2))
