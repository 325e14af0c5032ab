"""The sheet of the verdict on a reinforced concrete building."""

from collections.abc import Sequence
from statistics import fmean

from screening_rules.second_stage.arithmetic import exceeds
from screening_rules.second_stage.quantities import AXES
from screening_rules.second_stage.rc import RcBuilding, RcResult, StoreyCheck
from screening_rules.second_stage.rc_limits import CRUSHING_STRESS_RATIO
from screening_rules.second_stage.rc_members import Member, MemberResult
from tarama.writers.second_stage.calculation import (
    Findings,
    Line,
    Listing,
    Section,
    Step,
    Words,
    decimals_to_tell,
    signed,
)
from tarama.writers.second_stage.sketch import WIDTH, Bar, Sketch, bar_sketch, clipped

_MOST_DRAWN = 16


def rc_findings(members: Sequence[Member], building: RcBuilding, result: RcResult, words: Words) -> Findings:
    worst = max(result.checks, key=lambda check: (check.risky, check.failed_share - check.share_limit))
    share, limit = _shares(worst, words)
    rule = "rc_over" if result.risky else "rc_within"
    if result.risky and exceeds(worst.mean_stress / result.fcm, CRUSHING_STRESS_RATIO):
        rule = "rc_crushing"
    reasons = [words(rule, where=_place(worst), share=share, limit=limit)]
    if result.risky and not worst.is_critical:
        reasons.append(words("rc_by_drift_storey"))
    bars = [
        Bar(_place(check), check.failed_share, check.share_limit, _shares(check, words)[0], check.risky)
        for check in result.checks
    ]
    return Findings(
        verdict=words("risky" if result.risky else "not_risky"),
        reasons=reasons,
        sketches=[
            _against_limits(worst, words),
            bar_sketch(words("failing_members"), bars, [("solid", "ink", words("table_6_limit"))]),
        ],
        sections=[
            _materials(building, result, words),
            _load_factors(building, result, words),
            _worked_member(members, worst, building, result, words),
            *(_storey(check, result, words) for check in result.checks),
        ],
    )


def _place(check: StoreyCheck) -> str:
    return f"{check.storey} {signed(check.direction)}".strip()


def _shares(check: StoreyCheck, words: Words) -> tuple[str, str]:
    places = decimals_to_tell(100 * check.failed_share, 100 * check.share_limit, 1)
    return words.share(check.failed_share, places), words.share(check.share_limit, places)


def _materials(building: RcBuilding, result: RcResult, words: Words) -> Section:
    n, fcm = words.number, words.number(result.fcm, 2)
    scope = f"{building.storeys} ≤ 8; {words.exact(building.building_height)} m ≤ 25 m"
    strength = "fcm"
    if building.cores:
        strength = words("from_cores", count=len(building.cores), mean=n(fmean(building.cores), 2))
    steps = [
        Step(words("scope"), scope, words("in_scope")),
        Step(
            words("knowledge_factor"),
            words.word(f"knowledge_{building.knowledge}"),
            n(result.knowledge_factor, 2),
        ),
        Step(words.input("fcm"), strength, f"{fcm} MPa"),
        Step(words("ecm"), f"Ecm = 5000·√fcm = 5000·√{fcm}", f"{n(result.ecm)} MPa"),
        Step(words("fctm"), f"fctm = {n(0.35, 2)}·√fcm = {n(0.35, 2)}·√{fcm}", f"{n(result.fctm, 3)} MPa"),
    ]
    if building.floor_area:
        working = f"5 + max(0; ({words.exact(building.floor_area)} − 400) / 80)"
        steps.insert(2, Step(words("cores_needed"), working, n(result.cores_needed)))
    return Section(
        words("building_and_materials"),
        "RYTEİE 1.3, 3.1.3, 3.2.4, 3.4.5",
        steps,
        note=words("member_formulas"),
    )


