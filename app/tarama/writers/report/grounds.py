"""What the ranking stands on: the quality of its data, its method and its limits."""

from collections.abc import Mapping

from screening_rules.wording import say
from tarama.writers.phrases import Phrases
from tarama.writers.report.findings import Findings


def quality(findings: Findings, words: Phrases) -> dict[str, object]:
    ranking, facts, language = findings.ranking, findings.quality, words.language

    def parts(title: str, counts: Mapping[str, int]) -> dict[str, object]:
        total = sum(counts.values())
        return {
            "title": words(title),
            "parts": [
                {
                    "label": label,
                    "count": count,
                    "text": f"{words.number(count)} ({words.percent(count / total)})",
                }
                for label, count in counts.items()
                if total
            ],
        }

    aside = {
        words("in_no_area"): ranking.in_no_area,
        words("other_type"): ranking.left_out,
        words("filtered_out"): ranking.filtered_out,
        words("uncounted"): facts.uncounted,
        **{say(f"reason.{reason}", language): count for reason, count in facts.reasons.items()},
    }
    assumed = {say(f"note.{note}", language): count for note, count in facts.notes.items()}
    first, last = map(words.day, facts.days) if facts.days else (None, None)
    return {
        "days": words("days" if first != last else "one_day", first=first, last=last)
        if first
        else words("no_days" if sum(ranking.statuses.values()) else "no_buildings"),
        "bars": [
            parts(
                "statuses",
                {say(f"status.{name}", language): count for name, count in ranking.statuses.items()},
            ),
            parts(
                "reviews",
                {Phrases("filter", language)(state): count for state, count in facts.reviews.items()},
            ),
            parts(
                "hazard_sources",
                {words(f"source_{name}"): count for name, count in facts.hazard_sources.items()},
            ),
        ],
        "tables": [
            (words(title), [(label, words.number(count)) for label, count in counts.items() if count])
            for title, counts in (("aside", aside), ("assumed", assumed))
        ],
    }


def method(findings: Findings, words: Phrases) -> dict[str, object]:
    ranking = findings.ranking
    limit = ranking.lowest_quarter_limit
    is_mixed = ranking.table["mean_pp_rc"].count() and ranking.table["mean_pp_masonry"].count()
    return {
        "steps": [
            (words("step_score"), words("method_score", edition=str(ranking.edition))),
            (words("step_unknowns"), words("method_unknowns")),
            (
                words("step_rank"),
                " ".join(
                    [
                        words(f"method_{ranking.level}"),
                        words(f"method_{ranking.rank_by}"),
                        words("method_minimum", minimum=ranking.min_buildings),
                        *([] if limit is None else [words("method_quarter", limit=limit)]),
                    ]
                ),
            ),
            (words("step_interval"), f"{words(f'interval_{ranking.rank_by}')} {words('method_interval')}"),
        ],
        "limits": [
            words("limit_purpose"),
            words("limit_street"),
            words("limit_sample"),
            words("limit_scope"),
            *([words("limit_mix")] if is_mixed else []),
            words("limit_people"),
            words(f"limit_{ranking.edition}"),
        ],
    }
