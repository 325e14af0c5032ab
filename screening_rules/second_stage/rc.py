"""The verdict on a reinforced concrete building: 3.1 to 3.6."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Annotated

from screening_rules.second_stage import concrete, rc_limits, rc_loads
from screening_rules.second_stage.arithmetic import exceeds, reaches
from screening_rules.second_stage.quantities import (
    AXES,
    DIRECTIONS,
    Axis,
    Checked,
    Direction,
    KiloNewtons,
    MegaPascals,
    Range,
    require_distinct,
    stress,
)
from screening_rules.second_stage.rc_members import Member, MemberResult, check_member
from screening_rules.second_stage.remarks import OutOfRangeError, Remark, warning
from screening_rules.second_stage.scope import KNOWLEDGE_FACTORS, Knowledge, UseClass, require_in_scope
from screening_rules.second_stage.storeys import find_storey

Storey = Mapping[Direction, Sequence[Member]]


@dataclass(frozen=True)
class RcBuilding(Checked):
    storeys: Annotated[int, Range(1, 150)]
    building_height: Annotated[float, Range(2, 600, "m")]
    knowledge: Knowledge
    fyw: Annotated[float, Range(150, 700, "MPa")]
    fcm: Annotated[float | None, Range(1, 80, "MPa")] = None
    cores: Annotated[tuple[float, ...] | None, Range(1, 90, "MPa")] = None
    floor_area: Annotated[float | None, Range(4, 20_000, "m²")] = None
    critical_storey: str | None = None
    infill_area: Annotated[tuple[float, float] | None, Range(0, 500, "m²")] = None
    use_class: UseClass = "ordinary"


@dataclass(frozen=True)
class StoreyCheck:
    """One storey under one load direction."""

    storey: str
    direction: Direction
    is_critical: bool
    risky: bool
    failed_share: float
    share_limit: float
    mean_stress: MegaPascals
    storey_shear: KiloNewtons
    failed_shear: KiloNewtons
    drift: float
    wall_share: float
    walls_by_drift: bool
    members: list[MemberResult]


@dataclass(frozen=True)
class RcResult:
    risky: bool
    knowledge_factor: float
    fcm: MegaPascals
    ecm: MegaPascals
    fctm: MegaPascals
    cores_needed: int | None
    load_factor: float
    largest_drift: dict[Axis, float]
    infill_factor: dict[Axis, float] | None
    checks: list[StoreyCheck]
    warnings: list[Remark]


def mean_axial_stress(members: Sequence[Member]) -> MegaPascals:
    """3.6.1: the mean of the members' stresses, which is not their load over their area."""
    return fmean(stress(member.gravity_load, member.area) for member in members)


def is_storey_risky(failed_share: float, mean_stress_ratio: float, has_failed_member: bool) -> bool:
    """3.6.1 and 3.6.2."""
    if exceeds(mean_stress_ratio, rc_limits.CRUSHING_STRESS_RATIO):
        return has_failed_member
    return exceeds(failed_share, rc_limits.share_limit(mean_stress_ratio))


def largest_drift_storeys(storeys: Mapping[str, Storey]) -> list[str]:
    """3.5.3: each that has the largest drift of some load direction."""
    found = set()
    for direction in DIRECTIONS:
        drifts = {name: _drift(storey.get(direction, ())) for name, storey in storeys.items()}
        found |= {name for name, drift in drifts.items() if drift and reaches(drift, max(drifts.values()))}
    return [name for name in storeys if name in found]


def check_rc(members: Sequence[Member], building: RcBuilding) -> RcResult:
    require_in_scope(building.storeys, building.building_height, building.use_class)
    require_distinct(f"{each.storey} {each.member} {each.direction}".strip() for each in members)
    fcm = _strength(building)
    storeys: dict[str, dict[Direction, list[Member]]] = defaultdict(lambda: defaultdict(list))
    for member in members:
        storeys[member.storey][member.direction].append(member)
    if "" in storeys and len(storeys) > 1:
        raise OutOfRangeError("storey_blank")
    if building.critical_storey is None and len(storeys) > 1:
        raise OutOfRangeError("critical_storey_unknown", storeys=list(storeys))
    is_named = building.critical_storey is not None and list(storeys) != [""]
    critical = find_storey(str(building.critical_storey), storeys) if is_named else next(iter(storeys))
    checked = list(dict.fromkeys([critical, *largest_drift_storeys(storeys)]))
    for name in checked:
        _require_whole(name, storeys[name])
    checks = [
        _check_storey(storeys[name][direction], building, fcm, is_critical=name == critical)
        for name in checked
        for direction in DIRECTIONS
    ]
    drift = {axis: _drift([each for each in members if each.direction.endswith(axis)]) for axis in AXES}
    needed = concrete.cores_needed(building.floor_area) if building.floor_area else None
    return RcResult(
        risky=any(check.risky for check in checks),
        knowledge_factor=KNOWLEDGE_FACTORS[building.knowledge],
        fcm=fcm,
        ecm=concrete.elastic_modulus(fcm),
        fctm=concrete.tensile_strength(fcm),
        cores_needed=needed,
        load_factor=rc_loads.load_factor(building.storeys),
        largest_drift=drift,
        infill_factor=_infill_factors(building, drift),
        checks=checks,
        warnings=list(_warnings(building, list(storeys), checks, needed)),
    )