def _load_factors(building: RcBuilding, result: RcResult, words: Words) -> Section:
    n = words.number
    steps = [
        Step(words("load_factor"), words("for_storeys", count=building.storeys), n(result.load_factor, 2))
    ]
    if result.infill_factor and building.infill_area and building.floor_area:
        for axis, area in zip(AXES, building.infill_area, strict=True):
            working = words(
                "infill_working",
                ratio=n(area / building.floor_area, 4),
                least=n(0.002 * building.storeys, 3),
                drift=n(result.largest_drift[axis], 4),
            )
            steps.append(Step(words("infill_along", axis=axis), working, n(result.infill_factor[axis], 2)))
    return Section(words("load_factors"), "RYTEİE 3.5.1, 3.5.2", steps, note=words("load_factors_note"))


def _usage(member: MemberResult) -> tuple[float, float]:
    """Its m and its drift, as parts of their limits."""
    return (member.m or 0) / member.m_limit, member.drift / member.drift_limit


def _side(value: float, limit: float) -> str:
    return ">" if exceeds(value, limit) else "≤"


def _worked_member(
    members: Sequence[Member], check: StoreyCheck, building: RcBuilding, result: RcResult, words: Words
) -> Section:
    n, e, fcm, factor = (
        words.number,
        words.exact,
        words.number(result.fcm, 2),
        words.exact(result.knowledge_factor),
    )
    own = max(check.members, key=lambda member: max(_usage(member)))
    place = (check.storey, check.direction, own.member)
    row = next(each for each in members if (each.storey, each.direction, each.member) == place)
    ve, (thickness, length) = e(abs(row.ve)), sorted((row.size_x, row.size_y))
    steps = [
        Step("Ve / Vr", f"{ve} / ({factor}·{e(row.vr)})", n(own.shear_ratio, 3)),
        Step("NK / (fcm·Ac)", f"{e(row.nk)} kN / ({fcm} MPa·{e(row.area)} m²)", n(own.axial_ratio, 3)),
    ]
    if row.is_wall:
        web = f"{e(thickness)} m·{n(row.effective_depth, 3)} m·{n(result.fctm, 3)} MPa"
        steps += [
            Step("Hw / lw", f"{n(row.wall_height, 2)} / {e(length)}", n(own.aspect_ratio, 2)),
            Step("Ve / (bw·d·fctm)", f"{ve} kN / ({web})", n(own.shear_stress_ratio, 2)),
        ]
    else:
        spacing, least = n(row.end_spacing, 3), n(0.06 * result.fcm / building.fyw, 4)
        hooks = words("yes" if row.hooks else "no")
        steps += [
            Step("Ash / (s·bk)", f"{e(row.ash or 0)} / ({spacing}·{n(row.bk, 3)})", n(own.stirrup_ratio, 4)),
            Step(
                words("confined"),
                words("confined_working", spacing=spacing, hooks=hooks, least=least),
                words("yes" if own.confined else "no"),
            ),
        ]
    groups, limits = ("3", "5") if row.is_wall else ("2", "4")
    table = words("table", number=limits + own.group.lower())
    steps.append(Step(words("group"), words("table", number=groups), own.group))
    compared = [f"δ/h = {e(own.drift)} {_side(own.drift, own.drift_limit)} {n(own.drift_limit, 5)}"]
    if own.m is not None:
        compared.insert(0, f"m = {n(own.m, 3)} {_side(own.m, own.m_limit)} {n(own.m_limit, 3)}")
        steps += [
            Step("m = M / MK", f"{e(abs(row.moment or 0))} / ({factor}·{e(row.mk or 0)})", n(own.m, 3)),
            Step(words("m_limit"), table, n(own.m_limit, 3)),
        ]
    steps += [
        Step(words("drift_limit"), table, n(own.drift_limit, 5)),
        Step(words("result"), "; ".join(compared), words.passing(own.fails)),
    ]
    return Section(words("worked_member", name=own.member, where=_place(check)), "RYTEİE 3.5.5, 3.5.6", steps)


