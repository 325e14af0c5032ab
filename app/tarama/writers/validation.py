"""Scores against observed damage: as text, as JSON and as a plot."""

import json
from dataclasses import dataclass
from typing import TYPE_CHECKING

from screening_rules.discrimination import Estimate
from screening_rules.wording import say
from tarama.writers.phrases import Phrases

if TYPE_CHECKING:
    from tarama.writers.typesetting import Format

FEW = 30
"""With fewer buildings in a group, the normal approximation behind the intervals is rough."""
Curve = list[tuple[float, float]]


@dataclass(frozen=True)
class Validation:
    edition: int
    building_type: str | None
    damaged: dict[str, int]
    """Buildings compared, by grade."""
    undamaged: dict[str, int]
    left_out: dict[str, int]
    """Each row under its first reason."""
    partial: int
    types: int
    """How many types of building were compared together."""
    pp: Estimate
    storeys: Estimate
    difference: Estimate
    pp_curve: Curve
    storeys_curve: Curve

    @property
    def group_sizes(self) -> tuple[int, int]:
        return sum(self.damaged.values()), sum(self.undamaged.values())

    @property
    def buildings(self) -> int:
        return sum(self.group_sizes)


def validation_json(result: Validation, language: str) -> str:
    def figures(name: str, prefix: str, estimate: Estimate) -> dict[str, float | None]:
        return {name: estimate.value, f"{prefix}ci_low": estimate.low, f"{prefix}ci_high": estimate.high}

    document = {
        **figures("auc", "", result.pp),
        **figures("auc_storeys", "storeys_", result.storeys),
        **figures("difference", "difference_", result.difference),
        "buildings": result.buildings,
        **dict(zip(("damaged", "undamaged"), result.group_sizes, strict=True)),
        "partial": result.partial,
        "grades": {"damaged": result.damaged, "undamaged": result.undamaged},
        "left_out": result.left_out,
        "edition": result.edition,
        "type": result.building_type,
        "notes": _notes(result, Phrases("validation", language)),
    }
    return json.dumps(document, indent=2)


def validation_text(result: Validation, language: str) -> str:
    words = Phrases("validation", language)
    rows = [("", "AUC", words("interval")), *(tuple(row.values()) for row in _figures(result, words))]
    width = max(len(row[0]) for row in rows)
    table = [f"{name:{width}}  {value:>6}  {interval}" for name, value, interval in rows]
    parts = [
        [_basis(result, words), *_groups(result, words)],
        table,
        [_verdict(result, words), *_notes(result, words)],
    ]
    return "\n\n".join("\n".join(lines) for lines in parts)


def validation_plot(result: Validation, language: str, file_format: "Format") -> bytes:
    from tarama.writers.typesetting import shortened, typeset

    words = Phrases("validation", language)
    pp, storeys, difference = _figures(result, words)
    content = {
        "language": language,
        "words": words.labels(),
        "basis": _basis(result, words),
        "ticks": [words.percent(step / 5) for step in range(6)],
        "measures": [{**pp, "curve": result.pp_curve}, {**storeys, "curve": result.storeys_curve}],
        "difference": difference,
        "verdict": _verdict(result, words),
        "notes": [shortened(note, 600) for note in (*_groups(result, words), *_notes(result, words))],
    }
    return typeset("roc", content, file_format=file_format)


def _basis(result: Validation, words: Phrases) -> str:
    kind = Phrases("map", words.language)(f"type_{result.building_type or 'all'}")
    return words("basis", edition=str(result.edition), type=kind, count=result.buildings)


def _groups(result: Validation, words: Phrases) -> list[str]:
    def counted(counts: dict[str, int]) -> str:
        return ", ".join(f"{name} ({words.number(count)})" for name, count in counts.items())

    damaged, undamaged = result.group_sizes
    lines = [
        words("damaged", count=damaged, grades=counted(result.damaged)),
        words("undamaged", count=undamaged, grades=counted(result.undamaged)),
    ]
    if reasons := {words(reason): count for reason, count in result.left_out.items() if count}:
        lines.append(words("left_out", count=sum(reasons.values()), reasons=counted(reasons)))
    return lines


def _figures(result: Validation, words: Phrases) -> list[dict[str, str]]:
    return [
        {
            "name": words(name),
            "value": words.number(estimate.value, 3, signed=name == "difference"),
            "interval": words.span(estimate.low, estimate.high, 3, signed=name == "difference"),
        }
        for name, estimate in (
            ("pp", result.pp),
            ("storeys", result.storeys),
            ("difference", result.difference),
        )
    ]


def _verdict(result: Validation, words: Phrases) -> str:
    def side(estimate: Estimate, neutral: float) -> str:
        if estimate.low is None or estimate.high is None:
            return "unmeasured"
        return "above" if estimate.low > neutral else "below" if estimate.high < neutral else "like"

    return " ".join([words(f"{side(result.pp, 0.5)}_chance"), words(f"{side(result.difference, 0)}_storeys")])


def _notes(result: Validation, words: Phrases) -> list[str]:
    notes = [words("meaning")]
    if result.partial:
        notes.append(words("partial", partial=result.partial, count=result.buildings))
    if 2 * result.partial > result.buildings:
        notes.append(words("mostly_partial"))
    if min(result.group_sizes) < FEW:
        notes.append(words("few", few=FEW))
    if result.types > 1:
        notes.append(words("mixed"))
    return [*notes, say("explanation.purpose", words.language)]