def _check_storey(
    members: Sequence[Member], building: RcBuilding, fcm: MegaPascals, *, is_critical: bool
) -> StoreyCheck:
    first, drift = members[0], _drift(members)
    shear = math.fsum(abs(member.shear) for member in members)
    if not shear:
        raise OutOfRangeError("no_shear", where=f"{first.storey} {first.direction}".strip())
    wall_share = math.fsum(abs(member.shear) for member in members if member.is_wall) / shear
    walls_by_drift = is_critical and rc_limits.walls_go_by_drift(drift, wall_share)
    factor = KNOWLEDGE_FACTORS[building.knowledge]
    results = [
        check_member(
            each,
            fcm,
            building.fyw,
            factor,
            by_drift_alone=not is_critical or (each.is_wall and walls_by_drift),
        )
        for each in members
    ]
    failed, mean = math.fsum(result.shear for result in results if result.fails), mean_axial_stress(members)
    return StoreyCheck(
        storey=first.storey,
        direction=first.direction,
        is_critical=is_critical,
        risky=is_storey_risky(failed / shear, mean / fcm, any(result.fails for result in results)),
        failed_share=failed / shear,
        share_limit=rc_limits.share_limit(mean / fcm),
        mean_stress=mean,
        storey_shear=shear,
        failed_shear=failed,
        drift=drift,
        wall_share=wall_share,
        walls_by_drift=walls_by_drift,
        members=results,
    )


def _drift(members: Sequence[Member]) -> float:
    return max((abs(member.drift) for member in members), default=0.0)


def _strength(building: RcBuilding) -> MegaPascals:
    if building.cores and building.fcm is None:
        return concrete.strength_from_cores(building.cores)
    if building.cores or building.fcm is None:
        raise OutOfRangeError("fcm_or_cores")
    return building.fcm


def _require_whole(name: str, storey: Storey) -> None:
    """3.4.2. A row that is left out would change the share of the storey shear."""
    loads = {member.member: member.gravity_load for members in storey.values() for member in members}
    for direction in DIRECTIONS:
        here = {member.member: member.gravity_load for member in storey.get(direction, ())}
        if missing := [member for member in loads if member not in here]:
            raise OutOfRangeError("members_missing", where=f"{name} {direction}".strip(), names=missing)
        if odd := [member for member in loads if not math.isclose(here[member], loads[member], rel_tol=0.01)]:
            raise OutOfRangeError("gravity_differs", names=odd)
    compressed = sum(member.nk for members in storey.values() for member in members)
    if compressed <= 0:
        raise OutOfRangeError("tension_positive")


def _infill_factors(building: RcBuilding, drift: Mapping[Axis, float]) -> dict[Axis, float] | None:
    if building.infill_area is None:
        return None
    if building.floor_area is None:
        raise OutOfRangeError("floor_area_unknown")
    return {
        axis: rc_loads.infill_factor(area, building.floor_area, building.storeys, drift[axis])
        for axis, area in zip(AXES, building.infill_area, strict=True)
    }


def _warnings(
    building: RcBuilding, storeys: Sequence[str], checks: Sequence[StoreyCheck], needed: int | None
) -> Iterator[Remark]:
    if building.cores and len(building.cores) < (needed := needed or concrete.FEWEST_CORES):
        yield warning("few_cores", cores=len(building.cores), needed=needed)
    if len(storeys) == 1 and building.storeys > 1:
        yield warning("one_storey")
    if left_out := [name for name in storeys if all(check.storey != name for check in checks)]:
        yield warning("storeys_left_out", storeys=left_out)
    if (drift := max(check.drift for check in checks)) < 0.0005:
        yield warning("tiny_drift", drift=float(drift))
    if checks[0].mean_stress < 0.3:
        yield warning("light", stress=round(checks[0].mean_stress, 2))
