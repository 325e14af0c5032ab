"""A drawing as plain SVG shapes. The office colours each by its class, and the PDF by its attributes."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal
from xml.etree.ElementTree import Element, SubElement, tostring

Ink = Literal["ink", "muted", "line", "surface", "holds", "fails"]
Mark = Literal["dot", "cross", "ring", "box", "hollow_box", "solid", "dashed"]
Place = tuple[float, float]

# As narrow as a phone, so that its lettering is never scaled far down.
WIDTH = 340
# The light colours of static/shared/styles/tokens.css.
_COLOURS: dict[Ink, str] = {
    "ink": "#14212e",
    "muted": "#4d5b69",
    "line": "#dcdfe2",
    "surface": "#ffffff",
    "holds": "#0f4c68",
    "fails": "#e8590c",
}


@dataclass(frozen=True)
class Shape:
    tag: Literal["polyline", "rect", "circle", "text"]
    attributes: dict[str, str]
    text: str = ""


@dataclass
class Sketch:
    title: str
    height: float
    width: float = WIDTH
    shapes: list[Shape] = field(default_factory=list)

    def line(self, points: Iterable[Place], ink: Ink, width: float = 1, *, dashed: bool = False) -> None:
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        dashes = "5 3" if dashed else "none"
        self._add("polyline", None, ink, points=path, stroke_width=width, stroke_dasharray=dashes)

    def box(self, corner: Place, opposite: Place, fill: Ink, stroke: Ink | None = None) -> None:
        (left, right), (top, bottom) = (sorted(pair) for pair in zip(corner, opposite, strict=True))
        self._add("rect", fill, stroke, x=left, y=top, width=right - left, height=bottom - top)

    def write(
        self, at: Place, text: str, anchor: str = "start", ink: Ink = "muted", size: float = 11
    ) -> None:
        """`at` is halfway up the letters."""
        self._add("text", ink, None, text, x=at[0], y=at[1] + 0.35 * size, text_anchor=anchor, font_size=size)

    def mark(self, at: Place, mark: Mark, ink: Ink) -> None:
        x, y = at
        if mark == "cross":
            for rise in (-4, 4):
                self.line([(x - 4, y - rise), (x + 4, y + rise)], ink, 2)
        elif mark == "dot":
            self._add("circle", ink, None, cx=x, cy=y, r=3.2)
        elif mark == "ring":
            self._add("circle", None, ink, cx=x, cy=y, r=7, stroke_width=1.6)
        elif mark in ("box", "hollow_box"):
            self.box((x - 8, y - 3), (x + 8, y + 3), ink if mark == "box" else "surface", ink)
        else:
            self.line([(x - 8, y), (x + 8, y)], ink, 2, dashed=mark == "dashed")

    def legend(self, keys: Sequence[tuple[Mark, Ink, str]]) -> None:
        """Under what has been drawn, two keys a line."""
        for place, (mark, ink, label) in enumerate(keys):
            x, y = 12 + place % 2 * WIDTH / 2, self.height + 10 + place // 2 * 18
            self.mark((x, y), mark, ink)
            self.write((x + 14, y), label)
        self.height += 4 + 18 * math.ceil(len(keys) / 2)

    def _add(
        self,
        tag: Literal["polyline", "rect", "circle", "text"],
        fill: Ink | None,
        stroke: Ink | None,
        text: str = "",
        **more: float | str,
    ) -> None:
        attributes = {n.replace("_", "-"): v if isinstance(v, str) else f"{v:.1f}" for n, v in more.items()}
        paints = {name: ink for name, ink in (("fill", fill), ("stroke", stroke)) if ink}
        attributes |= {"fill": "none"} | {name: _COLOURS[ink] for name, ink in paints.items()}
        attributes["class"] = " ".join(f"{name}-{ink}" for name, ink in paints.items())
        self.shapes.append(Shape(tag, attributes, text))


def as_svg(sketch: Sketch) -> bytes:
    frame = {"viewBox": f"0 0 {sketch.width} {sketch.height:.0f}", "font-family": "Inter"}
    root = Element("svg", frame, xmlns="http://www.w3.org/2000/svg")
    for shape in sketch.shapes:
        SubElement(root, shape.tag, shape.attributes).text = shape.text
    return bytes(tostring(root, encoding="utf-8"))


def clipped(name: str, most: int) -> str:
    return name if len(name) <= most else f"{name[: most - 1]}…"


def ticks(most: float) -> list[float]:
    """Round numbers from 0 to just past `most`."""
    power = 10.0 ** math.floor(math.log10(most / 5))
    step = next(size * power for size in (1, 2, 5, 10) if 5 * size * power >= most)
    return [round(place * step, 9) for place in range(math.ceil(most / step) + 1)]


class Chart:
    """Two axes from zero, with their grid."""

    LEFT, RIGHT, TOP, BOTTOM = 40, WIDTH - 16, 24, 214

    def __init__(
        self, title: str, most: Place, labels: tuple[str, str], figure: Callable[[float], str]
    ) -> None:
        self.sketch = sketch = Sketch(title, self.BOTTOM + 38)
        across, up = ticks(most[0]), ticks(most[1])
        self.most = across[-1], up[-1]
        for x in across:
            sketch.line([self.at(x, 0), self.at(x, up[-1])], "line" if x else "muted")
            sketch.write((self.at(x, 0)[0], self.BOTTOM + 11), figure(x), "middle")
        for y in up:
            sketch.line([self.at(0, y), self.at(across[-1], y)], "line" if y else "muted")
            sketch.write((self.LEFT - 6, self.at(0, y)[1]), figure(y), "end")
        sketch.write((self.RIGHT, self.BOTTOM + 27), labels[0], "end", "ink")
        sketch.write((4, 8), labels[1], "start", "ink")

    def at(self, x: float, y: float) -> Place:
        return (
            self.LEFT + (self.RIGHT - self.LEFT) * x / self.most[0],
            self.BOTTOM - (self.BOTTOM - self.TOP) * y / self.most[1],
        )

    def plot(self, points: Sequence[Place], ink: Ink, width: float = 2, *, dashed: bool = False) -> None:
        """It ends where it leaves the chart on the right."""
        shown = [points[0]]
        for x, y in points[1:]:
            if x > self.most[0]:
                last_x, last_y = shown[-1]
                shown.append((self.most[0], last_y + (y - last_y) * (self.most[0] - last_x) / (x - last_x)))
                break
            shown.append((x, y))
        self.sketch.line([self.at(*point) for point in shown], ink, width, dashed=dashed)


@dataclass(frozen=True)
class Bar:
    label: str
    value: float
    limit: float | None
    figure: str
    fails: bool = False


def bar_sketch(
    title: str, bars: Sequence[Bar], keys: Sequence[tuple[Mark, Ink, str]], most: float | None = None
) -> Sketch:
    """A bar a value, with a stroke across it at its limit."""
    sketch = Sketch(title, 6 + 24 * len(bars))
    left = 12 + 6.2 * max(len(clipped(bar.label, 22)) for bar in bars)
    room = WIDTH - left - 14 - 6.4 * max(len(bar.figure) for bar in bars)
    scale = room / (most or 1.05 * max(max(bar.value, bar.limit or 0) for bar in bars) or 1)
    for place, bar in enumerate(bars):
        y = 14 + 24 * place
        sketch.write((4, y), clipped(bar.label, 22), ink="ink")
        sketch.box((left, y - 6), (left + room, y + 6), "line")
        sketch.box((left, y - 6), (left + bar.value * scale, y + 6), "fails" if bar.fails else "holds")
        if bar.limit is not None:
            x = left + bar.limit * scale
            sketch.line([(x, y - 10), (x, y + 10)], "ink", 2)
        sketch.write((WIDTH - 4, y), bar.figure, "end", "ink")
    sketch.legend(keys)
    return sketch
