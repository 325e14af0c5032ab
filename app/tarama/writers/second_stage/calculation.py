"""What a calculation sheet is made of. All its text is in one language already."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from tarama.core.check_terms import CheckKind, Outcome
from tarama.core.messages import MESSAGES, Message, message
from tarama.writers.phrases import Phrases
from tarama.writers.second_stage.sketch import Sketch


@dataclass(frozen=True)
class Assessment:
    """A check that has been run. Its kind says which dataclasses of the method it holds."""

    kind: CheckKind
    file: str
    rows: Sequence[Any]
    settings: Any
    result: Any
    outcome: Outcome
    notices: Sequence[Message]


@dataclass
class Step:
    label: str
    working: str
    """The formula, and then the same with its numbers."""
    result: str

    def __post_init__(self) -> None:
        # Among decimal points, a raised dot is easily missed.
        self.working = re.sub(r"·(?=[\d(√])", " × ", self.working)


@dataclass(frozen=True)
class Line:
    cells: list[str]
    fails: bool = False


@dataclass(frozen=True)
class Listing:
    head: list[str]
    lines: list[Line]
    names: int = 1
    """How many of the first columns are words. The rest are set as figures."""


@dataclass(frozen=True)
class Section:
    title: str
    source: str
    steps: list[Step] = field(default_factory=list)
    tables: list[Listing] = field(default_factory=list)
    note: str = ""


@dataclass(frozen=True)
class Findings:
    """The part of a sheet that differs from check to check."""

    verdict: str
    reasons: list[str]
    sketches: list[Sketch]
    sections: list[Section]


@dataclass(frozen=True)
class Calculation(Findings):
    title: str
    edition: str
    outcome: Outcome
    is_adverse: bool
    warnings: list[str]
    notices: list[str]
    """On how the file was read."""
    inputs: Section
    standing: list[str]
    """What the result is, and is not."""


class Words(Phrases):
    def __init__(self, language: str) -> None:
        super().__init__("check", language)

    def input(self, name: str) -> str:
        return message(f"check_input.{name}").text(self.language)

    def word(self, name: str) -> str:
        return message(f"check_word.{name}").text(self.language)

    def choice(self, name: str, value: str) -> str:
        """A direction needs no words."""
        return self.word(f"{name}_{value}") if f"{name}_{value}" in MESSAGES["check_word"] else signed(value)

    def number(self, value: float | None, decimals: int = 0, *, signed: bool = False) -> str:
        """With no mark between thousands, which among so many decimals would mislead."""
        return (
            super().number(value, decimals, signed=signed).replace("." if self.language == "tr" else ",", "")
        )

    def exact(self, value: float) -> str:
        """A stirrup's area in m² has more decimals than most numbers."""
        digits = f"{value:.{8 if abs(value) < 0.01 else 4}f}"
        return self.number(value, len(digits.rstrip("0").partition(".")[2]))

    def share(self, fraction: float, decimals: int = 1) -> str:
        digits = self.number(100 * fraction, decimals)
        return f"%{digits}" if self.language == "tr" else f"{digits}%"

    def heads(self, *names: str) -> list[str]:
        return [self(name) for name in names]

    def passing(self, fails: bool) -> str:
        return self("fails" if fails else "holds")


def decimals_to_tell(value: float, limit: float, fewest: int) -> int:
    """A value just beside its limit must not be shown as equal to it."""
    return next((n for n in range(fewest, fewest + 4) if round(value, n) != round(limit, n)), fewest)


def signed(direction: str) -> str:
    return direction.replace("-", "−")
