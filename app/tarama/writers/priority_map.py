"""The priority map as one HTML file that opens with no network."""

import base64
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import folium
import shapely
from branca.element import MacroElement
from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from shapely.geometry import mapping

from screening_rules.wording import say
from tarama.core.messages import message
from tarama.core.shipped import web_folder
from tarama.geo.area import Area
from tarama.writers.colour_scale import colour_of
from tarama.writers.ranking import Ranking

_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")), autoescape=True, undefined=StrictUndefined
)


class _Markup(MacroElement):
    """Finished HTML for the page. folium reads its parts as templates again, so users' braces are hidden."""

    _template = Template(
        "{% macro header(this, kwargs) %}{{ this.head }}{% endmacro %}"
        "{% macro html(this, kwargs) %}{{ this.body }}{% endmacro %}"
        "{% macro script(this, kwargs) %}{{ this.script }}{% endmacro %}"
    )

    def __init__(self, head: str, body: str, script: str) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.head, self.body, self.script = head, _inert(body), script


def priority_map(ranking: Ranking, areas: Sequence[Area], language: str) -> str:
    def text(key: str, **values: object) -> str:
        return message(f"map.{key}", **values).text(language)

    def number(value: float | None, decimals: int = 1) -> str:
        digits = "–" if value is None else f"{value:z.{decimals}f}".replace("-", "−")
        return digits.replace(".", ",") if language == "tr" else digits

    page = {
        "ranking": ranking,
        "text": text,
        "number": number,
        "purpose": say("explanation.purpose", language),
        "name_uses": Counter(ranking.ranked["name"]),
    }
    boundaries = {area.id: area.boundary for area in areas}
    bands, tooltip = ranking.bands, _TEMPLATES.get_template("map_tooltip.html")
    features = [
        {
            "type": "Feature",
            # folium writes the id into a script, so it is our own number and not the user's text.
            "id": place,
            "geometry": mapping(boundaries[row["area_id"]]),
            "properties": {
                "rank": row["rank"],
                "fill": colour_of(row["value"], bands) if row["rank"] else "url(#too-few)",
                # The centroid of a bent or split area may lie in its neighbour.
                "inside": boundaries[row["area_id"]].representative_point().coords[0][::-1],
                "tooltip": _inert(tooltip.render(page, area=row)),
            },
        }
        for place, row in enumerate(ranking.table.iter_rows(named=True))
    ]

    chart = folium.Map(tiles=None, zoom_control="topright", zoom_snap=0.25, max_zoom=18)
    chart.default_js = [("leaflet", _data_uri("leaflet.js", "text/javascript"))]
    chart.default_css = [("leaflet_css", _data_uri("leaflet.css", "text/css"))]
    layer = folium.GeoJson(
        {"type": "FeatureCollection", "features": features[::-1]},
        style_function=lambda feature: _style(feature["properties"]),
        highlight_function=lambda _: {"color": "#14212e", "weight": 3},
    ).add_to(chart)

    shown = ranking.table.filter(ranking.table["buildings"] > 0)["area_id"].to_list() or list(boundaries)
    west, south, east, north = shapely.total_bounds([boundaries[area_id] for area_id in shown]).tolist()
    _Markup(
        head=_TEMPLATES.get_template("map_head.html").render(page),
        body=_TEMPLATES.get_template("map_panel.html").render(page, bands=bands, colour_of=colour_of),
        script=_TEMPLATES.get_template("map_script.js").render(
            chart=chart.get_name(), layer=layer.get_name(), whole=[[south, west], [north, east]]
        ),
    ).add_to(chart)
    return str(chart.get_root().render()).replace("<html>", f'<html lang="{language}">', 1)


def _style(properties: Mapping[str, Any]) -> dict[str, Any]:
    edge = "#ffffff" if properties["rank"] else "#9aa5b1"
    return {"fillColor": properties["fill"], "fillOpacity": 1, "color": edge, "weight": 1}


def _inert(html: str) -> str:
    return html.replace("{", "&#123;").replace("}", "&#125;")


def _data_uri(name: str, media_type: str) -> str:
    content = (web_folder() / "leaflet" / name).read_bytes()
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"
