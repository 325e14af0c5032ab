"""Turn a term of an edition file into a lookup table.

A term names a table of points, whose rows are storeys, and says how answers select from it:

    pick = "question"         the answer names the column; there is no Oi (TP and YSP)
    oi = {answer = Oi}        the term's own question gives Oi; the column has the term's name
    cases = [{when, oi, column}]    the first case whose `when` all holds
    at_least, signs = [...]   Oi is 1 when that many signs hold; any one listed answer makes a sign hold
"""

import itertools
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from screening_rules.catalogue import QUESTIONS, Answers, Translated
from screening_rules.wording import WORDING

_Rule = Callable[[Mapping[str, str]], tuple[int | None, str]]


@dataclass(frozen=True)
class Outcome:
    oi: int | None
    table_points: tuple[int, ...]
    """The table's cell for 1 storey, 2 storeys and so on."""

    def points(self, storeys: int) -> int:
        return self.table_points[storeys - 1] * (1 if self.oi is None else self.oi)


@dataclass(frozen=True, eq=False)
class Term:
    id: str
    source: str
    inputs: Mapping[str, tuple[str, ...]]
    """Each question that the term reads, with its possible answers."""
    outcomes: tuple[Outcome, ...]
    grid: NDArray[np.int64]
    """An index into `outcomes` for each combination of answers: one axis an input."""

    @property
    def label(self) -> Translated:
        return WORDING["term"].get(self.id) or QUESTIONS[self.id].label

    @cached_property
    def possible(self) -> NDArray[np.int64]:
        """`grid` as bit sets, each axis one longer: the last place is "unknown" and joins all the others.

        This is why an unknown answer costs no more than a known one.
        """
        bits = np.left_shift(1, self.grid)
        for axis in range(bits.ndim):
            bits = np.concatenate([bits, np.bitwise_or.reduce(bits, axis=axis, keepdims=True)], axis=axis)
        return bits

    def extremes(self, possible: int, storeys: int) -> tuple[Outcome, Outcome]:
        """The worst and the best of a bit set of outcomes."""
        outcomes = [outcome for bit, outcome in enumerate(self.outcomes) if possible >> bit & 1]
        outcomes.sort(key=lambda outcome: (outcome.points(storeys), -(outcome.oi or 0)))
        return outcomes[0], outcomes[-1]

    def look_up(self, answers: Answers, storeys: int) -> tuple[Outcome, Outcome]:
        place = tuple(
            values.index(str(answers[column])) if column in answers else len(values)
            for column, values in self.inputs.items()
        )
        if (place, storeys) not in self._looked_up:
            self._looked_up[place, storeys] = self.extremes(int(self.possible[place]), storeys)
        return self._looked_up[place, storeys]

    @cached_property
    def _looked_up(self) -> dict[tuple[tuple[int, ...], int], tuple[Outcome, Outcome]]:
        return {}


def compile_term(
    term_id: str, entry: Mapping[str, Any], building_type: str, method: Mapping[str, Any]
) -> Term:
    columns, rule = _read_rule(term_id, entry)
    inputs = {column: QUESTIONS[column].values(building_type) for column in columns}
    selections = [
        rule(dict(zip(inputs, combo, strict=True))) for combo in itertools.product(*inputs.values())
    ]
    distinct = list(dict.fromkeys(selections))
    table = method["tables"][entry["table"]]
    outcomes = tuple(Outcome(oi, _by_storeys(table, name, method["max_storeys"])) for oi, name in distinct)
    grid = np.array([distinct.index(selection) for selection in selections], dtype=np.int64)
    return Term(term_id, entry["table"], inputs, outcomes, grid.reshape([len(v) for v in inputs.values()]))


def _read_rule(term_id: str, entry: Mapping[str, Any]) -> tuple[list[str], _Rule]:
    """The questions that a term reads, and a function from their answers to Oi and a column of points."""
    if "pick" in entry:
        return [entry["pick"]], lambda answers: (None, answers[entry["pick"]])
    if "oi" in entry:
        return [term_id], lambda answers: (entry["oi"][answers[term_id]], term_id)

    def first_case(answers: Mapping[str, str]) -> tuple[int, str]:
        case = next(c for c in entry["cases"] if all(answers[q] in listed for q, listed in c["when"].items()))
        return case["oi"], case.get("column", term_id)

    def enough_signs(answers: Mapping[str, str]) -> tuple[int, str]:
        held = sum(any(answers[q] in listed for q, listed in sign.items()) for sign in entry["signs"])
        return int(held >= entry["at_least"]), term_id

    conditions = entry.get("signs") or [case["when"] for case in entry["cases"]]
    columns = list(dict.fromkeys(column for condition in conditions for column in condition))
    return columns, enough_signs if "signs" in entry else first_case


def _by_storeys(table: Mapping[str, Any], column: str, max_storeys: int) -> tuple[int, ...]:
    index = table["columns"].index(column)
    rows = {storeys: row for heading, row in table["rows"].items() for storeys in heading.split(",")}
    return tuple((rows.get("all") or rows[str(storeys)])[index] for storeys in range(1, max_storeys + 1))
