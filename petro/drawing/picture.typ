// A drawing at a given width: its page of shapes.pdf, and its labels above that.
#let anchors = (start: (left, 0), middle: (center, 0.5), end: (right, 1))
#let unwrapped = 5000mm // Room in which no label breaks into lines.
#let baseline-drop = 0.36 // A label is centred on its y: its baseline lies this many ems lower.

#let show-drawing(item, width) = {
  let unit = width / item.size.first()
  image("shapes.pdf", page: item.page, width: width)
  set text(top-edge: "baseline", overhang: false)
  place(top + left, block(width: unwrapped, height: 0pt, {
    for (x, y, words, size, colour, anchor, bold, upright) in item.labels { // As in shapes.Label.
      let (side, share) = anchors.at(anchor)
      let size = size * 1pt * (unit / 1mm)
      let (x, y, drop) = (x * unit - share * unwrapped, y * unit, baseline-drop * size)
      let line = text(size: size, fill: rgb(colour), weight: if bold { 700 } else { 400 }, words)
      if upright {
        place(top + side, dx: x + drop, dy: y, rotate(-90deg, origin: side, line))
      } else { place(top + side, dx: x, dy: y + drop, line) }
    }
  }))
}
