"""The sheet of the target displacement."""

from collections.abc import Sequence

from screening_rules.second_stage.quantities import GRAVITY
from screening_rules.second_stage.spectrum import TL, Spectrum, elastic_slope
from screening_rules.second_stage.target import CurveResult, Demand, TargetResult, TargetRow
from tarama.writers.second_stage.calculation import Findings, Line, Listing, Section, Step, Words
from tarama.writers.second_stage.sketch import Chart, Ink, Mark, Sketch

_MOST_DRAWN, _MOST_WORKED = 12, 24


def target_findings(
    rows: Sequence[TargetRow], given: Demand, cases: Sequence[TargetResult], words: Words
) -> Findings:
    n = words.number
    named = [(case.name or f"#{place}", case) for place, case in enumerate(cases, start=1)]
    name, largest = max(named, key=lambda pair: pair[1].roof_displacement)
    head = [words("case"), "T (s)", "TB (s)", "Sae (g)", "Sde (m)", "Ry", "CR", "Γφ", "u (m)"]
    lines = [
        Line(
            [
                label,
                n(c.period, 3),
                n(c.tb, 3),
                n(c.sae, 3),
                n(c.sde, 4),
                n(c.ry, 2),
                n(c.cr, 3),
                n(c.participation, 2),
                n(c.roof_displacement, 3),
            ],
            c.is_beyond_curve,
        )
        for label, c in named
    ]
    reasons = [
        words(
            "cr_is_one" if largest.period >= largest.tb else "cr_from_yield", name=name, cr=n(largest.cr, 3)
        )
    ]
    if any(case.is_beyond_curve for case in cases):
        reasons.append(words("curve_too_short"))
    with_curves_first = sorted(named, key=lambda pair: pair[1].curve is None)
    return Findings(
        verdict=words(
            "roof_demand" if len(cases) == 1 else "largest_roof_demand", u=n(largest.roof_displacement, 3)
        ),
        reasons=reasons,
        sketches=[_diagram(label, case, words) for label, case in with_curves_first[:_MOST_DRAWN]],
        sections=[
            *(_working(label, case, words) for label, case in named[:_MOST_WORKED]),
            Section(words("all_cases"), "TBDY 5B.3", [], [Listing(head, lines)]),
        ],
    )


def _working(name: str, case: TargetResult, words: Words) -> Section:
    n, e = words.number, words.exact
    period, sds, sd1, tb = e(case.period), e(case.sds), e(case.sd1), n(case.tb, 3)
    if case.period <= case.ta:
        rising = f"{n(0.4, 1)} + {n(0.6, 1)}"
        branch = f"({rising}·T / TA)·SDS = ({rising}·{period} / {n(case.ta, 3)})·{sds}"
    elif case.period <= case.tb:
        branch = "SDS"
    else:
        branch = f"SD1 / T = {sd1} / {period}" if case.period <= TL else f"SD1·TL / T² = {sd1}·6 / {period}²"
    steps = [
        Step(words("corner_period"), f"TB = SD1 / SDS = {sd1} / {sds}", f"{tb} s"),
        Step(words("sae"), f"Sae = {branch}", f"{n(case.sae, 4)} g"),
        Step(
            words("sde"),
            f"Sde = (T / 2π)²·g·Sae = ({period} / 2π)²·{n(GRAVITY, 2)}·{n(case.sae, 4)}",
            f"{n(case.sde, 4)} m",
        ),
        *(_yielding(case.curve, case.period, words) if case.curve else ()),
    ]
    ratio = "T ≥ TB"
    if case.period < case.tb:
        ry = n(case.ry, 3)
        steps.append(
            Step(words("ry"), f"Ry = Sae / ay = {n(case.sae, 4)} / {n(case.yield_acceleration, 4)}", ry)
        )
        ratio = f"CR = [1 + (Ry − 1)·TB / T] / Ry = [1 + ({ry} − 1)·{tb} / {period}] / {ry}; CR ≥ 1"
    working = f"u = Γφ·CR·Sde = {e(case.participation)}·{n(case.cr, 3)}·{n(case.sde, 4)}"
    steps += [
        Step(words("cr"), ratio, n(case.cr, 3)),
        Step(words.input("displacement"), working, f"{n(case.roof_displacement, 3)} m"),
    ]
    return Section(f"{words('case')} {name}", "TBDY 5B.3; RYTEİE 2019, 2.8, 2.9", steps)


def _yielding(curve: CurveResult, period: float, words: Words) -> list[Step]:
    n, slope = words.number, words.number(elastic_slope(period), 2)
    dp, ap, area = n(curve.peak.displacement, 4), n(curve.peak.acceleration, 4), n(curve.area, 6)
    working = f"ay = ω²·(2A − ap·dp) / (ω²·dp − ap) = {slope}·(2·{area} − {ap}·{dp}) / ({slope}·{dp} − {ap})"
    if curve.yield_point.acceleration == curve.peak.acceleration:
        working = "ay = ap"
    return [
        Step(
            words("peak"),
            f"dp = u / Γφ; ap = V / (m·g); m = {words.exact(curve.modal_mass)} t",
            f"{dp} m; {ap} g",
        ),
        Step(words("area_to_peak"), "A", f"{area} g·m"),
        Step(words("first_slope"), "ω² = (2π / T)² / g", f"{slope} g/m"),
        Step(words.input("yield_acceleration"), working, f"{n(curve.yield_point.acceleration, 4)} g"),
    ]


def _diagram(name: str, case: TargetResult, words: Words) -> Sketch:
    spectrum, curve = Spectrum(case.sds, case.sd1), case.curve
    reach = max(
        1.4 * case.sdi,
        1.3 * spectrum.displacement(case.tb),
        min(curve.points[-1][0], 3 * case.sdi) if curve else 0,
    )
    tallest = max(case.sds, curve.peak.acceleration if curve else 0)
    chart = Chart(
        words("spectrum_sketch", name=name), (reach, 1.04 * tallest), ("Sd (m)", "Sa (g)"), words.exact
    )
    periods = sorted(
        {case.ta / 2, case.ta, case.tb, TL, 15, *(case.tb * (TL / case.tb) ** (k / 80) for k in range(80))}
    )
    chart.plot(
        [(0, 0.4 * case.sds), *((spectrum.displacement(t), spectrum.acceleration(t)) for t in periods)],
        "muted",
    )
    chart.plot([(0, 0), (case.sde, case.sae)], "ink", 1, dashed=True)
    chart.sketch.mark(chart.at(case.sde, case.sae), "dot", "ink")
    chart.plot([(case.sdi, 0), (case.sdi, case.sae)], "fails", 1.5)
    keys: list[tuple[Mark, Ink, str]] = [
        ("solid", "muted", words("spectrum")),
        ("dot", "ink", words("elastic_demand")),
        ("solid", "fails", f"Sdi = {words.number(case.sdi, 3)} m"),
    ]
    if curve:
        chart.plot(curve.points, "holds", 2.5)
        chart.plot([(0, 0), curve.yield_point, curve.peak], "ink", 1.2, dashed=True)
        keys += [("solid", "holds", words("capacity_curve")), ("dashed", "ink", words("two_lines"))]
        if curve.performance_point:
            chart.sketch.mark(chart.at(*curve.performance_point), "ring", "fails")
            keys.append(("ring", "fails", words("performance_point")))
    chart.sketch.legend(keys)
    return chart.sketch
