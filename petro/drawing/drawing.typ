// One drawing on a page of its own size, under a title. The content is data, never evaluated.
#import "picture.typ": show-drawing
#let given = json(bytes(sys.inputs.content))
#let width = given.picture.size.first() * 1mm
#set document(title: given.title, date: none)
#set page(width: width + 10mm, height: auto, margin: 5mm)
#set text(font: given.font)
#set block(spacing: 2mm)

#block(text(size: 10pt, weight: "bold", fill: rgb(given.navy), given.title))
#block(show-drawing(given.picture, width))
#if given.credit != "" { block(text(size: 6.5pt, fill: rgb(given.grey), given.credit)) }
