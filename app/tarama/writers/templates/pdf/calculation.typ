// A second-stage check: its verdict and sketches first, then every step, then its inputs.
#import "base.typ": *
#show: pages.with(data.title, margin: 16mm)
#set text(size: 8.5pt)

#let failing = rgb("#fdeee4")

#let listing(part) = {
  set text(size: if part.head.len() > 9 { 7pt } else { 7.5pt }, number-width: "tabular")
  // Columns share the page by their longest text. A heading may wrap between its words.
  let letters(x) = calc.max(..(part.head.at(x).split(" ") + part.lines.map(line => line.cells.at(x))).map(cell => cell.clusters().len()))
  table(
    columns: range(part.head.len()).map(x => (letters(x) + 2.5) * 1fr),
    align: (x, y) => (if y == 0 { bottom } else { horizon }) + if x < part.names { left } else { right },
    inset: (x: 1mm, y: 1.2mm),
    stroke: (x, y) => (bottom: if y == 0 { 0.6pt + edge } else { hairline }),
    fill: (x, y) => if y > 0 and part.lines.at(y - 1).fails { failing },
    table.header(..part.head.map(name => text(fill: muted, name))),
    ..part.lines.map(line => line.cells.map(cell => if line.fails { bold(fill: loss, cell) } else { cell })).flatten(),
  )
}

#let section(part) = {
  heading(level: 2, part.title + h(1fr) + small(weight: 400, part.source))
  if part.steps.len() > 0 {
    block(breakable: false, table(
      columns: (50mm, 1fr, auto),
      align: (left, left, right),
      inset: (x, y) => (y: 1.5mm, right: if x < 2 { 3mm } else { 0mm }, left: 0mm),
      stroke: (bottom: hairline, rest: none),
      ..part.steps.map(step => (text(fill: muted, step.label), step.working, bold(figures(step.result)))).flatten(),
    ))
  }
  for each in part.tables { listing(each) }
  if part.note != "" { block(above: 2.5mm, small(part.note)) }
}

#small(size: 8pt, (words.sheet, data.project).filter(part => part != "").join(" · ") + h(1fr) + data.printed)
#block(above: 4mm, below: 3mm, heading(level: 1, text(size: 17pt, data.title)))
#text(fill: muted, data.edition)
#if data.about.len() > 0 {
  grid(columns: (auto, 1fr), column-gutter: 4mm, row-gutter: 2mm, ..data.about.map(((label, value)) => (text(fill: muted, label), value)).flatten())
}

#panel(fill: if data.is_adverse { failing } else { tint }, above: 5mm, breakable: true, {
  block(below: 3mm, bold(size: 14pt, fill: if data.is_adverse { loss } else { primary }, data.verdict))
  for reason in data.reasons { block(spacing: 2.6mm, reason) }
})
#for warning in data.warnings { block(spacing: 2.6mm, bold(fill: loss, words.warning + ": ") + warning) }
#block(below: 7mm, small(data.standing.join(" ")))

#grid(columns: (1fr, 1fr), column-gutter: 8mm, row-gutter: 5mm, ..data.sketches.map(sketch => block(breakable: false, {
  block(above: 2mm, below: 2.5mm, bold(fill: primary, sketch.title))
  image(sketch.file, width: 100%, alt: sketch.title)
})))

#for part in data.sections { section(part) }
#section(data.inputs)
#for notice in data.notices { block(spacing: 2mm, small(notice)) }