def _storey(check: StoreyCheck, result: RcResult, words: Words) -> Section:
    n, (share, limit) = words.number, _shares(check, words)
    ratio = check.mean_stress / result.fcm
    table_6 = f"{n(0.35, 2)}·({n(0.65, 2)} − {n(min(0.65, max(0.1, ratio)), 3)}) / {n(0.55, 2)}"
    steps = [
        Step(
            words("mean_stress"),
            f"Σ(N / Ac) / {len(check.members)} = {n(check.mean_stress, 3)} MPa",
            f"{n(ratio, 3)}·fcm",
        ),
        Step(words("table_6_limit"), table_6, limit),
        Step(
            words("failing_members"),
            f"ΣV / V = {n(check.failed_shear, 1)} / {n(check.storey_shear, 1)}",
            share,
        ),
    ]
    walls = [member for member in check.members if member.kind == "wall"]
    if walls and check.is_critical:
        working = words("wall_exception_working", drift=n(check.drift, 4), share=n(check.wall_share, 3))
        steps.insert(
            0, Step(words("wall_exception"), working, words("yes" if check.walls_by_drift else "no"))
        )
    columns = [member for member in check.members if member.kind == "column"]
    tables = [_members(group, words) for group in (columns, walls) if group]
    title = words("critical_storey_under" if check.is_critical else "drift_storey_under", where=_place(check))
    return Section(title, words("rc_source" if check.is_critical else "rc_drift_source"), steps, tables)


def _members(members: Sequence[MemberResult], words: Words) -> Listing:
    n, are_walls = words.number, members[0].kind == "wall"
    own = ["Hw/lw", "Ve/(bw·d·fctm)"] if are_walls else ["Ash/(s·bk)", words("confined")]
    head = [
        words("shear_wall") if are_walls else words.input("column"),
        words("group"),
        "Ve/Vr",
        "NK/(fcm·Ac)",
        *own,
    ]
    head += ["m", words("m_limit"), "δ/h", words("drift_limit"), "V (kN)", words("result")]
    lines = []
    for each in members:
        traits = [n(each.stirrup_ratio, 4), words("yes" if each.confined else "no")]
        if are_walls:
            traits = [n(each.aspect_ratio, 2), n(each.shear_stress_ratio, 2)]
        m, drift = (
            decimals_to_tell(each.m or 0, each.m_limit, 2),
            decimals_to_tell(each.drift, each.drift_limit, 4),
        )
        cells = [each.member, each.group, n(each.shear_ratio, 3), n(each.axial_ratio, 3), *traits]
        cells += [n(each.m, m), n(None if each.m is None else each.m_limit, m)]
        cells += [
            n(each.drift, drift),
            n(each.drift_limit, drift),
            n(each.shear, 1),
            words.passing(each.fails),
        ]
        lines.append(Line(cells, each.fails))
    return Listing(head, lines, 2)


def _against_limits(check: StoreyCheck, words: Words) -> Sketch:
    """Each member's m and drift as parts of its own limits, the worst first."""
    drawn = sorted(check.members, key=lambda member: -max(_usage(member)))[:_MOST_DRAWN]
    title = "members_sketch" if len(drawn) == len(check.members) else "worst_members_sketch"
    sketch = Sketch(words(title, where=_place(check), count=len(drawn)), 26 + 19 * len(drawn))
    left = 84
    scale = (WIDTH - left - 44) / max(1.1, *_usage(drawn[0]))
    for place, member in enumerate(drawn):
        y, (by_moment, by_drift) = 30 + 19 * place, _usage(member)
        sketch.write((4, y), f"{clipped(member.member, 7)} · {member.group}", ink="ink")
        sketch.box(
            (left, y - 6), (left + scale * by_moment, y - 0.5), "fails" if exceeds(by_moment, 1) else "holds"
        )
        sketch.box(
            (left, y + 1.5),
            (left + scale * by_drift, y + 6),
            "surface",
            "fails" if exceeds(by_drift, 1) else "holds",
        )
        most = max(by_moment, by_drift)
        sketch.write((WIDTH - 4, y), words.number(most, decimals_to_tell(most, 1, 2)), "end", "ink")
    sketch.line([(left + scale, 17), (left + scale, sketch.height - 4)], "ink", 1.5)
    sketch.write((left + scale, 8), words("limit"), "middle", "ink")
    sketch.legend(
        [
            ("box", "holds", f"m / {words('m_limit')}"),
            ("hollow_box", "holds", f"δ/h / {words('drift_limit')}"),
            ("box", "fails", words("past_limit")),
        ]
    )
    return sketch
