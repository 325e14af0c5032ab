"""The question catalogue: every survey column, with its allowed values and its wording."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from importlib.resources import files
from typing import Any, Literal

from screening_rules.wording import LANGUAGES

Value = str | int | float
Answers = Mapping[str, Value]
Translated = Mapping[str, str]
Kind = Literal["choice", "integer", "number", "date", "text"]

BUILDING_TYPES = ("rc", "masonry", "other")
SCORED_TYPES = ("rc", "masonry")


@dataclass(frozen=True)
class Choice:
    value: str
    label: Translated
    hint: Translated | None = None
    types: tuple[str, ...] = BUILDING_TYPES


@dataclass(frozen=True)
class Question:
    column: str
    kind: Kind
    group: str
    types: tuple[str, ...]
    label: Translated
    ask: Translated | None
    help: Translated | None
    choices: tuple[Choice, ...]
    skip: Mapping[str, list[str]]
    min: float | None
    max: float | None
    unit: str | None
    within: str | None
    """The column that this one may not exceed."""
    needs: str | None
    """The column that must be given whenever this one is."""

    def values(self, building_type: str | None = None) -> tuple[str, ...]:
        """The allowed answers. A type of building that is never asked this question restricts nothing."""
        return self._values.get(building_type, self._values[None])

    @cached_property
    def _values(self) -> dict[str | None, tuple[str, ...]]:
        return {
            name: tuple(choice.value for choice in self.choices if name is None or name in choice.types)
            for name in (None, *self.types)
        }

    def answer_label(self, value: Value, language: str) -> str:
        return next((c.label[language] for c in self.choices if c.value == value), str(value))


def _choices(entry: Mapping[str, Any], yes_no: Mapping[str, Any]) -> tuple[Choice, ...]:
    if "codes" in entry:
        return tuple(Choice(code, dict.fromkeys(LANGUAGES, code)) for code in entry["codes"])
    answers = entry.get("answers", yes_no if entry["kind"] == "yes_no" else {})
    return tuple(
        Choice(
            value,
            {language: answer[language] for language in LANGUAGES},
            answer.get("hint"),
            tuple(answer.get("types", BUILDING_TYPES)),
        )
        for value, answer in answers.items()
    )


def _load() -> dict[str, Question]:
    catalogue = tomllib.loads(files("screening_rules").joinpath("questions.toml").read_text("utf-8"))
    return {
        column: Question(
            column=column,
            kind="choice" if entry["kind"] == "yes_no" else entry["kind"],
            group=entry["group"],
            types=tuple(entry.get("types", BUILDING_TYPES)),
            label=entry["label"],
            choices=_choices(entry, catalogue["yes_no"]),
            skip=entry.get("skip", {}),
            **{key: entry.get(key) for key in ("ask", "help", "min", "max", "unit", "within", "needs")},
        )
        for column, entry in catalogue["columns"].items()
    }


QUESTIONS: Mapping[str, Question] = _load()
