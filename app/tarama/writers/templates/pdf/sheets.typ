// One page a building. Every part has a fixed height, so no text can make a second page.
#import "base.typ": *
#show: pages.with(data.title, corner: data.printed, margin: 14mm)
#set text(size: 8.5pt)
#set par(leading: 0.45em, spacing: 0.7em)

#let (width, photo-width, field-height, lower-height) = (182mm, 66mm, 8.3mm, 163mm)
#let caption(body) = block(width: 100%, height: 5mm, below: 0mm, stroke: (bottom: 0.8pt + primary), bold(size: 9pt, fill: primary, body))

// Measuring is slow, and most texts are short.
#let within(string, width, height) = if string.len() * 2.2mm < width { string } else { fitted(string, width, height, smallest: 5.5pt) }

#let identity(fields) = {
  let third = (width - photo-width - 5mm) / 3
  grid(
    columns: (third,) * 3,
    rows: field-height,
    stroke: (top: hairline),
    ..fields.map(field => grid.cell(colspan: field.span, {
      place(dy: 1mm, small(size: 6pt, field.label))
      let room = third * field.span - 2mm
      place(dy: 3.2mm, box(width: room, height: 4.6mm, align(horizon, within(field.value, room, 4.6mm))))
    })),
  )
}

#let photo(sheet) = box(width: photo-width, height: 9 * field-height, fill: paper, radius: 1.5mm, clip: true, {
  if sheet.photo == none { align(center + horizon, small(sheet.photo_note)) } else {
    image(sheet.photo, width: 100%, height: 100%, fit: "contain", alt: words.photo)
    if sheet.photo_note != none { place(bottom + right, box(fill: white, inset: 1mm, small(size: 6pt, sheet.photo_note))) }
  }
})

#let observations(rows) = {
  let height = calc.min(7mm, (lower-height - 5mm) / rows.len())
  set text(size: calc.min(8pt, height * 0.6, if rows.len() > 20 { 7.3pt } else { 8pt }))
  caption(words.observations)
  table(
    columns: (auto, 1fr),
    rows: height,
    align: (horizon, horizon + right),
    inset: 0mm,
    stroke: (bottom: hairline, rest: none),
    ..rows.map(row => (text(fill: muted, row.label), if row.is_known { bold(row.value) } else { text(fill: muted, row.value) })).flatten(),
  )
}

#let score(sheet) = {
  caption(words.score)
  set text(size: 7.5pt)
  if sheet.lines.len() > 0 {
    table(
      columns: (1fr, 14mm, 14mm, 17mm),
      rows: if sheet.lines.len() > 10 { 4.7mm } else { 5.8mm },
      align: (horizon, horizon, horizon + right, horizon + right),
      inset: 0mm,
      stroke: (bottom: hairline, rest: none),
      table.header(..(words.term, words.source, [O#sub[i] × OP#sub[i]], words.points).map(small.with(size: 6.5pt))),
      ..sheet.lines.map(line => {
        let points = if line.is_loss { bold(fill: loss, line.points) } else if line.counts { bold(line.points) } else { line.points }
        (text(fill: if line.counts { ink } else { muted }, line.label), small(size: 6.5pt, line.source), figures(line.product), figures(points))
      }).flatten(),
    )
  }
  panel(fill: tint, inset: 3mm, above: 2.5mm, below: 3mm, grid(
    columns: (1fr, auto),
    column-gutter: 3mm,
    align: horizon,
    { bold(size: 9pt, sheet.status); if sheet.status_note != none { linebreak() + small(size: 7pt, sheet.status_note) } },
    bold(size: 16pt, fill: primary, sheet.pp),
  ))
  for (label, value) in sheet.hazard { block(spacing: 1.8mm, text(fill: muted, label) + h(1fr) + value) }
  for note in sheet.notes { block(spacing: 2mm, small(size: 6.8pt, note)) }
}

#for sheet in data.sheets {
  pagebreak(weak: true)
  block(width: width, height: 263mm, breakable: false, {
    place(box(width: 130mm, small(size: 8pt, within(data.project, 130mm, 3mm))))
    place(right, small(size: 8pt, sheet.edition))
    place(dy: 5.5mm, bold(size: 17pt, fill: primary, sheet.title))
    if sheet.review != none {
      let colour = if sheet.is_counted { primary } else { loss }
      place(right, dy: 5mm, box(stroke: 0.7pt + colour, radius: 3mm, inset: (x: 2.5mm, y: 1.6mm), bold(size: 7.5pt, fill: colour, sheet.review)))
    }
    place(dy: 15mm, identity(sheet.identity))
    place(right, dy: 15mm, photo(sheet))
    place(dy: 95mm, box(width: 82mm, observations(sheet.observations)))
    place(right, dy: 95mm, box(width: 93mm, height: lower-height, align(left, grid(
      columns: 100%,
      rows: (auto, auto, 1fr),
      score(sheet),
      pad(top: 5mm, bottom: 2.5mm, caption(words.remarks)),
      if sheet.remarks != none { layout(room => fitted(sheet.remarks, room.width, room.height, smallest: 5.5pt)) },
    ))))
    place(bottom, small(size: 6pt, sheet.record))
  })
}
