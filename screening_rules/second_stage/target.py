"""The roof displacement that an earthquake demands: TBDY 2018, 5B.3, as Yılmaz (2023) states it in 3.1."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from screening_rules.second_stage.arithmetic import exceeds, interpolate
from screening_rules.second_stage.capacity_curve import (
    ModalPoint,
    Tonnes,
    area_to_peak,
    modal_curve,
    peak_of,
    yield_point,
)
from screening_rules.second_stage.quantities import Checked, Gravities, Metres, Range, Seconds
from screening_rules.second_stage.remarks import OutOfRangeError, Remark, warning
from screening_rules.second_stage.spectrum import TL, Spectrum, elastic_slope


@dataclass(frozen=True)
class Demand(Checked):
    """Given once, these fill in for every row that lacks them."""

    sds: Annotated[float | None, Range(0.01, 5, "g")] = None
    sd1: Annotated[float | None, Range(0.005, 4, "g")] = None
    period: Annotated[float | None, Range(0.02, 15, "s")] = None
    participation: Annotated[float | None, Range(0.5, 2.5)] = None
    modal_mass: Annotated[float | None, Range(1, 500_000, "t")] = None


@dataclass(frozen=True)
class TargetRow(Demand):
    """One case. With a displacement and a shear, it is one step of the curve that its three names share."""

    building: str = ""
    direction: str = ""
    level: str = ""
    yield_acceleration: Annotated[float | None, Range(0.005, 5, "g")] = None
    displacement: Annotated[float | None, Range(-5, 5, "m")] = None
    base_shear: Annotated[float | None, Range(-1_000_000, 1_000_000, "kN")] = None


@dataclass(frozen=True)
class CurveResult:
    modal_mass: Tonnes
    points: list[ModalPoint]
    peak: ModalPoint
    area: float
    yield_point: ModalPoint
    performance_point: ModalPoint | None
    """None where the curve ends before the demand."""


@dataclass(frozen=True)
class TargetResult:
    building: str
    direction: str
    level: str
    roof_displacement: Metres
    sds: Gravities
    sd1: Gravities
    period: Seconds
    participation: float
    ta: Seconds
    tb: Seconds
    sae: Gravities
    sde: Metres
    yield_acceleration: Gravities | None
    ry: float | None
    cr: float
    sdi: Metres
    curve: CurveResult | None
    warnings: list[Remark]

    @property
    def name(self) -> str:
        return _name(self)

    @property
    def is_beyond_curve(self) -> bool:
        return self.curve is not None and self.curve.performance_point is None


def _name(case: TargetRow | TargetResult) -> str:
    return " ".join(filter(None, (case.building, case.direction, case.level)))


def displacement_ratio(period: Seconds, tb: Seconds, ry: float) -> float:
    """Equation 3.3: CR."""
    return 1.0 if period >= tb else max(1.0, (1 + (ry - 1) * tb / period) / ry)


def check_targets(rows: Sequence[TargetRow], given: Demand) -> list[TargetResult]:
    if not rows:
        raise OutOfRangeError("no_rows")
    cases: dict[object, list[TargetRow]] = defaultdict(list)
    for place, row in enumerate(rows):
        if (row.displacement is None) != (row.base_shear is None):
            raise OutOfRangeError("half_a_step")
        cases[place if row.displacement is None else (row.building, row.direction, row.level)].append(row)
    return [_check_case(case, given, _name(case[0]) or f"#{n}") for n, case in enumerate(cases.values(), 1)]


def _check_case(rows: Sequence[TargetRow], given: Demand, case: str) -> TargetResult:
    def optional(name: str) -> float | None:
        values: set[float] = {getattr(row, name) for row in rows} - {None}
        if len(values) > 1:
            raise OutOfRangeError("varies_along_curve", name, case=case)
        return values.pop() if values else getattr(given, name, None)

    def required(name: str) -> float:
        if (value := optional(name)) is None:
            raise OutOfRangeError("case_needs", name, case=case)
        return value

    spectrum = Spectrum(required("sds"), required("sd1"))
    if spectrum.tb > TL:
        raise OutOfRangeError("no_spectrum", case=case)
    period, participation, strength = (
        required("period"),
        required("participation"),
        optional("yield_acceleration"),
    )
    steps = [(row.displacement, row.base_shear or 0.0) for row in rows if row.displacement is not None]
    warnings = [warning("sd1_over_sds", case=case)] if spectrum.tb > 1.5 else []
    if steps:
        points = modal_curve(steps, participation, required("modal_mass"))
        warnings += _compare_periods(points, period, case)
        yielding = yield_point(points, elastic_slope(period))
        if strength is not None:
            raise OutOfRangeError("yield_and_curve", case=case)
        strength = yielding.acceleration
    if strength is None and exceeds(spectrum.tb, period):
        raise OutOfRangeError("yield_unknown", case=case, period=float(period), tb=round(spectrum.tb, 3))

    sae, sde = spectrum.acceleration(period), spectrum.displacement(period)
    ry = sae / strength if strength else None  # Equation 3.4.
    cr = displacement_ratio(period, spectrum.tb, ry) if ry else 1.0
    sdi = cr * sde  # Equation 3.2.
    curve = None
    if steps:
        reached = None if exceeds(sdi, points[-1].displacement) else ModalPoint(sdi, interpolate(sdi, points))
        peak = peak_of(points)
        curve = CurveResult(required("modal_mass"), points, peak, area_to_peak(points), yielding, reached)
        if reached is None:
            warnings.append(warning("beyond_curve", case=case))
        elif sdi > peak.displacement:
            warnings.append(warning("past_peak", case=case))
    return TargetResult(
        building=rows[0].building,
        direction=rows[0].direction,
        level=rows[0].level,
        roof_displacement=participation * sdi,  # Equation 3.5.
        sds=spectrum.sds,
        sd1=spectrum.sd1,
        period=period,
        participation=participation,
        ta=spectrum.ta,
        tb=spectrum.tb,
        sae=sae,
        sde=sde,
        yield_acceleration=strength,
        ry=ry,
        cr=cr,
        sdi=sdi,
        curve=curve,
        warnings=warnings,
    )


def _compare_periods(points: Sequence[ModalPoint], period: Seconds, case: str) -> list[Remark]:
    """The curve's own first slope gives a period too. A wrong unit or mass shows as a gap between the two."""
    # The first steps are small, and so suffer most from rounding.
    early = next(point for point in points if point.acceleration >= 0.2 * peak_of(points).acceleration)
    own = period * math.sqrt(elastic_slope(period) * early.displacement / early.acceleration)
    if not 0.5 < own / period < 2:
        raise OutOfRangeError("periods_differ", case=case, own=round(own, 3), period=float(period))
    if math.isclose(own, period, rel_tol=0.1):
        return []
    return [warning("periods_differ", case=case, own=round(own, 3), period=float(period))]
