"""Write KML 2.2 a placemark at a time. GDAL's driver would hold the whole document in memory."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import polars as pl
import shapely
from shapely.geometry.base import BaseGeometry

from tarama.writers.colour_scale import NO_SCORE_COLOUR, colour_of
from tarama.writers.features import Features
from tarama.writers.field_names import OUR_COLUMNS, distinct_names
from tarama.writers.formats import Target

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_ENTITIES = {'"': "&quot;", "\r": "&#13;", "\n": "&#10;", "\t": "&#9;"}
# A balloon is HTML, so it shows no column that holds users' text.
_IN_BALLOON = {
    "buildings": ("type", "storeys", "status", "pp", "pp_max", "hazard_zone"),
    "areas": ("rank", "buildings", "mean_pp", "ci_low", "ci_high"),
}


def write_kml(features: Features, target: Target, path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="\n") as file:
        for piece in _document(features, target):
            text, replaced = _NOT_XML.subn("\ufffd", piece)
            if replaced:
                target.notice("notice.controls_replaced")
            file.write(text)


def _document(features: Features, target: Target) -> Iterator[str]:
    description = _text(features.description(target.language))
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n'
    yield f"<name>{features.noun}</name><description>{description}</description>\n"
    for colour in (*(band.colour for band in features.bands), NO_SCORE_COLOUR):
        yield _style(colour, features.noun, description)
    names: list[str] = []
    for batch in features.batches:
        if not names:
            names = [_text(name) for name in distinct_names(batch.columns, target)]
            fields = (
                f'<SimpleField name="{n}" type="{_type(c)}"/>' for n, c in zip(names, batch, strict=True)
            )
            yield f'<Schema name="{features.noun}" id="{features.noun}">{"".join(fields)}</Schema>\n'
        for row in batch.iter_rows(named=True):
            yield _placemark(features, names, row)
    yield "</Document></kml>\n"


def _type(column: pl.Series) -> str:
    if not column.dtype.is_numeric():
        return "string"
    # KML's int has 32 bits, which a user's own numbers may pass.
    return "int" if column.dtype.is_integer() and column.name in OUR_COLUMNS else "double"


def _style(colour: str, noun: str, description: str) -> str:
    blue_first = colour[5:7] + colour[3:5] + colour[1:3]
    opacity = "40" if colour == NO_SCORE_COLOUR else "cc"
    figures = "".join(f"{column}: $[{noun}/{column}]<br>" for column in _IN_BALLOON[noun])
    return (
        f'<Style id="c{colour[1:]}"><IconStyle><color>ff{blue_first}</color></IconStyle>'
        "<LabelStyle><scale>0</scale></LabelStyle><LineStyle><color>ffffffff</color></LineStyle>"
        f"<PolyStyle><color>{opacity}{blue_first}</color></PolyStyle>"
        f"<BalloonStyle><text>{_text(figures + '<br>')}{description}</text></BalloonStyle></Style>\n"
    )


def _placemark(features: Features, names: list[str], row: Mapping[str, Any]) -> str:
    if features.boundaries is None:
        label, score = row.get("ref"), row["pp"]
        is_placed = row.get("lon") is not None
        shape = f"<Point><coordinates>{row['lon']},{row['lat']}</coordinates></Point>" if is_placed else ""
    else:
        label, score = row["name"], row[features.coloured_by] if row["rank"] else None
        shape = _polygons(features.boundaries[row["area_id"]])
    colour = NO_SCORE_COLOUR if score is None else colour_of(score, features.bands)
    title = f"<name>{_text(label)}</name>" if label else ""
    values = "".join(
        f'<SimpleData name="{name}">{_text(value)}</SimpleData>'
        for name, value in zip(names, row.values(), strict=True)
        if value is not None
    )
    return (
        f"<Placemark>{title}<styleUrl>#c{colour[1:]}</styleUrl><ExtendedData>"
        f'<SchemaData schemaUrl="#{features.noun}">{values}</SchemaData></ExtendedData>{shape}</Placemark>\n'
    )


def _polygons(boundary: BaseGeometry) -> str:
    polygons = (
        _ring("outer", part.exterior) + "".join(_ring("inner", hole) for hole in part.interiors)
        for part in shapely.get_parts(shapely.orient_polygons(boundary))
    )
    return f"<MultiGeometry>{''.join(f'<Polygon>{rings}</Polygon>' for rings in polygons)}</MultiGeometry>"


def _ring(side: str, line: shapely.LinearRing) -> str:
    points = " ".join(f"{x},{y}" for x, y in shapely.get_coordinates(line).tolist())
    ring = f"<LinearRing><coordinates>{points}</coordinates></LinearRing>"
    return f"<{side}BoundaryIs>{ring}</{side}BoundaryIs>"


def _text(value: object) -> str:
    return escape(value, _ENTITIES) if isinstance(value, str) else str(value).removesuffix(".0")
