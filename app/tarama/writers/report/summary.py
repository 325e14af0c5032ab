"""The first page: which areas come first, why, and how sure that is."""

from collections import Counter

import polars as pl

from screening_rules.defects import defect_labels
from screening_rules.survey_needs import Cause
from tarama.writers.phrases import NOTHING, Phrases
from tarama.writers.ranking_words import Row, standing
from tarama.writers.report.findings import Findings

NAMED = 3
_STEPS: tuple[Cause, ...] = ("sample", "unknowns", "too_close")


def summary(findings: Findings, words: Phrases) -> dict[str, object]:
    ranking = findings.ranking
    counted = ranking.table.drop_nulls("coverage")
    known = int(counted["building_count"].sum())
    totals = {
        "total_surveyed": words.number(sum(ranking.statuses.values())),
        "total_scored": words.number(findings.ranking.scored),
        "total_ranked": f"{words.number(len(findings.ranked))} / {words.number(len(ranking.table))}",
        "total_coverage": words.percent(
            int(counted.select("surveyed", "building_count").min_horizontal().sum()) / known
            if known
            else None
        ),
    }
    answers = (
        {"which": _which, "why": _why, "how_sure": _how_sure} if findings.ranked else {"not_yet": _not_yet}
    )
    return {
        "totals": [(words(name), value) for name, value in totals.items() if value != NOTHING],
        "answers": [
            (words(question), " ".join(answer(findings, words))) for question, answer in answers.items()
        ],
    }


def dearest_defect(findings: Findings, area: Row, words: Phrases) -> str:
    seen = findings.defects.filter(pl.col("points") > 0, area_id=area["area_id"])["defect"]
    return defect_labels()[seen[0]][words.language] if len(seen) else NOTHING


def _first(findings: Findings) -> list[Row]:
    """With any that tie for the last of those places."""
    return [area for area in findings.ranked if area["rank"] <= findings.top]


def _not_yet(findings: Findings, words: Phrases) -> list[str]:
    ranking = findings.ranking
    if not sum(ranking.statuses.values()):
        return [words("none_chosen" if ranking.filtered_out or ranking.left_out else "no_surveys")]
    if not findings.ranking.scored:
        return [words("none_scored")]
    if ranking.table.is_empty() or not ranking.table["buildings"][0]:
        return [words("none_placed")]
    fullest = ranking.table.row(0, named=True)
    name = findings.names[fullest["area_id"]]
    return [words("too_few_everywhere", minimum=ranking.min_buildings, name=name, count=fullest["buildings"])]


def _which(findings: Findings, words: Phrases) -> list[str]:
    first, ranked = _first(findings), findings.ranked
    names = [findings.names[area["area_id"]] for area in first]
    if findings.ranking.level == "hexagons":  # Their names hold a comma.
        names = [f"({name})" for name in names]
    measure, value = findings.ranking.rank_by, words.number(ranked[0]["value"], 1)
    if len(ranked) == 1:
        return [words("only_one", name=names[0])]
    if ranked[-1]["rank"] == 1:
        return [words("all_tie", count=len(ranked))]
    if len(names) > NAMED + 1:
        names = [*names[:NAMED], words("more", count=len(names) - NAMED)]
    return [
        words(
            "come_first" if len(first) > 1 else "comes_first", names=words.series(names), ranked=len(ranked)
        ),
        words(f"spread_{measure}", first=value, last=words.number(ranked[-1]["value"], 1)),
    ]


def _why(findings: Findings, words: Phrases) -> list[str]:
    sizes = {area["area_id"]: area["buildings"] for area in _first(findings)}
    points: Counter[str] = Counter()
    unknown = 0.0
    for row in findings.defects.filter(pl.col("area_id").is_in(list(sizes))).iter_rows(named=True):
        weight = sizes[row["area_id"]] / sum(sizes.values())
        points[row["defect"]] += row["points"] * weight
        unknown += row["unknown_points"] * weight
    dearest = [
        f"{_in_sentence(defect_labels()[defect][words.language], words)} ({words.number(lost, 1)})"
        for defect, lost in (+points).most_common(NAMED)
    ]
    sentences = [words("dearest", defects=words.series(dearest)) if dearest else words("no_defect_seen")]
    if unknown >= 1:
        is_main = unknown > sum(points.values())
        sentence = words("unknowns_main" if is_main else "unknowns_cost", points=words.number(unknown, 1))
        sentences.insert(0 if is_main else 1, sentence)
    return [*sentences, words("base_too")]


def _how_sure(findings: Findings, words: Phrases) -> list[str]:
    top, ranked = findings.top, findings.ranked
    standings = Counter(standing(area, top) for area in ranked)
    sure, open_to = standings["inside"], standings["unsettled"]
    if len(ranked) <= top:
        sentences = [words("no_contest")]
    elif top == 1:
        sentences = [words("first_settled") if sure else words("first_open", count=open_to)]
    elif sure >= top:
        sentences = [words("all_settled", top=top)]
    else:
        sentences = [words("some_settled" if sure else "none_settled", top=top, sure=sure, count=open_to)]
    # The same needs as "Where to survey next" lists, so that the two cannot disagree.
    needs = Counter(need.cause for need in findings.ranking.needs(top))
    if steps := [words(f"next_{cause}", count=needs[cause]) for cause in _STEPS if needs[cause]]:
        sentences.append(words("next_steps", steps="; ".join(steps)))
    if unranked := len(findings.ranking.table) - len(ranked):
        sentences.append(words("unranked", count=unranked))
    return sentences


def _in_sentence(label: str, words: Phrases) -> str:
    initial = {"I": "ı", "İ": "i"}.get(label[0]) if words.language == "tr" else None
    return (initial or label[0].lower()) + label[1:]
