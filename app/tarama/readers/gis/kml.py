"""Read KML. GDAL is not used here: it would fetch a `schemaUrl`, and it drops the fields of ArcGIS."""

import html
import re
from collections.abc import Iterator, Sequence
from functools import partial
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np
import shapely
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from tarama.core.errors import TaramaError
from tarama.core.messages import Message, message
from tarama.readers.gis.features import Features, Geometries, Offer
from tarama.readers.gis.vertices import KML_VERTEX, check_text_vertices

# ArcGIS writes a feature's fields as a table of two columns, in its description.
DESCRIBED_FIELD = re.compile(
    r"<tr[^<>]*>\s*<t[dh][^<>]*>([^<]+)</t[dh]>\s*<td[^<>]*>([^<]*)</td>\s*</tr>", re.I
)


def kml_offers(text: bytes, name: str, file: str, notices: list[Message]) -> list[Offer]:
    """The whole document, and each folder as a layer of its own. `text` is UTF-8."""
    check_text_vertices(text, KML_VERTEX, file)
    if b"<!ENTITY" in text:
        raise TaramaError("layer_points_outside", file=file, part="ENTITY")
    try:
        root = ElementTree.fromstring(text.lstrip().decode())
    except ElementTree.ParseError as error:
        raise TaramaError("layer_damaged", file=file, format="KML") from error
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    if root.tag not in ("kml", "Document"):
        raise TaramaError("layer_damaged", file=file, format="KML")
    if root.find(".//NetworkLink") is not None:
        notices.append(message("notice.links_not_followed", file=file))
    # A placemark leaves out its blank fields, so only the schema has them all.
    declared = [field.get("name", "") for field in root.iter("SimpleField")]
    groups = [(name, root), *((_text(folder, "name"), folder) for folder in root.iter("Folder"))]
    return [
        Offer(title, partial(_read, list(group.iter("Placemark")), declared, file), is_default=group is root)
        for title, group in groups
        if title and group.find(".//Placemark") is not None
    ]


def _read(placemarks: Sequence[Element], declared: Sequence[str], file: str) -> Features:
    geometries: Geometries = []
    for row, placemark in enumerate(placemarks, start=1):
        try:
            with np.errstate(invalid="ignore"):
                geometries.append(_joined(list(_shapes(placemark))))
        except (ShapelyError, ValueError) as error:
            raise TaramaError("bad_feature", file=file, row=row) from error
    rows = [_fields(placemark) for placemark in placemarks]
    names = dict.fromkeys(name for row in rows for name in row)
    if names and names.keys() <= set(declared):
        names = dict.fromkeys(declared)
    fields = [(name, [row.get(name) for row in rows]) for name in names]
    # The placemarks' names are a field of their own, unless they only repeat one as a label.
    labels = [_text(placemark, "name") or None for placemark in placemarks]
    if any(labels) and not any(name.lower() == "name" or values == labels for name, values in fields):
        fields.insert(0, ("name", labels))
    return Features(fields, geometries, "CRS84", [placemark.get("id") for placemark in placemarks])


def _fields(placemark: Element) -> dict[str, str]:
    fields = {data.get("name", ""): data.findtext("value", "") for data in placemark.iter("Data")}
    fields |= {data.get("name", ""): data.text or "" for data in placemark.iter("SimpleData")}
    description = "" if fields else _text(placemark, "description")
    for name, value in DESCRIBED_FIELD.findall(description):
        fields[html.unescape(name).strip()] = html.unescape(value).strip().replace("<Null>", "")
    return fields or ({"description": description} if description else {})


def _shapes(placemark: Element) -> Iterator[BaseGeometry]:
    for polygon in placemark.iter("Polygon"):
        shell = _points(polygon.find("outerBoundaryIs//coordinates"))
        holes = [_points(ring) for ring in polygon.iterfind("innerBoundaryIs//coordinates")]
        yield shapely.Polygon(shell, holes)
    for line in placemark.iter("LineString"):
        yield shapely.LineString(_points(line.find("coordinates")))
    for point in placemark.iter("Point"):
        yield shapely.Point(_points(point.find("coordinates")))


def _joined(shapes: list[BaseGeometry]) -> BaseGeometry | None:
    if len(shapes) < 2:
        return shapes[0] if shapes else None
    polygons = [shape for shape in shapes if isinstance(shape, shapely.Polygon)]
    # Beside polygons, a point only places their label.
    return shapely.MultiPolygon(polygons) if polygons else shapely.GeometryCollection(shapes)


def _points(coordinates: Element | None) -> list[tuple[float, float]]:
    text = " ".join(("" if coordinates is None else coordinates.text or "").split())
    points = [point.split(",") for point in text.replace(", ", ",").replace(" ,", ",").split()]
    if any(len(point) > 3 for point in points):
        raise ValueError("decimal commas")
    return [(float(lon), float(lat)) for lon, lat, *_ in points]


def _text(element: Element, child: str) -> str:
    return element.findtext(child, "").strip()
