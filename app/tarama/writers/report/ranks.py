"""The ranking's tables and its chart of intervals."""

import math

from tarama.core.turkish import fold
from tarama.writers.colour_scale import colour_of
from tarama.writers.phrases import Phrases
from tarama.writers.ranking_words import Row, figures, standing
from tarama.writers.report.findings import Findings
from tarama.writers.report.summary import dearest_defect

CHARTED = 30
LISTED = 1200
"""İstanbul has 982 neighbourhoods. A longer table belongs in a spreadsheet."""
_ENDS = ("value_low", "value", "value_best", "value_high")


def ranks(findings: Findings, words: Phrases) -> dict[str, object]:
    ranking, ranked, bands = findings.ranking, findings.ranked, findings.ranking.bands
    unranked = ranking.table.slice(len(ranked))

    by_name = sorted(
        unranked.select("area_id", "buildings").rows(),
        key=lambda area: (-area[1], fold(findings.names[area[0]])),
    )

    def row(area: Row) -> dict[str, object]:
        return {
            **figures(area, words),
            "name": findings.names[area["area_id"]],
            "colour": colour_of(area["value"], bands),
            "ends": [area[name] for name in _ENDS],
            "mix": f"{words.number(area['rc'])} / {words.number(area['masonry'])}",
            "mean": words.number(area["mean_pp"], 1),
            "median": words.number(area["median_pp"], 1),
            "lowest_quarter": words.percent(area["lowest_quarter_share"]),
        }

    def left_off(count: int, most: int) -> str | None:
        return words("left_off", count=count - most) if count > most else None

    return {
        "leading": [
            row(area)
            | {
                "defect": dearest_defect(findings, area, words),
                "is_settled": standing(area, findings.top) == "inside",
            }
            for area in findings.leading
        ],
        "settled_key": words("settled_first" if findings.top == 1 else "settled_key", top=findings.top),
        "has_coverage": ranking.table["coverage"].count() > 0,
        "measure": Phrases("map", words.language)(f"column_{ranking.rank_by}"),
        "axis": _axis(ranked[:CHARTED], words),
        "charted": min(len(ranked), CHARTED),
        "chart_note": words("chart_is_cut", shown=CHARTED, count=len(ranked))
        if len(ranked) > CHARTED
        else None,
        "all": [row(area) for area in ranked[:LISTED]],
        "all_note": left_off(len(ranked), LISTED),
        "unranked": [(findings.names[area_id], words.number(count)) for area_id, count in by_name[:LISTED]],
        "unranked_intro": words("unranked_intro", minimum=ranking.min_buildings),
        "unranked_note": left_off(len(unranked), LISTED),
    }


def _axis(areas: list[Row], words: Phrases) -> dict[str, object]:
    """Ends that hold every interval, and round ticks between them."""
    ends = [area[name] for area in areas for name in _ENDS if area[name] is not None]
    low, high = min(ends, default=0) - 1, max(ends, default=0) + 1
    rough = max((high - low) / 6, 1)
    power = 10 ** math.floor(math.log10(rough))
    step = next(size * power for size in (1, 2, 5, 10) if size * power >= rough)
    ticks = range(math.ceil(low / step) * step, math.floor(high) + 1, step)
    return {"ends": (low, high), "ticks": [(tick, words.number(tick)) for tick in ticks]}
