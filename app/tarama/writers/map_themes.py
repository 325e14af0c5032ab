"""What a map of a ranking shows: its extent, and the ways in which it can colour the areas."""

from collections.abc import Sequence
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from tarama.writers.colour_scale import Band, colour_of
from tarama.writers.phrases import Phrases
from tarama.writers.ranking import Ranking
from tarama.writers.ranking_words import standing

# Blues, so that neither is taken for a priority. Lightness alone orders them.
_STANDINGS = {"inside": "#0f4c68", "unsettled": "#5ba3c7", "outside": "#d5e4ec"}
_COVERAGE_BREAKS = (10, 25, 50, 75)
_COVERAGE = [
    Band(*band)
    for band in zip(
        (None, *_COVERAGE_BREAKS),
        (*_COVERAGE_BREAKS, None),
        ("#d5e4ec", "#9cc7de", "#5ba3c7", "#2a769c", "#0f4c68"),
        strict=True,
    )
]


@dataclass(frozen=True)
class Theme:
    """A colour of None is hatched."""

    id: str
    title: str
    legend: list[tuple[str | None, str]]
    fills: list[str | None]
    """One for each row of the ranking."""


def themes(ranking: Ranking, top: int, language: str) -> list[Theme]:
    """Priority, and whichever others the ranking has the data for."""
    words, areas, bands = Phrases("map", language), ranking.table.to_dicts(), ranking.bands
    too_few = (None, words("too_few", count=ranking.min_buildings))
    values = ranking.ranked["value"].to_list()
    is_one_band = len(bands) == 1
    legend = (
        [(bands[0].colour, words.span(min(values), max(values), 1))]
        if is_one_band
        else band_legend(bands, words)
    )
    found = [
        Theme(
            "priority",
            words(f"legend_{ranking.rank_by}"),
            [*(legend[::-1] if ranking.rank_by == "lowest_quarter" else legend), too_few],
            [colour_of(area["value"], bands) if area["rank"] else None for area in areas],
        )
    ]
    if len(values) > 1:
        found.append(
            Theme(
                "certainty",
                words("legend_first") if top == 1 else words("legend_certainty", top=top),
                [*((colour, words(name)) for name, colour in _STANDINGS.items()), too_few],
                [_STANDINGS[standing(area, top)] if area["rank"] else None for area in areas],
            )
        )
    if any(area["coverage"] for area in areas):
        found.append(
            Theme(
                "coverage",
                words("legend_coverage"),
                [*band_legend(_COVERAGE, words), (None, words("count_unknown"))],
                [None if a["coverage"] is None else colour_of(100 * a["coverage"], _COVERAGE) for a in areas],
            )
        )
    return found


def framed(ranking: Ranking, shapes: Sequence[BaseGeometry]) -> Sequence[BaseGeometry]:
    """The surveyed areas near the ranked ones: a stray position must not shrink the rest."""
    surveyed = [shape for shape, count in zip(shapes, ranking.table["buildings"], strict=True) if count]
    if ranking.ranked.is_empty():
        return surveyed or shapes
    west, south, east, north = shapely.total_bounds(shapes[: len(ranking.ranked)])
    near = shapely.box(west, south, east, north).buffer(max(east - west, north - south))
    return [shape for shape in surveyed if near.intersects(shape)]


def band_legend(bands: Sequence[Band], words: Phrases) -> list[tuple[str | None, str]]:
    def label(band: Band) -> str:
        if band.low is None:
            return f"< {words.number(band.high)}"
        return f"≥ {words.number(band.low)}" if band.high is None else words.span(band.low, band.high)

    return [(band.colour, label(band)) for band in bands]
