// The regional priority report.
#import "base.typ": *
#import "charts.typ": *
#show: pages.with(data.project + ": " + words.title)
#set page(header: context if here().page() > 1 {
  small(size: 7pt, grid(columns: (1fr, auto), column-gutter: 8mm, fitted(data.project, 110mm, 3mm), words.title))
})

#let (terms, ranks, causes) = (data.terms, data.ranks, data.causes)
#let has-ranks = ranks.all.len() > 0
#let lead(body) = block(sticky: true, below: 4mm, text(fill: muted, body))
#let note(body) = if body != none { block(above: 3mm, small(body)) }

#let rank = (terms.rank, auto, left, chip)
#let name = (terms.area, 1fr, left, area => area.name)
#let figure-of(key, heading: none) = (if heading == none { terms.at(key) } else { heading }, auto, right, area => area.at(key))
#let value = (ranks.measure, auto, right, area => bold(area.value))
#let coverage = if ranks.has_coverage { figure-of("coverage") }

// ---- The first page ----

#grid(columns: (1fr, auto), bold(size: 11pt, fill: loss, fitted(data.project, 135mm, 4mm, smallest: 8pt)), small(data.printed))
#block(above: 3.5mm, below: 3.8mm, bold(size: 23pt, fill: primary, tracking: -0.3pt, words.title))
#block(below: 4.5mm, small(size: 8.5pt, data.basis))

#panel(fill: tint, inset: 4mm, below: 4mm, {
  set text(size: 9.2pt)
  set par(leading: 0.52em)
  grid(
    columns: (26mm, 1fr),
    row-gutter: 3.2mm,
    column-gutter: 3mm,
    ..data.summary.answers.map(((question, answer)) => (bold(fill: primary, question), answer)).flatten(),
  )
})

#block(below: 4mm, data.summary.totals.map(((label, total)) => box[#bold(size: 11pt, total) #small(label)]).join(h(1fr)))

#if data.maps.len() > 0 { map-figure(data.maps.first()) }

#if has-ranks {
  let settled = bold(fill: primary, "✓")
  block(above: 2.5mm, listing(
    ranks.leading,
    gap: 0.8mm,
    rank,
    (terms.area, 1fr, left, area => bold(area.name)),
    (words.dearest_column, auto, left, area => area.defect),
    value,
    figure-of("buildings"),
    (terms.possible_ranks, auto, right, area => if area.is_settled [#settled ] + area.possible_ranks),
  ))
  if ranks.leading.any(area => area.is_settled) { block(above: 2mm, small(size: 7pt)[#settled #ranks.settled_key]) }
}

// ---- The ranking ----

#if has-ranks {
  pagebreak()
  heading(words.ranking)
  lead(words.ranking_intro)
  let chart = interval-chart(ranks.axis, 54mm)
  listing(
    ranks.all.slice(0, ranks.charted),
    size: 7.8pt,
    gap: 0.9mm,
    apart: 3mm,
    rank,
    name,
    (chart.heading, auto, left, chart.row),
    value,
    figure-of("interval"),
    figure-of("possible_ranks"),
    figure-of("buildings"),
  )
  legend(
    (circle(radius: 0.95mm, fill: primary), words.key_value),
    (line(length: 6mm, stroke: 1.8mm + pale), words.key_unknown),
    (line(length: 6mm, stroke: 0.8pt + primary), terms.interval),
  )
  note(ranks.chart_note)
}

#for map in data.maps.slice(calc.min(1, data.maps.len())) {
  heading(level: 2, map.heading)
  map-figure(map)
}

// ---- Why ----

#let defect-keys = ((swatch(primary), words.key_seen), (swatch(pale), words.key_unknown_points))

#if causes.overall.len() > 0 {
  block(breakable: false, above: 9mm, {
    heading(words.causes)
    lead(causes.intro)
    let most = longest(causes.overall)
    listing(
      causes.overall,
      gap: 1.3mm,
      (words.defect, auto, left, bar => bar.label),
      ([], 1fr, left, bar => defect-bar(bar, most)),
      (words.points_seen, auto, right, bar => bold(bar.points_text)),
      (words.points_unknown, auto, right, bar => bar.unknown_text),
      (words.share_seen, auto, right, bar => bar.share),
    )
    legend(..defect-keys)
  })
}

#let area-card(area, bars, most) = block(width: 100%, breakable: false, {
  set text(size: 7.5pt)
  set par(leading: 0.45em)
  grid(columns: (auto, 1fr), column-gutter: 2mm, align: horizon, chip(area), bold(size: 9pt, area.name))
  let facts = ((ranks.measure, area.value), (terms.possible_ranks, area.possible_ranks), (terms.buildings, area.buildings))
  block(above: 2mm, below: 2.6mm, facts.map(((label, figure)) => box[#small(size: 7pt, label) #figure]).join(h(3mm, weak: true) + [ ]))
  if bars.len() == 0 { small(words.no_defect) }
  grid(
    columns: (41mm, 1fr, auto),
    column-gutter: 1.5mm,
    row-gutter: 1.6mm,
    align: (horizon, horizon, horizon + right),
    ..bars.map(bar => (bar.label, defect-bar(bar, most, compared: true), figures(bar.points_text) + if bar.unknown >= 0.5 { small(size: 6.5pt)[ +#bar.unknown_text] })).flatten(),
  )
})

#if has-ranks and causes.overall.len() > 0 {
  heading(level: 2, words.area_causes)
  block(sticky: true, below: 2mm, legend(..defect-keys, (rect(width: 1pt, height: 3.2mm, fill: accent), words.key_overall)))
  let most = longest(causes.areas.flatten())
  for pair in ranks.leading.zip(causes.areas).chunks(2) {
    block(breakable: false, spacing: 0mm, grid(
      columns: (1fr, 1fr),
      column-gutter: 8mm,
      inset: (y: 3mm),
      stroke: (bottom: hairline),
      ..pair.map(((area, bars)) => area-card(area, bars, most)),
    ))
  }
}

#if ranks.all.len() > 1 {
  block(breakable: false, above: 9mm, {
    let other = data.alternatives
    heading(words.alternatives)
    if other.notes.len() > 0 { lead(other.notes.join(" ")) }
    if other.columns.len() > 0 {
      listing(
        ranks.leading.enumerate().map(((place, area)) => (place: place, ..area)),
        gap: 0.8mm,
        rank,
        name,
        ..other.columns.map(((heading, places)) => (heading, 38mm, right, area => places.at(area.place))),
      )
    }
  })
}

// ---- What next, and on what grounds ----

#let needs = data.next_surveys
#if needs.intro != "" {
  block(breakable: false, above: 9mm, {
    heading(words.next_surveys)
    lead(needs.intro)
    if needs.rows.len() > 0 {
      listing(
        needs.rows,
        size: 7.8pt,
        apart: 4mm,
        name,
        figure-of("rank"),
        figure-of("possible_ranks"),
        figure-of("buildings"),
        coverage,
        (words.more_surveys, auto, right, need => bold(need.surveys)),
        (words.need_cause, auto, left, need => need.cause),
      )
      note((needs.note, words.needs_note).filter(part => part != none).join(" "))
    }
  })
}

#block(breakable: false, above: 9mm, {
  heading(words.quality)
  lead(data.quality.days)
  for chart in data.quality.bars.filter(chart => chart.parts.len() > 0) { shares(chart) }
})
#for (title, rows) in data.quality.tables.filter(((_, rows)) => rows.len() > 0) {
  block(breakable: false, above: 5mm, listing(
    rows,
    (bold(size: 10.5pt, fill: primary, title), 1fr, left, row => row.first()),
    (words.count, 18mm, right, row => row.last()),
  ))
}

