// The report's maps, charts and tables.
#import "base.typ": *

#let pale = rgb("#9cc7de")
#let hatching = tiling(size: (1.1mm, 1.1mm), {
  place(rect(width: 100%, height: 100%, fill: white))
  place(line(start: (0%, 100%), end: (100%, 0%), stroke: 0.45pt + rgb("#9aa5b1")))
})

#let swatch(fill) = box(width: 4.6mm, height: 2.8mm, radius: 0.5mm, fill: fill, stroke: 0.3pt + edge)
#let legend(..entries) = par(leading: 0.8em, small(entries.pos().map(((mark, label)) => key(mark, label)).join(h(4mm, weak: true) + [ ])))

#let lettered-on(fill, size, body) = bold(size: size, fill: if oklab(fill).components().first() < 60% { white } else { black }, body)
#let chip(area) = box(width: 8mm, height: 4.4mm, radius: 2.2mm, fill: rgb(area.colour), align(center + horizon, lettered-on(rgb(area.colour), 8pt, area.rank)))

// A column is (heading, width, alignment, area => cell). Those on the right hold figures.
#let listing(rows, ..columns, size: 8.3pt, gap: 1.6mm, apart: 6mm) = {
  let columns = columns.pos().filter(column => column != none)
  set text(size: size)
  set par(leading: 0.45em)
  set table.cell(breakable: false)
  table(
    columns: columns.map(column => column.at(1)),
    align: (x, y) => columns.at(x).at(2) + if y == 0 { bottom } else { horizon },
    inset: (x, y) => (left: if x == 0 { 0mm } else if x == 1 { 2.6mm } else { apart }, right: 0mm, y: if y == 0 { 1.6mm } else { gap }),
    stroke: (x, y) => (bottom: if y == 0 { 0.7pt + primary } else { hairline }),
    table.header(..columns.map(column => small(size: 7pt, column.first()))),
    ..for row in rows {
      columns.map(((_, _, side, cell)) => if side == right { figures(cell(row)) } else { cell(row) })
    },
  )
}

#let map-panel(map, alt) = {
  let on-paper(lengths) = lengths.map(length => length * 1mm)
  let (width, height) = on-paper(map.size)
  block(width: width, height: height, spacing: 0mm, fill: rgb("#f3f1ec"), radius: 2mm, clip: true, {
    place(image(map.picture, width: 100%, height: 100%, alt: alt))
    for label in map.labels.filter(label => label.point != label.place) {
      for stroke in (1.1pt + white, 0.5pt + ink) {
        place(line(start: on-paper(label.point), end: on-paper(label.place), stroke: stroke))
      }
    }
    // In its area's colour, since a small area shows none.
    for label in map.labels {
      at(..on-paper(label.place), circle(radius: 2.7mm, fill: white, stroke: 0.4pt + ink))
      at(..on-paper(label.place), circle(radius: 2.25mm, fill: rgb(label.colour)))
      at(..on-paper(label.place), lettered-on(rgb(label.colour), 7pt, label.rank))
    }
    let (distance, length) = map.scale
    place(bottom + left, dx: 1mm, dy: -1mm, box(fill: white.transparentize(15%), radius: 1mm, inset: 1mm, key(
      box(width: length * 1mm, height: 1.2mm, stroke: (top: none, rest: 0.6pt + muted)),
      small(size: 6.5pt, distance),
    )))
  })
  if map.caption != none { block(width: width, above: 1.5mm, par(leading: 0.4em, text(size: 7.5pt, map.caption))) }
}

#let map-figure(figure) = block(breakable: false, width: 100%, {
  let across = calc.round(174 / (figure.panels.first().size.first() + 3))
  grid(columns: int(across), gutter: 3mm, ..figure.panels.map(map => map-panel(map, figure.title)))
  block(above: 2.8mm, below: 2mm, bold(size: 7.5pt, figure.title))
  legend(..figure.legend.map(((colour, label)) => (swatch(if colour == none { hatching } else { rgb(colour) }), label)))
})

// The thin line is the whole interval, and the band the part of it that unknown answers leave open.
#let interval-chart(axis, width) = {
  let (first, last) = axis.ends
  let x(value) = 1.5mm + (width - 3mm) * (value - first) / (last - first)
  (
    heading: box(width: width, height: 2mm, for (value, label) in axis.ticks { at(x(value), 1mm, label) }),
    row: area => box(width: width, height: 4.4mm, {
      let (low, value, best, high) = area.ends
      for (tick, _) in axis.ticks { place(top + left, line(start: (x(tick), -0.9mm), end: (x(tick), 5.3mm), stroke: hairline)) }
      let stretch(from, to, stroke) = place(top + left, line(start: (x(from), 2.2mm), end: (x(to), 2.2mm), stroke: stroke))
      if low != none and high != none { stretch(low, high, 0.8pt + primary) }
      stretch(value, best, 1.8mm + pale)
      at(x(value), 2.2mm, circle(radius: 0.95mm, fill: primary))
    }),
  )
}

#let longest(bars) = calc.max(0.1, ..bars.map(bar => calc.max(bar.points + bar.unknown, bar.overall)))

#let defect-bar(bar, most, compared: false) = box(width: 100%, height: 2.6mm, {
  place(rect(width: 100% * (bar.points + bar.unknown) / most, height: 100%, fill: pale))
  place(rect(width: 100% * bar.points / most, height: 100%, fill: primary))
  if compared and bar.overall > 0 { place(top + left, dx: 100% * bar.overall / most, dy: -0.5mm, rect(width: 1pt, height: 3.6mm, fill: accent)) }
})

#let shares(chart) = block(breakable: false, above: 6mm, {
  let parts = chart.parts.zip((primary, rgb("#5ba3c7"), rgb("#c4d9e4"), edge)).filter(((part, _)) => part.count > 0)
  heading(level: 2, chart.title)
  grid(columns: parts.map(((part, _)) => part.count * 1fr), rows: 3.6mm, ..parts.map(((_, fill)) => grid.cell(fill: fill)[]))
  v(-1mm)
  legend(..parts.map(((part, fill)) => (swatch(fill), [#part.label #text(fill: ink, part.text)])))
})
