"""An empty workbook for surveys: a sheet for each type of structure, with drop-down lists."""

import datetime as dt
import io
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range_abs

from screening_rules.catalogue import QUESTIONS, SCORED_TYPES, Question
from screening_rules.wording import say
from tarama.core.messages import message
from tarama.writers.workbook import DATE, HEADING, ROWS_ON_A_SHEET, TEXT, add_about

_FIRST = ("ref", "lat", "lon")
_SCORED_GROUPS = ("scored", "facade", "hazard")
_LISTS = "lists"
# Excel refuses a longer message on a cell.
_MESSAGE_LENGTH = 255


def survey_template(language: str) -> bytes:
    file = io.BytesIO()
    book = Workbook(file, {"in_memory": True})
    sheets = {
        kind: book.add_worksheet(QUESTIONS["type"].answer_label(kind, language)) for kind in SCORED_TYPES
    }
    guide = [
        message(f"export.template_{part}").text(language) for part in ("title", "rows", "blanks", "import")
    ]
    add_about(book, [*guide, say("explanation.purpose", language)], language)
    # On a sheet, because a list inside a rule holds 255 characters and no comma.
    lists = book.add_worksheet(_LISTS)
    lists.hide()
    looks = {"text": book.add_format(TEXT), "date": book.add_format(DATE)}
    heading = HEADING | {"text_wrap": True}
    scored, recorded = book.add_format(heading), book.add_format(heading | {"bg_color": "#4d5b69"})

    list_column = 0
    for kind, sheet in sheets.items():
        sheet.freeze_panes(1, 1)
        sheet.set_row(0, 48)
        for place, question in enumerate(_questions(kind)):
            answers = _answers(question, kind, language)
            sheet.set_column(place, place, max([15, *map(len, answers)]) + 3, looks.get(question.kind))
            is_scored = question.group in _SCORED_GROUPS or question.column in _FIRST
            sheet.write_string(0, place, question.label[language], scored if is_scored else recorded)
            if answers:
                lists.write_column(0, list_column, answers)
                cells = xl_range_abs(0, list_column, len(answers) - 1, list_column)
                rule: dict[str, Any] = {"validate": "list", "source": f"={_LISTS}!{cells}"}
                list_column += 1
            elif not (rule := _limits(question, language)):
                continue
            sheet.data_validation(1, place, ROWS_ON_A_SHEET, place, rule | _prompt(question, language))
    book.close()
    return file.getvalue()


def _questions(kind: str) -> list[Question]:
    """What places and scores a building comes first."""
    asked = [q for q in QUESTIONS.values() if kind in q.types and q.column not in _FIRST]
    return [*(QUESTIONS[c] for c in _FIRST), *sorted(asked, key=lambda q: q.group not in _SCORED_GROUPS)]


def _answers(question: Question, kind: str, language: str) -> list[str]:
    values = (kind, "other") if question.column == "type" else question.values(kind)
    return [question.answer_label(value, language) for value in values]


def _limits(question: Question, language: str) -> dict[str, Any]:
    if question.kind == "text":
        return {}
    fault = {"error_message": say(f"allowed.{question.kind}", language, min=question.min, max=question.max)}
    if question.kind == "date":
        return fault | {"validate": "date", "criteria": ">", "value": dt.date(1950, 1, 1)}
    kind = "integer" if question.kind == "integer" else "decimal"
    return fault | {"validate": kind, "criteria": "between", "minimum": question.min, "maximum": question.max}


def _prompt(question: Question, language: str) -> dict[str, str]:
    """What the phone would ask, shown when the cell is chosen."""
    sentences = [wording[language] for wording in (question.ask, question.help) if wording]
    if question.unit:
        sentences.append(f"({question.unit})")
    while len(" ".join(sentences)) > _MESSAGE_LENGTH:
        sentences.pop()
    return {"input_message": " ".join(sentences)} if sentences else {}
