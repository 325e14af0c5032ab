"""What is wrong with a survey, in words that name the place, the value and the way out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from screening_rules.wording import say

SHOWN_CHARACTERS = 60
SHOWN_PROBLEMS = 20


@dataclass(frozen=True)
class Problem:
    """One refused `value`, as text, with a `code` for the rule that it breaks.

    `row` counts a table's rows from 1, whatever its index, and is None for a single survey.
    """

    column: str
    value: str | None
    code: str
    row: int | None = None
    _details: Mapping[str, object] = field(default_factory=dict, repr=False)

    def message(self, language: str = "en") -> str:
        """The place, the value and what is allowed, in "en" or "tr"."""
        place = self.column
        if self.row is not None:
            place = say("problem.place", language, row=self.row, column=self.column)
        if self.value is None:
            return say("problem.missing", language, place=place, **self._details)
        allowed = say(f"allowed.{self.code}", language, **self._details)
        return say("problem.refused", language, place=place, value=_shown(self.value), allowed=allowed)


class InvalidSurveyError(ValueError):
    """A survey or table holds impossible values.

    `count` is their number. `problems` has those of the first 200 bad rows.
    """

    def __init__(self, problems: Sequence[Problem], count: int | None = None) -> None:
        self.problems = tuple(problems)
        self.count = len(problems) if count is None else count
        super().__init__(self.problems, self.count)

    def message(self, language: str = "en") -> str:
        """The first problems, one a line, in "en" or "tr"."""
        lines = [problem.message(language) for problem in self.problems[:SHOWN_PROBLEMS]]
        if self.count > len(lines):
            lines.append(say("problem.more", language, count=self.count - len(lines)))
        return "\n".join(lines)

    def __str__(self) -> str:
        return self.message()


def _shown(value: str) -> str:
    """Short, and with control characters spelt out so that they cannot act on a terminal."""
    text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in value[:SHOWN_CHARACTERS])
    return text + "…" if len(value) > SHOWN_CHARACTERS else text
