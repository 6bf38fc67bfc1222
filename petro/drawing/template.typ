// The layout of every report. Its content arrives as JSON from document.py and is never evaluated.
#import "picture.typ": show-drawing
#let report = json(bytes(sys.inputs.content))
#let colour = report.colours.pairs().map(((name, code)) => (name, rgb(code))).to-dict()
#let page-width = 186mm
#let gutter = 6mm

#set document(title: report.title + " – " + report.subtitle, date: none)
#set text(font: report.font, size: 8pt, fill: colour.ink, hyphenate: false)
#set par(leading: 0.6em, spacing: 1em, linebreaks: "simple")
#set block(spacing: 3mm)

#let quiet(body) = text(size: 6.5pt, fill: colour.grey, body)
#let bold = text.with(weight: "bold")
#let one-line(side, body) = place(top + side, block(
  width: 50%, height: 100%, clip: true, inset: (top: 0.7mm), align(top + side, quiet(body)),
))

#set page(
  width: report.paper.width * 1mm,
  height: report.paper.height * 1mm,
  margin: (x: (report.paper.width * 1mm - page-width) / 2, top: 17mm, bottom: 15mm),
  header: context if here().page() > 1 {
    block(width: 100%, height: 3.3mm, {
      one-line(left, bold(report.title))
      one-line(right, report.subtitle)
    })
  },
  footer: context quiet(grid(
    columns: (auto, 1fr, auto),
    align: (left, center, right),
    column-gutter: gutter,
    inset: (top: 1.5mm),
    grid.hline(stroke: 0.4pt + colour.rule),
    report.maker, report.credit, [Page #here().page() of #counter(page).final().first()],
  )),
)

#show heading: set text(fill: colour.navy)
#show heading.where(level: 1): set text(size: 11pt)
#show heading.where(level: 2): set text(size: 8.5pt)
#show heading: set block(above: 5.5mm, below: 2.6mm)

#let header-cell(label) = {
  let (name, ..unit) = label.split("\n")
  text(weight: "bold", fill: colour.navy, name)
  if unit.len() > 0 { linebreak() + text(fill: colour.grey, unit.join(" ")) }
}

#let short-table = 8 // Rows; such a table is not split between pages.

#let cell-margin = 1.25mm // Above and below the text.
#let side(letter) = if letter == "r" { right } else { left }

#let ruled-table(header, rows, ..sizes) = table(
  ..sizes,
  stroke: none,
  fill: (_, row) => if row > 0 and calc.even(row) { colour.grid.lighten(65%) },
  table.header(
    table.hline(stroke: 0.7pt + colour.navy),
    ..header,
    table.hline(stroke: 0.4pt + colour.navy),
  ),
  ..rows.flatten(),
  table.hline(stroke: 0.4pt + colour.rule),
)

// Typst sets each cell three times to find the sizes of such a table.
#let wrapping-table(header, rows, letters, margin) = ruled-table(
  header,
  rows,
  columns: letters.map(letter => if letter == "w" { 1fr } else { auto }),
  align: letters.map(side),
  inset: (x: margin, y: cell-margin),
)

// It sets each cell of this one once. A space stands for the inset, which costs as much as the text.
#let one-line-table(header, rows, letters, margin, widths, gap) = {
  let gaps = (0pt,) + (gap,) * (letters.len() - 1)
  let spaces = letters.zip(gaps).map(((letter, gap)) => {
    if letter == "r" { (none, h(margin)) } else { (h(gap + margin), none) }
  })
  ruled-table(
    header.zip(letters, gaps).map(((cell, letter, gap)) => {
      let inset = if letter == "r" { (right: margin) } else { (left: gap + margin) }
      table.cell(inset: inset + (y: cell-margin), align: top, cell)
    }),
    rows.map(cells => cells.zip(spaces).map(((cell, (before, after))) => before + cell + after)),
    columns: widths.zip(gaps).map(array.sum),
    rows: (auto, measure("0").height + 2 * cell-margin),
    align: letters.map(letter => side(letter) + horizon),
    inset: 0pt,
  )
}

// The width of a column's text. All digits are equally wide, so few cells need to be set.
#let text-width(item, column) = {
  let cells = item.rows.map(cells => cells.at(column))
  let plain = cells.join("\n", default: "").replace(regex("[0-9]"), "0").split("\n").dedup()
  let heavy = item.strong.map(row => bold(cells.at(row, default: "")))
  measure((header-cell(item.header.at(column)), ..plain, ..heavy).join("\n")).width
}

