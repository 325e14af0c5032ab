// The ROC curves of PP and of storey count.
#import "base.typ": *
#show: lettering.with(words.title)
#set page(width: 150mm, height: auto, margin: 10mm, fill: white)

#let side = 110mm
#let strokes = (1.8pt + primary, (paint: accent, thickness: 1.4pt, dash: (4pt, 2pt)))
#let chance = (paint: edge, thickness: 0.7pt, dash: "dotted")

#bold(size: 15pt, fill: primary, words.title)
#v(-1.5mm)
#text(fill: muted, data.basis)

#pad(left: 18mm, top: 2mm, bottom: 12mm, box(width: side, height: side, stroke: 0.6pt + edge, {
  for (step, label) in data.ticks.enumerate() {
    let along = side * step / (data.ticks.len() - 1)
    if 0mm < along and along < side {
      place(line(start: (along, 0mm), end: (along, side), stroke: hairline))
      place(line(start: (0mm, along), end: (side, along), stroke: hairline))
    }
    at(along, side + 3.5mm, small(label))
    at(-5.5mm, side - along, small(label))
  }
  place(line(start: (0mm, side), end: (side, 0mm), stroke: chance))
  for (measure, stroke) in data.measures.zip(strokes).rev() {
    let points = measure.curve.map(((x, y)) => (x * side, (1 - y) * side))
    place(curve(stroke: stroke, curve.move(points.first()), ..points.slice(1).map(curve.line)))
  }
  place(dy: side + 8mm, box(width: side, align(center, words.undamaged_axis)))
  place(dx: -16mm, rotate(-90deg, reflow: true, box(width: side, align(center, words.damaged_axis))))
}))

#table(
  columns: (9mm, 1fr, auto, 36mm),
  align: (horizon, left, right, right),
  stroke: (bottom: hairline, rest: none),
  inset: (x: 1.5mm, y: 1.8mm),
  table.header([], [], small("AUC"), small(words.interval)),
  ..data.measures.zip(strokes).map(((m, stroke)) => (line(length: 6mm, stroke: stroke), m.name, figures(bold(m.value)), figures(m.interval))).flatten(),
  [], data.difference.name, figures(bold(data.difference.value)), figures(data.difference.interval),
)

#data.verdict

#for note in data.notes { par(leading: 0.45em, spacing: 0.8em, small(note)) }
