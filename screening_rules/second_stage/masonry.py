"""The masonry wall check: 3.3 and 3.7, by DBYBHY 2007, as the Ministry's worked example applies it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Annotated

from screening_rules.second_stage.arithmetic import exceeds, reaches
from screening_rules.second_stage.masonry_tables import ALLOWED_STRESSES, Material, slenderness_reduction
from screening_rules.second_stage.quantities import (
    AXES,
    Axis,
    Checked,
    KiloNewtonMetres,
    KiloNewtons,
    MegaPascals,
    Metres,
    Range,
    SquareMetres,
    require_distinct,
    stress,
)
from screening_rules.second_stage.remarks import OutOfRangeError, Remark, warning
from screening_rules.second_stage.scope import KNOWLEDGE_FACTORS, UseClass, require_in_scope

Point = tuple[Metres, Metres]
CubicMetres = Annotated[float, "m³"]

SPECTRUM, LOAD_REDUCTION = 2.5, 2.0  # DBYBHY 5.2.1, and 3.3.
FRICTION = 0.5  # DBYBHY 5.3.3.4.
KNOWLEDGE = KNOWLEDGE_FACTORS["minimum"]  # 3.3: always, for masonry.
SHARE_LIMIT = 0.5  # 3.7.1.
LEAST_LENGTH_RATIO = 0.2  # DBYBHY 5.4.4, in m/m², with I = 1.
_WIDEST_PLAN = 300
_ANYWHERE = Range(-10_000_000, 10_000_000, "m")


@dataclass(frozen=True)
class Wall(Checked):
    wall: str
    direction: Axis
    length: Annotated[float, Range(0.1, 60, "m")]
    thickness: Annotated[float, Range(0.05, 2, "m")]
    height: Annotated[float, Range(0.2, 10, "m")]
    x: Annotated[float, _ANYWHERE]
    y: Annotated[float, _ANYWHERE]
    axial_load: Annotated[float, Range(0, 50_000, "kN")]
    k: Annotated[float, Range(0.5, 2)] = 1.0
    tau0: Annotated[float | None, Range(0.01, 0.8, "MPa")] = None

    @property
    def area(self) -> SquareMetres:
        return self.length * self.thickness

    @property
    def stiffness(self) -> Metres:
        return self.k * self.area / self.height


@dataclass(frozen=True)
class MasonryBuilding(Checked):
    a0: Annotated[float, Range(0.05, 1)]
    material: Material | None = None
    tau0: Annotated[float | None, Range(0.01, 0.8, "MPa")] = None
    fem: Annotated[float | None, Range(0.1, 5, "MPa")] = None
    mass_centre: Annotated[tuple[float, float] | None, _ANYWHERE] = None
    weight: Annotated[float | None, Range(50, 1_000_000, "kN")] = None
    storey_height: Annotated[float | None, Range(1.5, 10, "m")] = None
    floor_area: Annotated[float | None, Range(4, 20_000, "m²")] = None
    storeys: Annotated[int | None, Range(1, 150)] = None
    building_height: Annotated[float | None, Range(2, 600, "m")] = None
    use_class: UseClass = "ordinary"


@dataclass(frozen=True)
class WallResult:
    wall: str
    direction: Axis
    stiffness: Metres
    direct_shear: KiloNewtons
    torsion_shear: KiloNewtons
    shear: KiloNewtons
    shear_stress: MegaPascals
    vertical_stress: MegaPascals
    tau0: MegaPascals
    shear_limit: MegaPascals
    fails: bool
    slenderness: float
    reduction: float | None
    vertical_limit: MegaPascals | None
    fails_vertically: bool | None
    """None where fem is not known."""


@dataclass(frozen=True)
class MasonryResult:
    risky: bool
    failed_share: dict[Axis, float]
    failed_shear: dict[Axis, KiloNewtons]
    weight: KiloNewtons
    base_shear: KiloNewtons
    centre_of_mass: Point
    centre_of_rigidity: Point
    stiffness: dict[Axis, Metres]
    torsional_stiffness: CubicMetres
    torsion: dict[Axis, KiloNewtonMetres]
    fem: MegaPascals | None
    storey_height: Metres
    floor_area: SquareMetres
    wall_length: dict[Axis, Metres]
    length_ratio: dict[Axis, float]
    walls: list[WallResult]
    warnings: list[Remark]


def base_shear(a0: float, weight: KiloNewtons) -> KiloNewtons:
    return a0 * weight * SPECTRUM / LOAD_REDUCTION


def shear_limit(tau0: MegaPascals, vertical_stress: MegaPascals) -> MegaPascals:
    """DBYBHY 5.3.3.4, times the knowledge factor."""
    return KNOWLEDGE * (tau0 + FRICTION * vertical_stress)


def centre_of_rigidity(walls: Sequence[Wall]) -> Point:
    """A wall resists only along its length, so the walls along y fix the centre's x."""
    along_x, along_y = _along(walls, "x"), _along(walls, "y")
    return (
        fmean([wall.x for wall in along_y], [wall.stiffness for wall in along_y]),
        fmean([wall.y for wall in along_x], [wall.stiffness for wall in along_x]),
    )


def centre_of_loads(walls: Sequence[Wall]) -> Point:
    loads = [wall.axial_load for wall in walls]
    return fmean([wall.x for wall in walls], loads), fmean([wall.y for wall in walls], loads)


def torsional_stiffness(walls: Sequence[Wall], centre: Point) -> CubicMetres:
    return sum(wall.stiffness * _arm((wall.x, wall.y), centre, wall.direction) ** 2 for wall in walls)


