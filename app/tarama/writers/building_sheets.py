"""A page for each building: the fields of the official forms (Şekil A.1 and A.2), its photo and its score."""

import datetime as dt
import io
import uuid
from collections.abc import Sequence
from dataclasses import dataclass

from PIL import Image

from screening_rules import Line, Score
from screening_rules.catalogue import QUESTIONS, SCORED_TYPES, Question, Value
from screening_rules.wording import WORDING, say
from tarama.core.record import Record
from tarama.writers.phrases import NOTHING, Phrases
from tarama.writers.typesetting import frame, shortened, typeset

PHOTO_PIXELS = (450, 510)
"""The photo's box at about 170 dots an inch."""
# Each field with the thirds of a row that it takes. `area` and `position` are worked out.
_IDENTITY = {
    "ref": 1,
    "form_number": 1,
    "surveyed_on": 1,
    "province": 1,
    "district": 1,
    "neighbourhood": 1,
    "street": 2,
    "door_number": 1,
    "building_name": 2,
    "uavt_code": 1,
    "address": 3,
    "map_sheet": 1,
    "block": 1,
    "parcel": 1,
    "region_number": 1,
    "city_system_number": 1,
    "team": 1,
    "area": 2,
    "position": 1,
    "use": 2,
    "age": 1,
}


@dataclass(frozen=True)
class Building:
    survey_id: uuid.UUID
    received_at: dt.datetime
    record: Record
    score: Score
    area_name: str | None
    review: str
    is_counted: bool
    photo: bytes | None
    """The first that has arrived."""


def building_sheets(
    buildings: Sequence[Building], project: str, is_made_up: bool, language: str, *, is_tagged: bool
) -> bytes:
    words = Phrases("sheet", language)
    sheets, pictures = [], {}
    for place, building in enumerate(buildings):
        name = f"{place}.jpg"
        if photo := _printed(building.photo):
            pictures[name] = photo
        sheets.append(_sheet(building, words, name if photo else None))
    content = {
        **frame(words, project, is_made_up),
        "title": words("title", project=project),
        "sheets": sheets,
    }
    return typeset("sheets", content, pictures, is_tagged=is_tagged)


def _printed(photo: bytes | None) -> bytes | None:
    """Small enough for thousands to share a file. A damaged file must not cost the others their sheets."""
    try:
        with Image.open(io.BytesIO(photo or b""), formats=["JPEG"]) as image:
            image.thumbnail(PHOTO_PIXELS, reducing_gap=1)
            encoded = io.BytesIO()
            image.convert("RGB").save(encoded, "JPEG", quality=75)
    except OSError:
        return None
    return encoded.getvalue()


def _sheet(building: Building, words: Phrases, photo: str | None) -> dict[str, object]:
    answers, score, language = building.record.answers, building.score, words.language
    photos, remarks = len(building.record.photos), answers.get("remarks")
    if photo:
        photo_note = words("photo_count", count=photos) if photos > 1 else None
    else:
        photo_note = words("photo_missing" if photos else "no_photo")
    status_note = words("range") if score.status == "partial" else None
    if score.reason:
        status_note = say(f"reason.{score.reason}", language)
    review = [words(building.review)] if building.review != "pending" else []
    return {
        "title": words(f"title_{answers['type'] if answers.get('type') in SCORED_TYPES else 'other'}"),
        "edition": say("explanation.heading", language, edition=score.edition),
        "review": " · ".join(review if building.is_counted else [*review, words("not_counted")]) or None,
        "is_counted": building.is_counted,
        "identity": _identity(building, words),
        "photo": photo,
        "photo_note": photo_note,
        "observations": _observations(building, words),
        "lines": [_line(line, words) for line in score.lines],
        "status": words(score.status),
        "status_note": status_note,
        "pp": "" if score.pp is None else f"PP {words.span(score.pp, score.pp_max)}",
        "hazard": _hazard(building, words),
        "notes": [say(f"note.{note}", language) for note in score.notes],
        "remarks": remarks and "\n".join(filter(str.strip, str(remarks).splitlines())),
        "record": words("record", id=building.survey_id, day=words.day(building.received_at.date())),
    }


def _identity(building: Building, words: Phrases) -> list[dict[str, object]]:
    answers = building.record.answers
    values = {column: _answer(QUESTIONS[column], value, words) for column, value in answers.items()}
    values["area"] = building.area_name or NOTHING
    if "lon" in answers:
        values["position"] = "; ".join(words.number(float(answers[axis]), 6) for axis in ("lat", "lon"))
    return [
        {
            "label": QUESTIONS[name].label[words.language] if name in QUESTIONS else words(name),
            "value": shortened(values.get(name, NOTHING), 300),
            "span": span,
        }
        for name, span in _IDENTITY.items()
    ]


def _observations(building: Building, words: Phrases) -> list[dict[str, object]]:
    """Every question of the building's form. The details that only 2013's form has are listed where given."""
    answers = dict(building.record.answers)
    kind = answers.get("type")
    for line in building.score.lines:
        # The measured facades overrule an estimate.
        if line.term == "wall_amount" and (amount := line.answers["wall_amount"]):
            answers["wall_amount"] = amount
    rows: list[dict[str, object]] = []
    for column, question in QUESTIONS.items():
        if question.group not in ("scored", "facade", "detail") or column in (*_IDENTITY, "remarks"):
            continue
        is_asked = (kind or "other") in question.types
        is_on_form = is_asked and (question.group != "detail" or column == "wall_material")
        if column in answers and (is_asked or kind not in SCORED_TYPES):
            value = _answer(question, answers[column], words)
        elif is_on_form:
            is_skipped = any(answers.get(other) in values for other, values in question.skip.items())
            value = (
                NOTHING
                if is_skipped or question.group != "scored"
                else say("explanation.unknown", words.language)
            )
        else:
            continue
        rows.append({"label": question.label[words.language], "value": value, "is_known": column in answers})
    return rows


def _line(line: Line, words: Phrases) -> dict[str, object]:
    table = line.source.removeprefix("Table ")
    return {
        "label": (WORDING["term"].get(line.term) or QUESTIONS[line.term].label)[words.language],
        "source": table if table == line.source else say("explanation.table", words.language, number=table),
        "product": "" if line.oi is None else f"{line.oi} × {words.number(line.table_points)}",
        "points": words.span(line.points, line.points_max, signed=line.term != "base"),
        "counts": bool(line.points or line.points_max),
        "is_loss": line.points < 0,
    }


def _hazard(building: Building, words: Phrases) -> list[tuple[str, str]]:
    """What the score rests on, with its source; then whatever else the survey gives."""
    score, rows = building.score, {}
    for column, value in score.hazard_inputs.items():
        source = score.ground_source if column.endswith("_class") else score.hazard_source
        rows[column] = (
            f"{_answer(QUESTIONS[column], value, words)} ({say(f'source.{source}', words.language)})"
        )
    for column, value in building.record.answers.items():
        if QUESTIONS[column].group == "hazard":
            rows.setdefault(column, _answer(QUESTIONS[column], value, words))
    if score.hazard_zone and "hazard_zone" not in score.hazard_inputs:
        rows["hazard_zone"] = score.hazard_zone
    return [(QUESTIONS[column].label[words.language], rows[column]) for column in QUESTIONS if column in rows]


def _answer(question: Question, value: Value, words: Phrases) -> str:
    if question.kind == "date":
        return words.day(dt.date.fromisoformat(str(value)))
    if question.kind == "number":
        return f"{words.exact(float(value))} {question.unit}"
    return question.answer_label(value, words.language)
