"""The priority map as one HTML file that opens with no network."""

import base64
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import folium
import polars as pl
import shapely
from branca.element import MacroElement
from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from screening_rules.wording import say
from tarama.core.shipped import web_folder
from tarama.geo.area import Area
from tarama.geo.districts import district_areas
from tarama.geo.squares import FEWEST_BUILDINGS, Squares, pooled
from tarama.writers.colour_scale import BUILDING_BANDS, COLOURS, colour_of
from tarama.writers.map_themes import Theme, band_legend, framed, themes
from tarama.writers.phrases import Phrases
from tarama.writers.ranking import Ranking
from tarama.writers.ranking_words import Row, basis, distinctions, figures

MOST_VERTICES = 45_000
"""Leaflet redraws each one at every zoom."""
# In degrees: from about a metre, which changes nothing that can be seen, to about 500.
_TOLERANCES = (1e-5, 2e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3)
_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.policies["json.dumps_kwargs"] = {"separators": (",", ":")}


class _Markup(MacroElement):
    """Finished HTML for the page. folium reads its parts as templates again, so users' braces are hidden."""

    _template = Template(
        "{% macro header(this, kwargs) %}{{ this.head }}{% endmacro %}"
        "{% macro html(this, kwargs) %}{{ this.body }}{% endmacro %}"
        "{% macro script(this, kwargs) %}{{ this.script }}{% endmacro %}"
    )

    def __init__(self, head: str, body: str, script: str) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.head, self.script = head, script
        self.body = body.replace("{", "&#123;").replace("}", "&#125;")


def priority_map(whole: Ranking, areas: Sequence[Area], language: str) -> str:
    """Of `areas`, which may be fewer than were ranked. Users' text goes into the panel, and no script."""
    words, ranking = Phrases("map", language), whole.of_areas([area.id for area in areas])
    rows, boundaries = ranking.table.to_dicts(), {area.id: area.boundary for area in areas}
    shapes = [boundaries[row["area_id"]] for row in rows]
    layers = themes(ranking, whole.usual_top, language)
    squares = None if ranking.positions is None else pooled(ranking.positions)
    if squares := squares and _within(squares, shapes):
        title = words("legend_buildings", side=squares.side, fewest=FEWEST_BUILDINGS)
        layers.append(Theme("buildings", title, band_legend(BUILDING_BANDS, words), []))
    districts = [district.boundary for district in district_areas(areas)]

    chart = folium.Map(tiles=None, zoom_control="topright", zoom_snap=0.25, max_zoom=18)
    chart.default_js = [("leaflet", _data_uri("leaflet.js", "text/javascript"))]
    chart.default_css = [("leaflet_css", _data_uri("leaflet.css", "text/css"))]
    tolerance = _tolerance(shapes)
    # The first areas come last, and so lie on top.
    area_layer = folium.GeoJson(_features(shapes, tolerance, reverse=True)).add_to(chart)
    district_layer = folium.GeoJson(
        _features([shapely.boundary(outline) for outline in districts], tolerance), interactive=False
    ).add_to(chart)

    page = {
        "ranking": ranking,
        "text": words,
        "basis": basis(ranking, language),
        "purpose": say("explanation.purpose", language),
        "measure": words(f"column_{ranking.rank_by}"),
        "layers": layers,
        "has_districts": bool(districts),
        "rows": [row | figures(row, words) | {"is_ranked": bool(row["rank"])} for row in rows],
        "distinctions": distinctions(whole),
    }
    west, south, east, north = shapely.total_bounds(framed(ranking, shapes)).tolist()
    drawn = {
        "whole": [[south, west], [north, east]],
        "fills": {layer.id: layer.fills for layer in layers},
        "ranks": ranking.table["rank"].to_list(),
        # The centroid of a bent or split area may lie in its neighbour.
        "inside": shapely.get_coordinates(shapely.point_on_surface(shapes))[:, ::-1].round(5).tolist(),
        "facts": [_facts(row, words) for row in rows],
        "squares": squares and _drawn_squares(squares),
    }
    _Markup(
        head=_TEMPLATES.get_template("map_head.html").render(page),
        body=_TEMPLATES.get_template("map_panel.html").render(page),
        script=_TEMPLATES.get_template("map_script.js").render(
            page,
            chart=chart.get_name(),
            areas=area_layer.get_name(),
            districts=district_layer.get_name(),
            drawn=drawn,
        ),
    ).add_to(chart)
    return str(chart.get_root().render()).replace("<html>", f'<html lang="{language}">', 1)


def _facts(area: Row, words: Phrases) -> list[str | None]:
    """In the order of the tooltip's headings in map_script.js. One that says nothing is None."""
    shown = figures(area, words)
    return [
        *(shown[name] if area["rank"] else None for name in ("rank", "possible_ranks", "value", "interval")),
        shown["unknown_share"] if area["rank"] and area["unknown_share"] else None,
        shown["buildings"],
        None if area["coverage"] is None else shown["coverage"],
    ]


def _tolerance(shapes: Sequence[BaseGeometry]) -> float:
    def fits(tolerance: float) -> bool:
        return bool(shapely.get_num_coordinates(shapely.simplify(shapes, tolerance)).sum() <= MOST_VERTICES)

    return next(filter(fits, _TOLERANCES), _TOLERANCES[-1])


def _features(shapes: Sequence[BaseGeometry], tolerance: float, *, reverse: bool = False) -> dict[str, Any]:
    simple = (
        shapely.transform(shape.simplify(tolerance), lambda points: points.round(5)) for shape in shapes
    )
    features = [
        {"type": "Feature", "id": place, "properties": {}, "geometry": mapping(shape)}
        for place, shape in enumerate(simple)
    ]
    return {"type": "FeatureCollection", "features": features[::-1] if reverse else features}


def _within(squares: Squares, shapes: Sequence[BaseGeometry]) -> Squares | None:
    corners = squares.table.select("column", "row").to_numpy()
    boxes = shapely.box(*(corners * squares.size).T, *((corners + 1) * squares.size).T)
    touching, _ = shapely.STRtree(shapes).query(boxes, "intersects")
    return (
        replace(squares, table=squares.table[pl.Series(touching).unique().sort()]) if len(touching) else None
    )


def _drawn_squares(squares: Squares) -> dict[str, object]:
    cells = [
        [column, row, count, round(mean, 1), COLOURS.index(colour_of(mean, BUILDING_BANDS))]
        for column, row, count, mean in squares.table.iter_rows()
    ]
    return {"size": squares.size, "colours": COLOURS, "cells": cells}


def _data_uri(name: str, media_type: str) -> str:
    content = (web_folder() / "leaflet" / name).read_bytes()
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"