#let show-table(item, room) = {
  let count = item.header.len()
  let letters = if item.align == "" { ("l",) + ("r",) * (count - 1) } else { item.align.clusters() }
  let prose = letters.filter(letter => letter == "w").len()
  // Without a column of prose, a wide table is spread over the page.
  let spread = prose == 0 and count > 5
  let margin = if spread { 0.8mm } else { 1.6mm }
  let rows = item.rows.enumerate().map(((row, cells)) => {
    if row in item.strong { cells.map(bold) } else { cells }
  })
  let parts = (item.header.map(header-cell), rows, letters, margin)
  set text(size: 7pt)
  set par(leading: 0.5em)
  if "r" not in letters or prose > 1 or "\n" in item.rows.flatten().join(default: "") {
    wrapping-table(..parts)
  } else {
    context {
      let widths = range(count).map(column => text-width(item, column) + 2 * margin)
      let spare = room - widths.sum()
      let shares = letters.map(letter => if letter == "w" { spare } else { 0pt })
      let gap = if spread { spare / (count - 1) } else { 0pt }
      if spare < 0pt { wrapping-table(..parts) } else {
        one-line-table(..parts, widths.zip(shares).map(array.sum), gap)
      }
    }
  }
}

#let show-facts(item) = {
  set text(size: 7.5pt)
  grid(
    columns: (auto, 1fr) * item.columns,
    column-gutter: (2.5mm, gutter) * item.columns,
    row-gutter: 1.8mm,
    ..item.items.map(((label, value)) => (text(fill: colour.grey, label), value)).flatten(),
  )
}

#let show-headlines(item) = block(breakable: false, grid(
  columns: (1fr,) * calc.max(item.items.len(), 1),
  column-gutter: 2mm,
  inset: 2.4mm,
  fill: colour.blue.lighten(93%),
  ..item.items.map(((label, value, detail)) => stack(
    spacing: 2mm,
    text(size: 7pt, fill: colour.navy, label),
    text(size: 13pt, weight: "bold", fill: colour.navy, value),
    quiet(detail),
  )),
))

#let show-callout(item) = {
  let accent = if item.level == "warning" { colour.red } else { colour.blue }
  block(width: 100%, inset: 2.4mm, fill: accent.lighten(93%), stroke: (left: 1.6pt + accent), {
    set text(size: 7.5pt)
    if item.title != "" {
      block(below: 2mm, sticky: true, text(weight: "bold", fill: accent.darken(25%), item.title))
    }
    if type(item.text) == str { item.text } else { list(spacing: 1.9mm, ..item.text) }
  })
}

#let show-picture(item, room) = block(breakable: false, width: 100%, {
  let (wide, tall) = item.size
  let width = calc.min(wide * 1mm * calc.min(1, report.paper.picture / tall), room)
  if "svg" in item {
    image(bytes(item.svg), format: "svg", width: width)
  } else { show-drawing(item, width) }
  if item.caption != "" { block(above: 1.8mm, quiet(item.caption)) }
})

#let show-block(item, room) = {
  if item.kind == "Heading" { heading(level: item.level, item.text) }
  if item.kind == "Paragraph" { block(if item.small { quiet(item.text) } else { item.text }) }
  if item.kind == "Table" { show-table(item, room) }
  if item.kind == "Facts" { show-facts(item) }
  if item.kind == "Headlines" { show-headlines(item) }
  if item.kind == "Callout" { show-callout(item) }
  if item.kind == "Picture" { show-picture(item, room) }
  if item.kind == "PageBreak" { pagebreak(weak: true) }
  if item.kind == "Column" { for part in item.blocks { show-block(part, room) } }
  if item.kind == "Row" {
    let share = (room - gutter * (item.columns - 1)) / item.columns
    for blocks in item.blocks.chunks(item.columns) {
      block(breakable: false, above: 4.5mm, below: 4.5mm, grid(
        columns: (share,) * item.columns,
        column-gutter: gutter,
        ..blocks.map(part => show-block(part, share)),
      ))
    }
  }
}

#block(width: 100%, below: 4mm, inset: (bottom: 3mm), stroke: (bottom: 1.2pt + colour.navy), stack(
  spacing: 3mm,
  text(size: 17pt, weight: "bold", fill: colour.navy, report.title),
  text(size: 9.5pt, fill: colour.grey, report.subtitle),
))
#for (index, item) in report.blocks.enumerate() {
  // The line under a heading goes with it to the page of what they introduce.
  let follows = report.blocks.at(index + 1, default: (kind: "")).kind
  let leads = index > 0 and report.blocks.at(index - 1).kind == "Heading" and follows == "Table"
  if item.kind == "Paragraph" and leads {
    block(sticky: true, show-block(item, page-width))
  } else if item.kind == "Table" and item.rows.len() <= short-table {
    block(breakable: false, show-block(item, page-width))
  } else { show-block(item, page-width) }
}
