"""The score of one building, with its explanation."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from screening_rules.catalogue import QUESTIONS, Value
from screening_rules.wording import WORDING, say

Status = Literal["complete", "partial", "out_of_scope", "unscored"]
STATUSES: tuple[Status, ...] = ("complete", "partial", "out_of_scope", "unscored")


@dataclass(frozen=True)
class Line:
    """One term of PP, with the `answers` that decide it, and its table in the regulation as `source`.

    `points` is `oi` × `table_points`. With unknown answers, it is the worst that they allow, and
    `points_max` the best.
    """

    term: str
    answers: Mapping[str, Value | None]
    oi: int | None
    """None for the base score and the system bonus, which have no Oi."""
    table_points: int
    """The cell of the table: TP, OPi or YSP."""
    points: int
    points_max: int
    source: str


@dataclass(frozen=True)
class Score:
    """One building's result columns, with the `hazard_inputs` and the `lines` behind them.

    `pp` is the lowest score that the answers allow, and `pp_max` the highest. Without a score both are None,
    and `reason` says why. `notes` holds the codes of the column `score_notes`.
    """

    status: Status
    edition: int
    pp: int | None = None
    pp_max: int | None = None
    hazard_zone: str | None = None
    hazard_source: str | None = None
    ground_source: str | None = None
    hazard_inputs: Mapping[str, Value] = field(default_factory=dict, repr=False)
    reason: str | None = None
    notes: tuple[str, ...] = ()
    lines: tuple[Line, ...] = field(default=(), repr=False)

    def explain(self, language: str = "en") -> str:
        """The score line by line, as plain text in "en" or "tr"."""
        text = [say("explanation.heading", language, edition=self.edition)]
        if self.pp is None or self.pp_max is None:
            text.append(f"{say(f'status.{self.status}', language)}: {say(f'reason.{self.reason}', language)}")
            return "\n".join(text)

        rows = [_row(line, language) for line in self.lines]
        rows.append(("PP", "", _range(self.pp, self.pp_max), "", say(f"status.{self.status}", language)))
        widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
        for row in rows:
            cells = (f"{cell:{side}{width}}" for cell, side, width in zip(row, "<>><<", widths, strict=True))
            text.append("  ".join(cells).rstrip())
        for column, value in self.hazard_inputs.items():
            source = self.ground_source if column.endswith("_class") else self.hazard_source
            text.append(f"{QUESTIONS[column].label[language]}: {value} ({say(f'source.{source}', language)})")
        text += [say(f"note.{note}", language) for note in self.notes]
        return "\n".join([*text, say("explanation.purpose", language)])


def _row(line: Line, language: str) -> tuple[str, str, str, str, str]:
    label = (WORDING["term"].get(line.term) or QUESTIONS[line.term].label)[language]
    answers = []
    for column, value in line.answers.items():
        question = QUESTIONS[column]
        answer = (
            say("explanation.unknown", language) if value is None else question.answer_label(value, language)
        )
        answers.append(answer if column == line.term else f"{question.label[language]}: {answer}")
    source = line.source
    if source.startswith("Table "):
        source = say("explanation.table", language, number=source.removeprefix("Table "))
    product = "" if line.oi is None else f"{line.oi} × {line.table_points}"
    return label, product, _range(line.points, line.points_max), source, "; ".join(answers)


def _range(lowest: int, highest: int) -> str:
    return str(lowest) if lowest == highest else f"{lowest} … {highest}"
