"""Our colour scale as a QGIS style (QML)."""

from xml.etree.ElementTree import Element, SubElement, tostring

from tarama.writers.colour_scale import NO_SCORE_COLOUR, Band
from tarama.writers.features import Features


def qgis_style(features: Features, language: str) -> str:
    """Rules, because a graduated style hides what has no score, and puts a limit in the class below it."""
    root = Element("qgis", version="3.22.0", styleCategories="Symbology")
    renderer = SubElement(root, "renderer-v2", type="RuleRenderer")
    rules, symbols = SubElement(renderer, "rules", key="root"), SubElement(renderer, "symbols")
    is_area = features.noun == "areas"
    known, score = "rank" if is_area else "pp", features.coloured_by
    classes = [(_condition(band, known, score), band.label, band.colour) for band in features.bands]
    classes.append((f'"{known}" IS NULL', features.uncoloured_label(language), NO_SCORE_COLOUR))
    for place, (condition, label, colour) in enumerate(classes):
        SubElement(rules, "rule", key=f"rule{place}", symbol=str(place), filter=condition, label=label)
        symbol = SubElement(
            symbols, "symbol", name=str(place), type="fill" if is_area else "marker", alpha="1"
        )
        layer = SubElement(
            symbol, "layer", {"class": "SimpleFill" if is_area else "SimpleMarker"}, enabled="1"
        )
        options = SubElement(layer, "Option", type="Map")
        for name, value in _look(colour, is_area).items():
            SubElement(options, "Option", name=name, value=value, type="QString")
    SubElement(root, "layerGeometryType").text = "2" if is_area else "0"
    return tostring(root, encoding="unicode")


def _condition(band: Band, known: str, score: str) -> str:
    limits = [
        f'"{score}" {sign} {limit}'
        for sign, limit in ((">=", band.low), ("<", band.high))
        if limit is not None
    ]
    return " AND ".join([f'"{known}" IS NOT NULL', *limits])


def _look(colour: str, is_area: bool) -> dict[str, str]:
    fill = ",".join(map(str, [*bytes.fromhex(colour[1:]), 255]))
    if not is_area:
        return {"name": "circle", "size": "2.4", "color": fill, "outline_color": "20,33,46,160"}
    if colour == NO_SCORE_COLOUR:
        return {"style": "b_diagonal", "color": fill, "outline_color": fill}
    return {"style": "solid", "color": fill, "outline_color": "255,255,255,255"}
