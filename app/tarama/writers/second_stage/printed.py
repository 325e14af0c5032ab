"""A check's result for the terminal, and for programs."""

import json
import textwrap
from collections.abc import Iterator
from dataclasses import asdict

from tarama.writers.second_stage.calculation import Assessment, Calculation, Listing, Section, Words

_WIDTH = 100


def assessment_json(assessment: Assessment, calculation: Calculation, language: str) -> str:
    """The method's own result. A target displacement is a list, one object a case."""

    def plain(result: object) -> dict[str, object]:
        warnings = [{"code": w.code, "message": w.text(language)} for w in vars(result)["warnings"]]
        standing = {"edition": calculation.edition, "standing": " ".join(calculation.standing)}
        return asdict(result) | {"warnings": warnings} | standing  # type: ignore[call-overload, no-any-return]

    result = assessment.result
    if isinstance(result, list):
        return json.dumps([plain(case) for case in result], indent=2, allow_nan=False)
    return json.dumps({"outcome": assessment.outcome} | plain(result), indent=2, allow_nan=False)


def calculation_text(calculation: Calculation, language: str) -> str:
    """The verdict comes last, where a terminal stops scrolling."""
    warning = Words(language)("warning")
    closing = [*calculation.reasons, *(f"{warning}: {text}" for text in calculation.warnings)]
    parts = [
        f"{calculation.title}\n{calculation.edition}",
        *("\n".join(_section(section)) for section in calculation.sections),
        "\n".join([calculation.verdict, *map(_indented, closing)]),
        textwrap.fill(" ".join(calculation.standing), _WIDTH),
    ]
    return "\n\n".join(parts)


def _indented(text: str) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent="  ", subsequent_indent="  ")


def _section(section: Section) -> Iterator[str]:
    yield section.title + (f" [{section.source}]" if section.source else "")
    for step in section.steps:
        yield f"  {step.label}: {step.working} → {step.result}"
    for table in section.tables:
        yield from _table(table)
    if section.note:
        yield _indented(section.note)


def _table(table: Listing) -> Iterator[str]:
    rows = [table.head, *(line.cells for line in table.lines)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = [
            (cell.ljust if place < table.names else cell.rjust)(widths[place])
            for place, cell in enumerate(row)
        ]
        yield "  " + "  ".join(cells)
