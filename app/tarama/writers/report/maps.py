"""The report's maps."""

import statistics
from collections.abc import Sequence

from shapely.affinity import scale

from tarama.geo.districts import district_areas
from tarama.writers.map_themes import Theme, framed, themes
from tarama.writers.phrases import Phrases
from tarama.writers.printed_map import PrintedMap
from tarama.writers.report.findings import Findings

# Millimetres
WIDTH, HALF_PAGE, GUTTER = 174, 100, 3
TOO_SMALL = 25
"""In mm². If the first areas are smaller than this on the first page, each gets a close-up."""
ALL_LABELLED = 20


def maps(findings: Findings, words: Phrases) -> tuple[list[dict[str, object]], dict[str, bytes]]:
    """The first page's figure and then the others, and their pictures by name."""
    table, boundaries = findings.ranking.table, {area.id: area.boundary for area in findings.areas}
    shapes = [boundaries[area_id] for area_id in table["area_id"]]
    if not shapes:
        return [], {}
    surveyed = framed(findings.ranking, shapes)
    leading = range(len(findings.leading))
    numbered = range(len(findings.ranked)) if len(findings.ranked) <= ALL_LABELLED else leading
    districts = [district.boundary for district in district_areas(findings.areas)]
    pictures: dict[str, bytes] = {}

    def panel(view: PrintedMap, theme: Theme, labelled: Sequence[int], caption: str | None = None) -> object:
        name = f"map{len(pictures)}.svg"
        pictures[name] = view.svg(shapes, theme.fills, districts)
        places = view.label_places([shapes[place] for place in labelled])
        metres, length = view.scale()
        distance = f"{words.exact(metres)} m" if metres < 1000 else f"{words.exact(metres / 1000)} km"
        return {
            "picture": name,
            "caption": caption,
            "size": (view.width, view.height),
            "scale": (distance, length),
            "labels": [
                {"rank": str(table["rank"][place]), "colour": theme.fills[place] or "#ffffff", **where}
                for place, where in zip(labelled, places, strict=True)
            ],
        }

    def figure(theme: Theme, *panels: object) -> dict[str, object]:
        return {
            "heading": words(f"map_{theme.id}"),
            "title": theme.title,
            "legend": theme.legend,
            "panels": panels,
        }

    priority, *others = themes(findings.ranking, findings.top, words.language)
    # The first page's table takes 6 mm for each area, and more where a name needs two lines.
    rows = sum(6 if len(findings.names[area["area_id"]]) < 45 else 8 for area in findings.leading)
    whole = PrintedMap(surveyed, WIDTH, 138 - rows)
    figures = [figure(priority, panel(whole, priority, numbered))]
    if leading and statistics.median(whole.drawn(shapes[place]).area for place in leading) < TOO_SMALL:
        across = 3 if len(leading) <= 6 else 5
        width = (WIDTH + GUTTER) / across - GUTTER
        close_ups = [
            panel(
                PrintedMap([scale(shapes[place], 1.3, 1.3)], width, 36),
                priority,
                [place],
                findings.names[area["area_id"]],
            )
            for place, area in enumerate(findings.leading)
        ]
        figures.append(figure(priority, *close_ups))
    for theme in others:
        if len(set(theme.fills) - {None}) > 1:  # A map of one colour says nothing.
            figures.append(figure(theme, panel(PrintedMap(surveyed, WIDTH, HALF_PAGE), theme, numbered)))
    return figures, pictures
