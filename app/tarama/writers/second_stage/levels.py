"""The sheet of one building under three codes."""

from collections.abc import Sequence
from typing import get_args

from screening_rules.second_stage.levels import (
    LEVELS,
    Code,
    CodeResult,
    Damage,
    Finding,
    LevelsBuilding,
    LevelsResult,
)
from tarama.writers.second_stage.calculation import (
    Findings,
    Line,
    Listing,
    Section,
    Words,
    decimals_to_tell,
    signed,
)
from tarama.writers.second_stage.sketch import WIDTH, Bar, Sketch, bar_sketch

_MOST_STOREYS = 30


def levels_findings(
    rows: Sequence[Damage], building: LevelsBuilding, result: LevelsResult, words: Words
) -> Findings:
    reasons = []
    for code in get_args(Code):
        name, own = words.word(f"code_{code}"), result.codes.get(code)
        if own is None:
            reasons.append(words("code_not_given", code=name))
            continue
        is_best = all(finding.holds for finding in own.decided_by)
        first, *others = own.decided_by
        rules = _sentence(first, words) + (f" {words('more_rules', count=len(others))}" if others else "")
        if code == "2013":
            why = rules
        else:
            why = (
                words("all_rules_hold")
                if is_best
                else words("misses", level=words(own.decided_by[0].level), rules=rules)
            )
        reasons.append(f"{name}: {words(own.level)}. {why}")
    meets = all(own.meets_target for own in result.codes.values())
    return Findings(
        verdict=words("levels_met" if meets else "levels_missed"),
        reasons=reasons,
        sketches=[
            _ladders(result, words),
            *(_by_storey(code, rows, building, words) for code in result.codes if code in LEVELS),
        ],
        sections=[_rules(code, own, building, words) for code, own in result.codes.items()],
    )


def _figures(finding: Finding, words: Words) -> list[str]:
    value, limit = finding.value, finding.limit
    if isinstance(value, str) or isinstance(limit, str):
        return [words.word(f"wall_zone_{zone}") for zone in (value, limit)]
    places = decimals_to_tell(value, limit, 1)
    return [words.share(value / 100, places), words.share(limit / 100, places if limit % 1 else 0)]


def _sentence(finding: Finding, words: Words) -> str:
    value, limit = _figures(finding, words)
    place = {"storey": finding.storey, "direction": signed(finding.direction)}
    return words("finding", rule=words(f"rule_{finding.rule}"), value=value, limit=limit, **place)


def _rules(code: Code, result: CodeResult, building: LevelsBuilding, words: Words) -> Section:
    head = [*words.heads("level", "rule"), words.input("storey"), words.input("direction")]
    head += words.heads("value", "at_most", "result")
    lines = [
        Line(
            [
                words(f.level),
                words(f"rule_{f.rule}"),
                f.storey,
                signed(f.direction),
                *_figures(f, words),
                words.passing(not f.holds),
            ],
            not f.holds,
        )
        for f in result.findings
    ]
    note = "" if code == "2013" else words("levels_note", level=words(LEVELS[code][1]))
    source = (
        ("RYTEİE 3.6.2" if building.type == "rc" else "RYTEİE 3.7.1")
        if code == "2013"
        else f"Koçer (2019), {'2.1.6' if code == '2007' else '2.3.7'}"
    )
    return Section(
        f"{words.word(f'code_{code}')}: {words(result.level)}", source, [], [Listing(head, lines, 4)], note
    )


def _ladders(result: LevelsResult, words: Words) -> Sketch:
    """Each code's levels from best to worst, with the building's own filled in."""
    sketch = Sketch(words("three_codes"), 50 * len(result.codes))
    for row, (code, own) in enumerate(result.codes.items()):
        allowed = dict.fromkeys(finding.level for finding in own.findings)
        levels, top = [*allowed, "risky" if code == "2013" else "collapse"], 50 * row
        sketch.write((4, top + 10), words.word(f"code_{code}"))
        sketch.write((WIDTH - 4, top + 10), words(own.level), "end", "ink", 12)
        step = (WIDTH - 4) / len(levels)
        for place, level in enumerate(levels):
            corners = (4 + step * place, top + 22), (step * (place + 1), top + 36)
            sketch.box(*corners, "line" if level != own.level else "holds" if own.meets_target else "fails")
    sketch.write((4, sketch.height), words("better"))
    sketch.write((WIDTH - 4, sketch.height), words("worse"), "end")
    sketch.height += 12
    return sketch


def _by_storey(code: Code, rows: Sequence[Damage], building: LevelsBuilding, words: Words) -> Sketch:
    worst: dict[str, float] = {}
    for row in (row for row in rows if row.code == code):
        share = (
            (row.columns_advanced or 0) + (row.columns_collapse or 0)
            if building.type == "rc"
            else row.failed_percent
        )
        worst[row.storey] = max(worst.get(row.storey, 0), (share or 0) / 100)
    bars = [Bar(storey, share, None, words.share(share)) for storey, share in worst.items()][:_MOST_STOREYS]
    return bar_sketch(words(f"{building.type}_by_storey", code=words.word(f"code_{code}")), bars, [], most=1)
