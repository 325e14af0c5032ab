"""Look up a heading or an answer among the names that people use for it."""

import re
import tomllib
from functools import cache
from importlib.resources import files

from screening_rules.catalogue import QUESTIONS
from tarama.core.turkish import fold, fold_name

ALIASES = tomllib.loads(files("screening_rules").joinpath("aliases.toml").read_text("utf-8"))
POSITIONS = ("lat_lon", "lon_lat")
TARGETS = (*QUESTIONS, *POSITIONS)
Targets = tuple[str, ...]
Match = tuple[int, Targets]
"""The lower the number, the surer the name. Our own names have 0."""

_IN_GROUP = 1000
_LONGEST_HEADING = 1000
# Only remarks that cannot change the meaning: "Kat sayısı (bodrum)" is not the number of storeys.
_REMARK = re.compile(
    r"\s*[(\[](m|metre|adet|nsk?|n_sk?|yil|g|gps|\d|var ?/ ?yok|wgs ?84|derece|dd-2)[)\]]\W*$"
)
_NUMBERING = re.compile(r"^\d{1,2}[.)-]\s*")
_KOBO_AXIS = re.compile(r"(?:^|/)_.+_(latitude|longitude)$")


def key(text: str) -> str:
    return re.sub(r"[^a-z0-9<>]", "", fold(text.replace("º", "")))


UNKNOWN = {key(word) for word in ALIASES["unknown"]}


@cache
def _headings() -> dict[str, Match]:
    found: dict[str, Match] = {}
    for column, question in QUESTIONS.items():
        found |= {key(name): (1, (column,)) for name in (column, *question.label.values())}
    for targets, names in ALIASES["headings"].items():
        found |= {key(name): (rank, tuple(targets.split())) for rank, name in enumerate(names, start=1)}
    return found


def match_heading(heading: str, group_marks: str = "/") -> Match | None:
    """KoboToolbox and ODK put a question's groups before its name, with one of `group_marks` between."""
    if len(heading) > _LONGEST_HEADING:
        return None
    if fold_name(heading) in TARGETS:
        return 0, (fold_name(heading),)
    text = _NUMBERING.sub("", fold(heading))
    if axis := _KOBO_AXIS.search(text):
        text = axis[1]
    elif text.startswith("_"):
        return None  # Kobo's own columns.
    starts = [0, *(mark.end() for mark in re.finditer(rf"(?<=\S)[{group_marks}](?=\S)", text))]
    for start in starts:
        name = text[start:]
        for spelling in (name, _REMARK.sub("", name), _REMARK.sub("", _REMARK.sub("", name))):
            if match := _headings().get(key(spelling)):
                return match[0] + (_IN_GROUP if start else 0), match[1]
    return None


def is_heading(text: str) -> bool:
    # One letter is more often an answer.
    return len(text.strip()) > 1 and match_heading(text, "/:-") is not None


@cache
def answers_of(column: str) -> dict[str, str]:
    """A choice's values, by the key of each of their names."""
    found: dict[str, str] = {}
    for choice in QUESTIONS[column].choices:
        names = [
            choice.value,
            *choice.label.values(),
            *ALIASES["answers"].get(column, {}).get(choice.value, ()),
        ]
        if choice.value in ("yes", "no"):
            names += ALIASES[choice.value]
        found |= {key(name): choice.value for name in names}
    return found
