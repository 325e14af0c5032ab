"""Where to survey next."""

from tarama.writers.phrases import NOTHING, Phrases
from tarama.writers.ranking_words import figures
from tarama.writers.report.findings import Findings

NEEDS_SHOWN = 20


def next_surveys(findings: Findings, words: Phrases) -> dict[str, object]:
    areas = {area["area_id"]: area for area in findings.ranking.table.iter_rows(named=True)}
    needs = findings.ranking.needs(findings.top)
    unsettled = [need for need in needs if need.cause != "too_few"]
    thin = [need for need in needs if need.cause == "too_few"]
    intro = []
    if len(findings.ranked) > findings.top:
        question = words("question_first" if findings.top == 1 else "question_top", top=findings.top)
        intro.append(
            words("needs_unsettled" if unsettled else "needs_none", question=question, count=len(unsettled))
        )
    if thin:
        intro.append(words("needs_thin", count=len(thin), surveys=sum(need.surveys for need in thin)))
    return {
        "intro": " ".join(intro),
        "rows": [
            {
                **figures(areas[need.area_id], words),
                "name": findings.names[need.area_id],
                "surveys": f"≈ {words.number(need.surveys)}" if need.surveys else NOTHING,
                "cause": words(f"need_{need.cause}"),
            }
            for need in needs[:NEEDS_SHOWN]
        ],
        "note": words("needs_cut", shown=NEEDS_SHOWN, count=len(needs)) if len(needs) > NEEDS_SHOWN else None,
    }
