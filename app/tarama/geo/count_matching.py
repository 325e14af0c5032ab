"""Match a table of building counts to areas, by district and name. Nothing is matched by likeness."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from tarama.core.turkish import MONTHS, fold
from tarama.geo.area import Area

SUFFIX = re.compile(r"(?<![ .])[ .]+(mh|mah|mahalle|mahallesi|koyu|ilcesi)\.?$")
ENGLISH_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
SHORT_MONTHS = {month[:3]: month for month in MONTHS} | dict(zip(ENGLISH_MONTHS, MONTHS, strict=True))
UNITS = ("", "bir", "iki", "uc", "dort", "bes", "alti", "yedi", "sekiz", "dokuz")
TENS = ("", "on", "yirmi", "otuz", "kirk", "elli", "altmis", "yetmis", "seksen", "doksan")
# Renamed in 2016 and 2017, so tables and boundaries often disagree.
RENAMED_DISTRICTS = {"kazan": "kahramankazan", "eyup": "eyupsultan"}
# One shared name, such as Merkez or Cumhuriyet, says nothing about a district.
FEWEST_SHARED_NAMES = 3


@dataclass(frozen=True)
class CountRow:
    row: int
    name: str
    count: int
    district: str | None = None
    area_id: str | None = None


@dataclass(frozen=True)
class CountMatch:
    counts: Mapping[str, int]
    """By area id."""
    unmatched_rows: Sequence[CountRow]
    unmatched_areas: Sequence[Area]
    district_names: Mapping[str, str] = field(default_factory=dict)
    """The table's name for each district that the areas know only by a number."""


def name_key(name: str | None) -> str:
    """One key for “19 Mayıs Mh.”, “ONDOKUZMAYIS” and the date that a spreadsheet makes of them."""
    text = SUFFIX.sub("", fold(name or ""))
    if (date := re.fullmatch(r"(\d\d?)[ ./-]?([a-z]{3})", text)) and date[2] in SHORT_MONTHS:
        text = date[1] + SHORT_MONTHS[date[2]]
    elif date := re.fullmatch(r"\d{4}-(0[1-9]|1[0-2])-(\d\d)", text):
        text = date[2] + MONTHS[int(date[1]) - 1]
    text = re.sub(r"^\d{1,3}(?=\D)", lambda number: _in_words(int(number[0])), text)
    # Yenimahalle is written as Yeni Mahalle, Yeni Mh. and Yeni Mahalle Mh. too.
    return re.sub(r"[\W_]", "", text).removesuffix("mahalle")


def match_counts(rows: Sequence[CountRow], areas: Sequence[Area]) -> CountMatch:
    names: Mapping[str, str] = {}
    if any(row.area_id for row in rows):
        pairs = _pair(rows, [row.area_id for row in rows], areas, [area.id for area in areas])
    elif _are_districts(areas, rows):
        by_district = _group(rows, [_district_key(row.district) for row in rows])
        pairs = [(row, area) for area in areas for row in by_district.get(_district_key(area.name), [])]
    elif any(row.district for row in rows) and any(area.district for area in areas):
        names = _name_numbered_districts(rows, areas)
        row_keys = [(_district_key(row.district), name_key(row.name)) for row in rows]
        area_keys = [
            (_district_key(names.get(a.district or "", a.district)), name_key(a.name)) for a in areas
        ]
        pairs = _pair(rows, row_keys, areas, area_keys)
    else:
        pairs = _pair(rows, [name_key(row.name) for row in rows], areas, [name_key(a.name) for a in areas])

    counts: Counter[str] = Counter()
    for row, area in pairs:
        counts[area.id] += row.count
    matched = {row for row, _ in pairs}
    left = [replace(a, district=names.get(a.district or "", a.district)) for a in areas if a.id not in counts]
    return CountMatch(counts, [row for row in rows if row not in matched], left, names)


def _district_key(name: str | None) -> str:
    return RENAMED_DISTRICTS.get(name_key(name), name_key(name))


def _pair(
    rows: Sequence[CountRow],
    row_keys: Sequence[Hashable],
    areas: Sequence[Area],
    area_keys: Sequence[Hashable],
) -> list[tuple[CountRow, Area]]:
    """A key that two rows or two areas share matches nothing."""
    by_key, repeats = _group(rows, row_keys), Counter(area_keys)
    return [
        (by_key[key][0], area)
        for area, key in zip(areas, area_keys, strict=True)
        if repeats[key] == 1 and len(by_key.get(key, [])) == 1
    ]


def _group(rows: Sequence[CountRow], keys: Iterable[Hashable]) -> dict[Hashable, list[CountRow]]:
    groups = defaultdict(list)
    for row, key in zip(rows, keys, strict=True):
        groups[key].append(row)
    return groups


def _are_districts(areas: Sequence[Area], rows: Sequence[CountRow]) -> bool:
    """Then each takes the sum of its neighbourhoods."""
    own = {name_key(area.name) for area in areas}
    as_districts = len(own & {_district_key(row.district) for row in rows})
    as_neighbourhoods = len(own & {name_key(row.name) for row in rows})
    lie_in_districts = any(a.district and name_key(a.district) != name_key(a.name) for a in areas)
    return not lie_in_districts and as_districts > max(as_neighbourhoods, len(own) / 2)


def _name_numbered_districts(rows: Sequence[CountRow], areas: Sequence[Area]) -> dict[str, str]:
    """A number is the one district that has most of its areas' names."""
    holders, members = defaultdict(set), defaultdict(set)
    for row in rows:
        holders[name_key(row.name)].add(row.district or "")
    for area in areas:
        if area.district and area.district.isdecimal():
            members[area.district].add(name_key(area.name))
    names = {}
    for number, keys in members.items():
        votes = Counter(district for key in keys for district in holders[key] if district)
        likely = [
            d for d, shared in votes.items() if shared > len(keys) / 2 and shared >= FEWEST_SHARED_NAMES
        ]
        if len(likely) == 1:
            names[number] = likely[0]
    claims = Counter(names.values())
    return {number: name for number, name in names.items() if claims[name] == 1 and name != number}


def _in_words(number: int) -> str:
    hundreds, tens, units = number // 100, number // 10 % 10, number % 10
    return ("", "yuz", *(f"{unit}yuz" for unit in UNITS[2:]))[hundreds] + TENS[tens] + UNITS[units]
