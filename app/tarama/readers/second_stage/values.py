"""One typed value, in the method's units. Nothing is guessed: what could mean two things is refused."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from screening_rules.second_stage.quantities import GRAVITY, Input
from tarama.core.errors import TaramaError
from tarama.core.messages import MESSAGES, listing
from tarama.core.turkish import fold
from tarama.readers.meaning.aliases import ALIASES

NAMES = tomllib.loads(Path(__file__).with_name("names.toml").read_text("utf-8"))
LONGEST_NAME = 60

_TONNES = ("t", "tf", "ton", "tonf", "tonne", "tonnes")
_FRACTION = ("fraction", "ratio", "oran")
# For each unit of the method: the labels that a file may use, and what one of each is worth.
UNITS: dict[str, dict[str, float]] = {
    "m": {"m": 1, "metre": 1, "cm": 0.01, "mm": 0.001},
    "m²": {"m2": 1, "cm2": 1e-4, "mm2": 1e-6},
    "kN": {"kn": 1, "n": 0.001, "kgf": GRAVITY / 1000, **dict.fromkeys(_TONNES, GRAVITY)},
    "kNm": {"knm": 1, **{f"{tonne}m": GRAVITY for tonne in _TONNES}},
    "MPa": {"mpa": 1, "n/mm2": 1, "kpa": 0.001, "kg/cm2": GRAVITY / 100, "kgf/cm2": GRAVITY / 100},
    "t": {"t": 1, "ton": 1, "tonnes": 1, "kg": 0.001, "kns2/m": 1},
    "s": {"s": 1, "sn": 1, "sec": 1},
    "g": {"g": 1, "m/s2": 1 / GRAVITY, "m/sn2": 1 / GRAVITY},
    "%": {"%": 1, **dict.fromkeys(_FRACTION, 100)},
    "": {"%": 0.01, **dict.fromkeys((*_FRACTION, "adet"), 1)},
}
# In these, 1.250 is as likely to be over a thousand as just over one.
_LARGE = {*UNITS["kN"], *UNITS["kNm"], *UNITS["t"], "cm", "mm", "cm2", "mm2", "m2", "kpa"}
_QUANTITY = re.compile(r"(%?) ?([+-]?(?:\d[\d., ']*|[.,]\d+)(?:e[+-]?\d+)?) ?(.*)", re.ASCII)
_PLAIN = re.compile(r"[+-]?(\d+(?:[.,]\d*)?|[.,]\d+)(e[+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_DIRECTION = re.compile(r"\(?([+-]?) ?([xy]) ?([+-]?)\)?(?: (?:yonu|yonunde|dogrultusu|direction))?")


@dataclass(frozen=True)
class Habits:
    """What the rest of the table says about one of its numbers."""

    unit: str | None = None
    decimal_marks: frozenset[str] = frozenset()


def key(text: str) -> str:
    return re.sub(r"[\W_]", "", fold(text))


def unit_key(label: str) -> str:
    return re.sub(r"[ .·*^-]", "", fold(label))


def unit_factor(expected: Input, label: str) -> float:
    units = UNITS[expected.unit]
    if unit_key(label) not in units:
        raise TaramaError("unit_unknown", unit=label[:LONGEST_NAME], units=listing(list(units)))
    return units[unit_key(label)]


def decimal_marks(texts: Iterable[str]) -> frozenset[str]:
    """Those that some number uses beyond doubt."""
    numbers = {match[2].strip() for text in texts if (match := _QUANTITY.fullmatch(_plain(text)))}
    sure = (number for number in numbers if _PLAIN.fullmatch(number) and not _EITHER_WAY.fullmatch(number))
    return frozenset(mark for number in sure for mark in ".," if mark in number)


def read_value(expected: Input, text: str, habits: Habits) -> object:
    match expected.kind:
        case "text":
            name = " ".join(unicodedata.normalize("NFC", text).split())
            if len(name) > LONGEST_NAME or not name.isprintable():
                raise TaramaError("bad_label", most=LONGEST_NAME)
            return name
        case "choice":
            return _choice(expected, text)
        case "flag":
            return _flag(text)
        case "pair" | "list":
            numbers = tuple(_number(expected, part, habits) for part in _parts(text))
            if expected.kind == "pair" and len(numbers) != 2:
                raise TaramaError("not_a_pair")
            return numbers
    number = _number(expected, text, habits)
    if expected.kind == "integer" and not number.is_integer():
        raise TaramaError("not_whole", value=text[:LONGEST_NAME])
    return int(number) if expected.kind == "integer" else number


def _plain(text: str) -> str:
    return fold(text).replace("−", "-").replace("–", "-").replace("’", "'").lstrip("øφ⌀∅")


def _number(expected: Input, text: str, habits: Habits) -> float:
    match = _QUANTITY.fullmatch(_plain(text))
    digits = match[2].strip() if match else ""
    if not match or not (_PLAIN.fullmatch(digits) or _GROUPED.fullmatch(digits)):
        raise TaramaError("not_a_number", value=text[:LONGEST_NAME])
    label = match[1] + match[3] or habits.unit or expected.unit
    factor = unit_factor(expected, label) if label else 1
    doubt = _EITHER_WAY.fullmatch(digits)
    if doubt and unit_key(label) in _LARGE and habits.decimal_marks != {doubt[1]}:
        raise TaramaError("thousands_or_decimal", value=digits, whole=digits.replace(doubt[1], ""))
    if not _PLAIN.fullmatch(digits) and (grouped := _GROUPED.fullmatch(digits)):
        digits = digits.replace(grouped[1], "")
    # To twelve figures, so that 100 mm is exactly 0.1 m.
    return float(f"{float(digits.replace(',', '.')) * factor:.12g}")


def _parts(text: str) -> list[str]:
    """A comma divides numbers only before a space, or among decimal points."""
    parts = [
        part for part in re.split(r",?[\s;]+" if "." not in text else r"[\s;]+|,(?=\s|\d+\.)", text) if part
    ]
    if not parts:
        raise TaramaError("not_a_number", value=text[:LONGEST_NAME])
    return parts


def _choice(expected: Input, text: str) -> str:
    if "x" in expected.choices or "+x" in expected.choices:
        if (match := _DIRECTION.fullmatch(_plain(text))) and not (match[1] and match[3]):
            signed = match[1] + match[3] + match[2]
            # Analysis programs leave out the plus.
            return next((word for word in (signed, f"+{signed}") if word in expected.choices), text)
        return text
    text = re.sub(r"(?<=\d)[.,]0+$", "", text)  # A year, written as a number with decimals.
    for choice in expected.choices:
        labels = MESSAGES["check_word"].get(f"{expected.name}_{choice}", {}).values()
        if key(text) in map(key, (choice, *labels, *NAMES["words"].get(choice, ()))):
            return choice
    return text


def _flag(text: str) -> bool:
    for answer, letters in (("yes", ("1", "e", "v")), ("no", ("0", "h", "n"))):
        if fold(text) in map(fold, (answer, *letters, *ALIASES[answer])):
            return answer == "yes"
    raise TaramaError("not_yes_or_no", value=text[:LONGEST_NAME])
