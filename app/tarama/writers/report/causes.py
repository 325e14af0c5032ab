"""What costs the areas their points, and whether the order would hold if things were otherwise."""

import polars as pl

from screening_rules.defects import defect_labels
from tarama.writers.phrases import NOTHING, Phrases
from tarama.writers.ranking import Ranking
from tarama.writers.report.findings import Findings

AREA_DEFECTS = 5


def causes(findings: Findings, words: Phrases) -> dict[str, object]:
    overall = dict(findings.defects_overall.select("defect", "points").iter_rows())

    def bars(defects: pl.DataFrame) -> list[dict[str, object]]:
        return [
            {
                "label": defect_labels()[row["defect"]][words.language],
                "points": row["points"],
                "unknown": row["unknown_points"],
                "overall": overall[row["defect"]],
                "points_text": words.number(row["points"], 1),
                "unknown_text": words.number(row["unknown_points"], 1),
                "share": words.percent(row["share"]),
            }
            for row in defects.iter_rows(named=True)
        ]

    return {
        "intro": words("causes_intro", count=findings.ranking.scored),
        "overall": bars(findings.defects_overall),
        "areas": [
            bars(findings.defects.filter(area_id=area["area_id"]).head(AREA_DEFECTS))
            for area in findings.leading
        ],
    }


def alternatives(findings: Findings, words: Phrases) -> dict[str, object]:
    def ranks(ranking: Ranking) -> list[str]:
        by_id = dict(ranking.ranked.select("area_id", "rank").iter_rows())
        return [words.number(by_id.get(area["area_id"])) for area in findings.leading]

    columns, notes = [], []
    if findings.if_fixed:
        defect, fixed = findings.if_fixed
        label = defect_labels()[defect][words.language]
        columns.append((words("if_fixed", defect=label), ranks(fixed)))
        notes.append(words("if_fixed_note", defect=label))
    own, other = findings.editions
    year, in_both = str(other.edition), sum(own.statuses.values())
    if set(ranks(other)) <= {NOTHING}:
        notes.append(words("no_other_edition", edition=year))
    else:
        if in_both < findings.ranking.scored:
            notes.append(
                words("other_edition_note", edition=year, count=in_both, scored=findings.ranking.scored)
            )
            columns.append((words("same_buildings", edition=str(own.edition)), ranks(own)))
        columns.append((words("under_edition", edition=year), ranks(other)))
    return {"columns": columns, "notes": notes}