#block(breakable: false, above: 9mm, {
  heading(words.method)
  set text(size: 8.8pt)
  grid(columns: (28mm, 1fr), row-gutter: 4mm, ..data.method.steps.map(((step, body)) => (bold(step), body)).flatten())
})

#block(breakable: false, above: 9mm, {
  heading(words.limits)
  set text(size: 8.8pt)
  list(spacing: 3mm, marker: text(fill: accent, "•"), ..data.method.limits)
})

// ---- Every area ----

#if has-ranks {
  if ranks.all.len() > ranks.charted { pagebreak() }
  show: block.with(breakable: ranks.all.len() > ranks.charted, above: 9mm)
  heading(words.all_ranked)
  lead(words.all_intro)
  listing(
    ranks.all,
    size: 7pt,
    gap: 1.15mm,
    apart: 2.6mm,
    figure-of("rank"),
    name,
    figure-of("buildings", heading: words.short_buildings),
    figure-of("mix", heading: words.short_mix),
    figure-of("mean", heading: words.short_mean),
    figure-of("median", heading: words.short_median),
    figure-of("lowest_quarter", heading: words.short_quarter),
    figure-of("interval"),
    figure-of("possible_ranks"),
    coverage,
    figure-of("unknown_share", heading: words.short_unknown),
  )
  note(ranks.all_note)
}

#if ranks.unranked.len() > 0 {
  heading(words.all_unranked)
  lead(ranks.unranked_intro)
  set text(size: 7pt)
  set par(leading: 0.45em)
  set grid.cell(breakable: false)
  grid(
    columns: (1fr, 5mm, 1fr, 5mm, 1fr, 5mm),
    column-gutter: (0mm, 6mm, 0mm, 6mm, 0mm),
    align: (left, right) * 3,
    inset: (y: 1.15mm),
    stroke: (x, y) => if 6 * y + x < 2 * ranks.unranked.len() { (bottom: hairline) },
    ..ranks.unranked.flatten(),
  )
  note(ranks.unranked_note)
}
