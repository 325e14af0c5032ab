"""Check one survey. The column-wise check calls these same functions, so both refuse alike."""

import datetime as dt
import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from numbers import Real

import numpy as np

from screening_rules.catalogue import QUESTIONS, Answers, Question, Value
from screening_rules.errors import InvalidSurveyError, Problem

MAX_TEXT_LENGTH = 4000
# Named here because Python and Polars disagree on what is white space.
SPACES = " \t\r\n\u00a0"
NUMBER = re.compile(r"[+-]?([0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)([eE][+-]?[0-9]+)?")
MIDNIGHT = r"(?:[ T]0?0:00(?::00(?:\.0+)?)?)?"  # A spreadsheet or a GIS adds it to a date.
YEAR_FIRST = re.compile(r"([0-9]{4})([-./])([0-9]{1,2})\2([0-9]{1,2})" + MIDNIGHT)
YEAR_LAST = re.compile(r"([0-9]{1,2})([-./])([0-9]{1,2})\2([0-9]{4})" + MIDNIGHT)
# No database or UTF-8 file can hold these.
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")

_SPELLINGS = {
    column: {value.lower(): value for value in question.values()} for column, question in QUESTIONS.items()
}


def clean_survey(survey: Mapping[str, object]) -> dict[str, Value]:
    """The survey's known answers in their standard form. Keys that are no survey column are left out."""
    answers, problems = check_survey(survey)
    if problems:
        raise InvalidSurveyError(problems)
    return answers


def check_survey(survey: Mapping[str, object]) -> tuple[dict[str, Value], list[Problem]]:
    answers: dict[str, Value] = {}
    problems: list[Problem] = []
    for column, given in survey.items():
        if column in QUESTIONS:
            parsed = parse_value(QUESTIONS[column], given)
            if isinstance(parsed, Problem):
                problems.append(parsed)
            elif parsed is not None:
                answers[column] = parsed
    refused = {problem.column for problem in problems}
    problems.extend(problem for problem in _contradictions(answers) if problem.column not in refused)
    return answers, problems


def parse_value(question: Question, given: object) -> Value | Problem | None:
    """The standard form of one value: None where it is blank, and a Problem where it is not allowed."""
    text = "" if given is None else _as_text(question, given).strip(SPACES)
    if not text:
        return None
    details: dict[str, object]
    value: Value | None
    if question.kind == "choice":
        value = _SPELLINGS[question.column].get(text.lower())
        details = {"values": ", ".join(question.values())}
    elif question.kind == "date":
        value, details = _parse_date(text), {}
    elif question.kind == "text":
        is_plain = isinstance(given, str | Real | Decimal | dt.date) and given == given  # NaN is not itself
        value = text if is_plain and len(text) <= MAX_TEXT_LENGTH and not UNSTORABLE.search(text) else None
        details = {"max": MAX_TEXT_LENGTH}
    else:
        value, details = _parse_number(question, text), {"min": question.min, "max": question.max}
    return Problem(question.column, text, question.kind, None, details) if value is None else value


def _as_text(question: Question, given: object) -> str:
    if isinstance(given, bool | np.bool_) and "yes" in _SPELLINGS[question.column]:
        return "yes" if given else "no"
    return str(given)


def _parse_number(question: Question, text: str) -> int | float | None:
    # A comma is always a decimal mark: no column's range reaches the thousands with three decimals.
    if not NUMBER.fullmatch(text):
        return None
    number = float(text.replace(",", "."))
    assert question.min is not None
    assert question.max is not None
    if not question.min <= number <= question.max:
        return None
    if question.kind == "integer":
        return int(number) if number.is_integer() else None
    return number


def _parse_date(text: str) -> str | None:
    if match := YEAR_FIRST.fullmatch(text):
        year, month, day = map(int, match.group(1, 3, 4))
    elif match := YEAR_LAST.fullmatch(text):
        day, month, year = map(int, match.group(1, 3, 4))
        # Only dots say that the day comes first: 01/02/2024 is in January to an American spreadsheet.
        if match[2] != ".":
            month, day = sorted((day, month))
            if month < day <= 12:
                return None
    else:
        return None
    try:
        return dt.date(year, month, day).isoformat()
    except ValueError:
        return None


def _contradictions(answers: Answers) -> Iterator[Problem]:
    building_type = str(answers.get("type"))
    for column, value in answers.items():
        question = QUESTIONS[column]
        if question.choices and value not in (allowed := question.values(building_type)):
            details = {"values": ", ".join(allowed), "type": building_type}
            yield Problem(column, str(value), "choice_for_type", None, details)
        if question.within and question.within in answers and float(value) > float(answers[question.within]):
            limit = {"other": question.within, "limit": f"{answers[question.within]:g}"}
            yield Problem(column, f"{value:g}", "within", None, limit)
        if question.needs and question.needs not in answers:
            yield Problem(question.needs, None, "missing", None, {"other": column})
