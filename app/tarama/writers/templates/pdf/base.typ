// What every document shares. All words come from `data`, already in its language: `upper` and `lower`
// ignore Turkish, so no template uses them.

#let data = json("data.json")
#let words = data.at("words", default: (:))

// The colours of static/shared/styles/tokens.css.
#let ink = rgb("#14212e")
#let muted = rgb("#4d5b69")
#let faint = rgb("#dcdfe2")
#let edge = rgb("#7d8995")
#let paper = rgb("#f6f5f1")
#let primary = rgb("#0f4c68")
#let tint = rgb("#e1eef4")
#let accent = rgb("#e8590c")
#let loss = rgb("#b23c06")
#let hairline = 0.5pt + faint

#let bold = text.with(weight: 600)
#let figures = text.with(number-width: "tabular")
#let small = text.with(size: 7.5pt, fill: muted)

#let lettering(title, body) = {
  set document(title: title)
  // Inter's contextual forms would turn a user's "3x4" and "->" into other signs.
  set text(font: "Inter", size: 9.5pt, fill: ink, lang: data.language, features: (calt: 0), hyphenate: false)
  set par(leading: 0.62em, spacing: 1em)
  body
}

// A4 pages. Each says what PP is for, and whether the data are made up.
#let pages(title, corner: context counter(page).display("1 / 1", both: true), margin: 18mm, body) = {
  show: lettering.with(title)
  set page(
    paper: "a4",
    margin: (x: margin, top: margin, bottom: 20mm),
    footer: {
      set text(size: 7pt, fill: muted)
      grid(
        columns: (1fr, auto),
        stroke: (top: hairline),
        inset: (top: 2mm),
        {
          data.purpose
          if data.made_up != none { linebreak() + bold(fill: loss, data.made_up) }
        },
        pad(left: 6mm, corner),
      )
    },
  )
  show heading: set text(weight: 600, fill: primary)
  show heading.where(level: 1): set text(size: 15pt)
  show heading.where(level: 1): set block(above: 9mm, below: 4mm)
  show heading.where(level: 2): set text(size: 10.5pt)
  show heading.where(level: 2): set block(above: 6mm, below: 2.8mm)
  body
}

#let panel = block.with(width: 100%, fill: paper, radius: 2mm, inset: 3.5mm, breakable: false)

// A user's text in a given room. It shrinks a little, and is then cut with a mark.
#let fitted(string, width, height, smallest: 6pt) = context {
  let shown(size, string) = text(size: size, string)
  let fits(size, string) = measure(shown(size, string), width: width).height <= height
  let size = (text.size, (text.size + smallest) / 2, smallest).find(size => fits(size, string))
  if size != none { return shown(size, string) }
  let letters = string.clusters()
  let start(count) = letters.slice(0, count).sum(default: "") + "…"
  let (low, high) = (0, letters.len())
  while high - low > 1 {
    let middle = calc.div-euclid(low + high, 2)
    if fits(smallest, start(middle)) { low = middle } else { high = middle }
  }
  shown(smallest, start(low))
}

// Centres `body` on a point of the enclosing box.
#let at(x, y, body) = place(top + left, dx: x - 20mm, dy: y - 5mm, box(width: 40mm, height: 10mm, align(center + horizon, body)))

#let key(mark, label) = box(grid(columns: 2, column-gutter: 1.6mm, align: horizon, mark, label))
