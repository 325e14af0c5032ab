"""The sheet of the RDP index."""

from collections.abc import Sequence

from screening_rules.second_stage.arithmetic import reaches
from screening_rules.second_stage.quantities import AXES, Axis, stress
from screening_rules.second_stage.rdp import LIMIT, Column, Frame, RdpResult
from tarama.writers.second_stage.calculation import (
    Findings,
    Line,
    Listing,
    Section,
    Step,
    Words,
    decimals_to_tell,
)
from tarama.writers.second_stage.sketch import Bar, bar_sketch


def rdp_findings(columns: Sequence[Column], frame: Frame, result: RdpResult, words: Words) -> Findings:
    n = words.number
    shown = {axis: n(value, decimals_to_tell(value, LIMIT, 2)) for axis, value in result.rdp.items()}
    critical = shown[min(AXES, key=lambda axis: result.rdp[axis])]
    bars = [Bar(f"RDP {a}", result.rdp[a], LIMIT, shown[a], reaches(result.rdp[a], LIMIT)) for a in AXES]
    given = [
        Step(words.input("weight"), "W" if frame.weight else "W = ΣN", f"{n(result.weight, 1)} kN"),
        Step(
            words("fctm"),
            f"fct = {n(0.35, 2)}·√fcm = {n(0.35, 2)}·√{words.exact(frame.fcm)}",
            f"{n(result.fctm, 3)} MPa",
        ),
        Step(words("column_area"), "ΣAc", f"{n(result.column_area, 3)} m²"),
    ]
    index = [
        Step(
            words("along", axis=a), f"W / ΣVr = {n(result.weight, 1)} / {n(result.capacity[a], 1)}", shown[a]
        )
        for a in AXES
    ]
    index.append(Step(words("critical_rdp"), f"min({shown['x']}; {shown['y']})", critical))
    is_shared = any(column.axial_load is None for column in columns)
    return Findings(
        verdict=words(f"rdp_{'risky' if result.risky else 'not_risky'}"),
        reasons=[
            words("rdp_reached" if result.risky else "rdp_under", x=shown["x"], y=shown["y"], rdp=critical)
        ],
        sketches=[
            bar_sketch(words("rdp_sketch"), bars, [("solid", "ink", words("limit_of", limit=n(LIMIT, 1)))])
        ],
        sections=[
            Section(
                words("weight_and_concrete"), "", given, note=words("weight_shared") if is_shared else ""
            ),
            *(_capacities(axis, columns, frame, result, words) for axis in AXES),
            Section("RDP", words("equation", number=7), index),
        ],
    )


def _capacities(
    axis: Axis, columns: Sequence[Column], frame: Frame, result: RdpResult, words: Words
) -> Section:
    n, first = words.number, result.columns[0].capacity[axis]
    depth = n(first.effective_depth, 3)
    area, sigma = n(first.stirrup_area * 1e6, 1), n(stress(result.columns[0].axial_load, columns[0].area), 2)
    factors, gamma = f"{n(0.8, 1)}·{n(0.65, 2)}", n(0.07, 2)
    steps = [
        Step(
            words("stirrups_of", name=columns[0].column),
            f"Vw = (Asw / s)·d·fyw = "
            f"({area} mm² / {n(columns[0].stirrup_spacing, 3)} m)·{depth} m·{words.exact(frame.fyw)} MPa",
            f"{n(first.stirrups, 1)} kN",
        ),
        Step(
            words("concrete_of", name=columns[0].column),
            f"Vc = {factors}·fct·bw·d·(1 + {gamma}·N/Ac) = "
            f"{factors}·{n(result.fctm, 3)} MPa·{n(first.width, 3)} m·{depth} m·(1 + {gamma}·{sigma})",
            f"{n(first.concrete, 1)} kN",
        ),
        Step(words("all_columns"), "ΣVr = Σ(Vw + Vc)", f"{n(result.capacity[axis], 1)} kN"),
    ]
    lines = []
    for column in result.columns:
        own = column.capacity[axis]
        sizes = [n(own.width, 3), n(own.effective_depth, 3), n(own.stirrup_area * 1e6, 1)]
        forces = [n(force, 1) for force in (column.axial_load, own.stirrups, own.concrete, own.total)]
        lines.append(Line([column.column, n(column.count), *sizes, *forces]))
    head = [words.input("column"), words.input("count"), "bw (m)", "d (m)", "Asw (mm²)"]
    head += [f"{symbol} (kN)" for symbol in ("N", "Vw", "Vc", "Vr")]
    note = (
        words("depth_by_ratio")
        if frame.cover is None
        else words("depth_by_cover", cover=words.exact(frame.cover))
    )
    return Section(
        words("capacity_along", axis=axis), words("equation", number=5), steps, [Listing(head, lines)], note
    )
