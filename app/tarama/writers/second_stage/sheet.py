"""Put a check's findings together with its inputs, its warnings and its standing."""

from collections.abc import Callable
from typing import Any

from screening_rules.second_stage.quantities import Input, inputs_of
from tarama.core.check_terms import ADVERSE, CheckKind
from tarama.writers.phrases import NOTHING
from tarama.writers.second_stage.calculation import (
    Assessment,
    Calculation,
    Findings,
    Line,
    Listing,
    Section,
    Step,
    Words,
)
from tarama.writers.second_stage.levels import levels_findings
from tarama.writers.second_stage.masonry import masonry_findings
from tarama.writers.second_stage.rc import rc_findings
from tarama.writers.second_stage.rdp import rdp_findings
from tarama.writers.second_stage.target import target_findings

_FINDINGS: dict[CheckKind, Callable[[Any, Any, Any, Words], Findings]] = {
    "rdp": rdp_findings,
    "masonry": masonry_findings,
    "rc": rc_findings,
    "levels": levels_findings,
    "target": target_findings,
}
_NAMING = ("column", "wall", "member", "code", "building", "storey", "direction", "level")
_MOST_COLUMNS = 9


def calculation_of(assessment: Assessment, language: str) -> Calculation:
    words, kind, result = Words(language), assessment.kind, assessment.result
    findings = _FINDINGS[kind](assessment.rows, assessment.settings, result, words)
    warnings = [w for each in (result if isinstance(result, list) else [result]) for w in each.warnings]
    standing = [words("not_legal")]
    if kind == "rdp":
        standing.append(words("rdp_standing"))
    if kind != "target":
        standing += [words("replaced_in_2019"), words("not_risky_is_not_safe")]
    return Calculation(
        **vars(findings),
        title=words(f"title_{kind}"),
        edition=words(f"edition_{kind}"),
        outcome=assessment.outcome,
        is_adverse=assessment.outcome in ADVERSE,
        warnings=[warning.text(language) for warning in warnings],
        notices=[notice.text(language) for notice in assessment.notices],
        inputs=Section(
            words("inputs"), assessment.file, _settings(assessment, words), _tables(assessment, words)
        ),
        standing=standing,
    )


def _settings(assessment: Assessment, words: Words) -> list[Step]:
    return [
        Step(words.input(name), "", f"{_shown(expected, value, words)} {expected.unit}".strip())
        for name, expected in inputs_of(type(assessment.settings)).items()
        if (value := getattr(assessment.settings, name)) is not None
    ]


def _tables(assessment: Assessment, words: Words) -> list[Listing]:
    """In the method's units, and in parts that fit a page."""
    rows = assessment.rows
    given = [
        i
        for i in inputs_of(type(rows[0])).values()
        if any(getattr(r, i.name) not in (None, "") for r in rows)
    ]
    names, figures = [i for i in given if i.name in _NAMING], [i for i in given if i.name not in _NAMING]
    tables = []
    for start in range(0, len(figures), _MOST_COLUMNS):
        part = figures[start : start + _MOST_COLUMNS]
        head = [words.input(i.name) + (f" ({i.unit})" if i.unit else "") for i in (*names, *part)]
        lines = [Line([_shown(i, getattr(row, i.name), words) for i in (*names, *part)]) for row in rows]
        tables.append(Listing(head, lines, len(names)))
    return tables


def _shown(expected: Input, value: Any, words: Words) -> str:
    if value is None or value == "":
        return NOTHING
    if isinstance(value, bool):
        return words("yes" if value else "no")
    if isinstance(value, str):
        return words.choice(expected.name, value) if expected.choices else value
    return "; ".join(map(words.exact, value if isinstance(value, tuple) else [value]))
