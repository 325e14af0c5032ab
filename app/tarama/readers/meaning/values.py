"""Put the values of one column into our words. What is not understood stays as it is, to be refused."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import polars as pl

from screening_rules.catalogue import QUESTIONS
from screening_rules.coded_text import as_numbers, rewritten, texts_of
from screening_rules.validation import NUMBER, YEAR_LAST
from tarama.core.turkish import MONTHS, fold
from tarama.readers.meaning.aliases import ALIASES, POSITIONS, UNKNOWN, Targets, answers_of, key
from tarama.readers.meaning.positions import degrees, split_position

Meaning = dict[str, str | None]
_TIME = re.compile(r"[ T]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?(Z|[+-]\d\d(:?\d\d)?)?$")
_UNITS = {"storeys": "kat|katli|adet", "age": "yil", "seismic_zone": r"derece|bolge|derece deprem bolgesi"}
_RANGE = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?)?\.\.(-?[0-9]+(?:\.[0-9]+)?)?")


@dataclass(frozen=True)
class Column:
    heading: str
    cells: pl.Series
    targets: Targets
    """With none, it is the user's own."""
    meanings: dict[str, Meaning]
    """For the texts that are not read as they stand."""
    blurred: Collection[str] = ()
    """Texts that say more than the answer that a mapping gives them, and so are kept as well."""

    @property
    def gives(self) -> Targets:
        return survey_columns(self.targets)

    def answers(self, column: str) -> pl.Series:
        changes = {text: to.get(column) for text, to in self.meanings.items() if to.get(column) != text}
        cells = rewritten(self.cells, lambda texts: texts.replace(changes)) if changes else self.cells
        return cells.alias(column)


def survey_columns(targets: Targets) -> Targets:
    return tuple(c for target in targets for c in (target.split("_") if target in POSITIONS else [target]))


def read_column(heading: str, cells: pl.Series, targets: Targets, stated: dict[str, str]) -> Column:
    """`stated` is the mapping's word on its values."""
    kinds = {QUESTIONS[t].kind if t in QUESTIONS else "position" for t in targets}
    if not targets or (kinds == {"text"} and not stated):
        return Column(heading, cells, targets, {})
    doubtful = texts_of(cells)
    if kinds <= {"number", "integer"} and not stated:
        doubtful = doubtful.filter(as_numbers(doubtful).is_null())
    texts = doubtful.unique().to_list()
    habits = (
        _letters(texts) if any(t in QUESTIONS and "yes" in QUESTIONS[t].values() for t in targets) else {}
    )
    if kinds == {"date"}:
        habits = _day_first(texts, "tarih" in fold(heading))
    by_fold = {fold(text): word for text, word in stated.items()}
    ranges = [(bounds, word) for text, word in stated.items() if (bounds := _RANGE.fullmatch(text))]

    meanings, blurred = {}, []
    for text in texts:
        word = stated.get(text, by_fold.get(fold(text))) if stated else None
        in_range = _in_range(text, ranges) if word is None else None
        if word == "" or in_range is not None:
            blurred.append(text)
        word = next(w for w in (word, in_range, habits.get(text), text) if w is not None)
        meaning = _meaning(word, targets)
        if meaning or word != text or len(targets) > 1:
            # The type follows from the system, so one complaint is enough.
            blamed = targets[:1] if set(targets) == {"type", "system"} else survey_columns(targets)
            meanings[text] = meaning or dict.fromkeys(blamed, word)
    return Column(heading, cells, targets, meanings, blurred)


def _meaning(text: str, targets: Targets) -> Meaning:
    """Each target takes the text if it knows it: Z3 is a soil class, and ZC a site class."""
    meaning: Meaning = {}
    for target in targets:
        if target in POSITIONS:
            meaning |= split_position(text, target) or {}
        elif (value := _value(text, target)) is not None:
            meaning[target] = value
    if not meaning and (not text.strip() or key(text) in UNKNOWN):
        return dict.fromkeys(survey_columns(targets))
    return meaning


def _value(text: str, column: str) -> str | None:
    question, plain = QUESTIONS[column], fold(text)
    if question.kind == "choice":
        # Punctuation is passed over, but a doubt or a sign is part of the answer.
        return None if re.search(r"[?!]|^[-+~]", plain) else answers_of(column).get(key(plain))
    if question.kind == "text":
        return text
    if question.kind == "date":
        if (match := re.fullmatch(r"(\d{1,2}) (\w+) (\d{4})", plain)) and match[2] in MONTHS:
            return f"{match[1]}.{MONTHS.index(match[2]) + 1}.{match[3]}"
        return _TIME.sub("", text.strip()) if plain[:1].isdigit() else None
    if column in ("lon", "lat"):
        return degrees(text)
    unit = _UNITS.get(column) or {"m": "m|mt|metre", "g": "g"}.get(question.unit or "", "")
    match = re.fullmatch(rf"([0-9]+(?:[.,][0-9]+)?)\.? ?(?:{unit})\.?", plain)
    return match[1] if match else None


def _letters(texts: Sequence[str]) -> dict[str, str]:
    pairs = ALIASES["letters"]
    used = {text: fold(text) for text in texts if fold(text).isdigit() or any(fold(text) in p for p in pairs)}
    fitting = [pair for pair in pairs if set(used.values()) <= set(pair)]
    if len(fitting) != 1:
        return {}
    return {text: "yes" if letter == fitting[0][0] else "no" for text, letter in used.items()}


def _day_first(texts: Sequence[str], is_turkish: bool) -> dict[str, str]:
    """01/02/2026 is in February under a Turkish heading, or beside a date such as 31/03/2026."""
    dates = {t: m for t in texts if (m := YEAR_LAST.fullmatch(_TIME.sub("", t))) and m[2] != "."}
    if any(int(date[3]) > 12 for date in dates.values()):
        return {}
    if not is_turkish and not any(int(date[1]) > 12 for date in dates.values()):
        return {}
    return {text: ".".join(date.group(1, 3, 4)) for text, date in dates.items()}


def _in_range(text: str, ranges: Sequence[tuple[re.Match[str], str]]) -> str | None:
    if not ranges or not NUMBER.fullmatch(text):
        return None
    number = float(text.replace(",", "."))
    return next((word for r, word in ranges if float(r[1] or "-inf") <= number < float(r[2] or "inf")), None)