def check_masonry(walls: Sequence[Wall], building: MasonryBuilding) -> MasonryResult:
    require_in_scope(building.storeys, building.building_height, building.use_class)
    _require_a_plan(walls, building.mass_centre)
    tau0, fem = ALLOWED_STRESSES[building.material] if building.material else (None, None)
    tau0, fem = building.tau0 or tau0, building.fem or fem
    weight = building.weight or sum(wall.axial_load for wall in walls)
    shear = base_shear(building.a0, weight)
    mass, rigidity = building.mass_centre or centre_of_loads(walls), centre_of_rigidity(walls)
    polar = torsional_stiffness(walls, rigidity)
    if polar < 1e-6:
        raise OutOfRangeError("no_torsional_stiffness")
    stiffness = {axis: sum(wall.stiffness for wall in _along(walls, axis)) for axis in AXES}
    torsion = {axis: shear * _arm(mass, rigidity, axis) for axis in AXES}
    height = building.storey_height or max(wall.height for wall in walls)

    results = []
    for wall in walls:
        direct = shear * wall.stiffness / stiffness[wall.direction]
        arm = _arm((wall.x, wall.y), rigidity, wall.direction)
        twisting = torsion[wall.direction] / polar * wall.stiffness * arm
        results.append(_check_wall(wall, direct, twisting, wall.tau0 or tau0, fem, height))

    failed = {axis: math.fsum(w.shear for w in results if w.fails and w.direction == axis) for axis in AXES}
    # Torsion can reverse a wall's force, and the magnitudes then add up to more than the storey shear.
    share = {axis: min(1.0, failed[axis] / shear) for axis in AXES}
    area = building.floor_area or math.prod(_extent(walls))
    length = {axis: sum(wall.length for wall in _along(walls, axis)) for axis in AXES}
    ratio = {axis: length[axis] / area for axis in AXES}
    return MasonryResult(
        risky=any(exceeds(part, SHARE_LIMIT) for part in share.values()),
        failed_share=share,
        failed_shear=failed,
        weight=weight,
        base_shear=shear,
        centre_of_mass=mass,
        centre_of_rigidity=rigidity,
        stiffness=stiffness,
        torsional_stiffness=polar,
        torsion=torsion,
        fem=fem,
        storey_height=height,
        floor_area=area,
        wall_length=length,
        length_ratio=ratio,
        walls=results,
        warnings=list(_warnings(walls, results, weight, ratio)),
    )


def _check_wall(
    wall: Wall,
    direct: KiloNewtons,
    twisting: KiloNewtons,
    tau0: MegaPascals | None,
    fem: MegaPascals | None,
    storey_height: Metres,
) -> WallResult:
    if tau0 is None:
        raise OutOfRangeError("tau0_unknown")
    shear = abs(direct + twisting)
    tau, sigma = stress(shear, wall.area), stress(wall.axial_load, wall.area)
    limit = shear_limit(tau0, sigma)
    slenderness = storey_height / wall.thickness
    reduction = slenderness_reduction(slenderness)
    allowed = None if fem is None else KNOWLEDGE * (reduction or 0) * fem
    return WallResult(
        wall=wall.wall,
        direction=wall.direction,
        stiffness=wall.stiffness,
        direct_shear=direct,
        torsion_shear=twisting,
        shear=shear,
        shear_stress=tau,
        vertical_stress=sigma,
        tau0=tau0,
        shear_limit=limit,
        fails=exceeds(tau, limit),
        slenderness=slenderness,
        reduction=reduction,
        vertical_limit=allowed,
        fails_vertically=None if allowed is None else exceeds(sigma, allowed),
    )


def _along(walls: Sequence[Wall], axis: Axis) -> list[Wall]:
    return [wall for wall in walls if wall.direction == axis]


def _arm(point: Point, centre: Point, axis: Axis) -> Metres:
    """From the centre to the line of a force that acts at the point, along the axis."""
    return point[1] - centre[1] if axis == "x" else point[0] - centre[0]


def _extent(walls: Sequence[Wall]) -> Point:
    xs, ys = [wall.x for wall in walls], [wall.y for wall in walls]
    return max(xs) - min(xs), max(ys) - min(ys)


def _require_a_plan(walls: Sequence[Wall], mass_centre: Point | None) -> None:
    require_distinct(wall.wall for wall in walls)
    for axis in AXES:
        if not _along(walls, axis):
            raise OutOfRangeError("no_walls_along", axis=axis)
    if not any(wall.axial_load for wall in walls):
        raise OutOfRangeError("no_loads")
    if not 0.5 <= min(_extent(walls)) <= max(_extent(walls)) <= _WIDEST_PLAN:
        raise OutOfRangeError("plan_size", x=float(_extent(walls)[0]), y=float(_extent(walls)[1]))
    for place, centres in enumerate(([wall.x for wall in walls], [wall.y for wall in walls])):
        if mass_centre and not min(centres) <= mass_centre[place] <= max(centres):
            raise OutOfRangeError("mass_centre_outside")


def _warnings(
    walls: Sequence[Wall], results: Sequence[WallResult], weight: KiloNewtons, ratio: dict[Axis, float]
) -> Iterator[Remark]:
    if crushed := [result.wall for result in results if result.fails_vertically]:
        yield warning("vertical_stress", names=crushed)
    if slender := [result.wall for result in results if result.reduction is None]:
        yield warning("too_slender", names=slender)
    if short := [axis for axis in AXES if not reaches(ratio[axis], LEAST_LENGTH_RATIO)]:
        yield warning("little_wall", axes=short)
    loads = math.fsum(wall.axial_load for wall in walls)
    if not math.isclose(loads, weight, rel_tol=0.1):
        yield warning("loads_differ", loads=loads, weight=float(weight))
    if (mean := stress(loads, sum(wall.area for wall in walls))) < 0.04:
        yield warning("light", stress=round(mean, 3))
