"""A ranking in words, for the report and the map file alike."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from screening_rules.catalogue import QUESTIONS
from tarama.geo.count_matching import name_key
from tarama.writers.phrases import Phrases
from tarama.writers.ranking import Filters, Ranking

Row = Mapping[str, Any]


def distinctions(ranking: Ranking) -> dict[str, str]:
    """What tells apart each area whose name repeats: its district's name if that is enough, or its id."""
    areas = [
        (area_id, name_key(name), district)
        for area_id, name, district in ranking.table.select("area_id", "name", "district").iter_rows()
    ]
    names, in_districts = Counter(area[1] for area in areas), Counter(area[1:] for area in areas)
    return {
        area_id: district
        if district and not district.isdigit() and in_districts[name, district] == 1
        else area_id
        for area_id, name, district in areas
        if names[name] > 1
    }


def basis(ranking: Ranking, language: str) -> list[str]:
    """What was ranked, and by what."""
    words = Phrases("map", language)
    return [
        f"RYTEİE {ranking.edition}",
        words(f"type_{ranking.building_type or 'all'}"),
        *([words(f"level_{ranking.level}")] if ranking.level != "areas" else []),
        words(f"by_{ranking.rank_by}"),
        *_filters(ranking.filters, Phrases("filter", language)),
    ]


def _filters(chosen: Filters, words: Phrases) -> Iterator[str]:
    days = [day and words.day(day) for day in chosen.days]
    for name, (low, high) in {"storeys": chosen.storeys, "age": chosen.age, "day": days}.items():
        if low is not None and high is not None:
            yield words(f"{name}_between", range=low if low == high else f"{low} … {high}")
        elif low is not None or high is not None:
            yield words(f"{name}_{'to' if low is None else 'from'}", low=low, high=high)
    if chosen.uses:
        labels = (QUESTIONS["use"].answer_label(use, words.language) for use in dict.fromkeys(chosen.uses))
        yield words("uses", names=", ".join(labels))
    if chosen.reviews:
        yield words("reviews", names=", ".join(map(words, dict.fromkeys(chosen.reviews))))


def figures(area: Row, words: Phrases) -> dict[str, str]:
    """What every table and tooltip says of a ranked area."""
    return {
        "rank": words.number(area["rank"]),
        "possible_ranks": words.span(area["rank_best"], area["rank_worst"]),
        "value": words.number(area["value"], 1),
        "interval": words.span(area["value_low"], area["value_high"], 1),
        "buildings": words.number(area["buildings"]),
        "coverage": words.percent(area["coverage"]),
        "unknown_share": words.percent(area["unknown_share"]),
    }


def standing(area: Row, top: int) -> str:
    """Of a ranked area, towards the first `top` places."""
    return "inside" if area["rank_worst"] <= top else "outside" if area["rank_best"] > top else "unsettled"
