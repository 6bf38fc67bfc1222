// The composite log and its overview. All tracks share one figure, whose x runs from 0 to 1.

const AXIS_WIDTH = 54
const GRID = "#dfe2e7"
const LONG_NAME = 7
const NARROW_TRACK = 6
const PAINTED_MARGIN = 0.15
// A moving log is painted with half the points, and in full after so many milliseconds of rest.
const REST = 200

/** Tracks side by side against depth. */
class TrackPlot extends Plot {
  constructor(holder, range, options) {
    const borders = {min_border_left: 0, min_border_right: 0, min_border_top: 0, min_border_bottom: 1}
    const x_range = new Bokeh.Range1d({start: 0, end: 1})
    super(holder, {x_range, y_range: range, x_axis_type: null, y_axis_type: null, ...borders, ...options}, ["Segment", "Patches", "Quad", "MultiLine", "Scatter"])
    this.range = range
    this.lanes = []
  }

  show(tracks) {
    // The whole scene mostly repeats the tracks of its preview.
    if (tracks.length && isSame(tracks, this.lanes.map(({track}) => track))) return
    const total = tracks.reduce((sum, track) => sum + track.width, 0)
    let right = 0
    this.lanes = tracks.map(track => {
      const left = right, width = track.width / total
      right += width
      return {track, left, width, x: share => left + share * width}
    })
    this.paint()
  }

  /** Take the depths of another scene. */
  reset({depth}) {
    this.lanes = []
    this.range.setv(depthLimits(depth))
  }

  // Depth runs down, so the range ends at the top.
  get top() { return this.range.end }
  get base() { return this.range.start }

  /** Paint what is in view and a margin, so that a short pan needs no new data. */
  paint(isCoarse = false) {
    const {depth} = app.scene, length = this.base - this.top, glyphs = new Glyphs()
    const top = this.top - PAINTED_MARGIN * length, base = this.base + PAINTED_MARGIN * length
    const pixels = this.overlay.clientHeight || 500, rows = rowAt(depth, this.base) - rowAt(depth, this.top)
    const stride = 2 ** Math.max(0, Math.ceil(Math.log2(rows / pixels)) + isCoarse)
    const seen = this.painted = {top, base, length, stride, isCoarse, pixel: length / pixels}
    for (const [upper, end] of joined(...app.selection.intervals, top, base, seen.pixel)) {
      const lower = Math.max(end, upper + seen.pixel)
      glyphs.add("Patches", [0, 1, 1, 0], [upper, upper, lower, lower], SELECTED, 0.2)
      glyphs.add("MultiLine", [0, 0], [upper, lower], SELECTED, 10, [])
    }
    for (const depth of this.ticks(top, base)) glyphs.add("Segment", 0, depth, 1, depth, GRID)
    for (const [at, lane] of this.lanes.entries()) {
      for (const share of lane.track.well ? [] : lane.track.grid) glyphs.add("Segment", lane.x(share), top, lane.x(share), base, GRID)
      for (const layer of lane.track.layers) PAINTERS[layer.kind](glyphs, layer, lane, seen)
      glyphs.add("MultiLine", [lane.left, lane.left], [top, base], "#667080", lane.track.well == this.lanes[at - 1]?.track.well ? 1 : 2.5, [])
    }
    this.draw(glyphs)
  }

  ticks() { return [] }

  band(top, base, attributes) {
    const [upper, lower] = [top, base].map(depth => clamp(this.y(depth), 0, this.box.bottom)).sort((a, b) => a - b)
    return svg("rect", {x: this.box.left, width: this.box.width, y: upper, height: lower - upper, ...attributes})
  }
}

// One for each kind of layer in drawing/layers.py.
const PAINTERS = {
  Line(glyphs, layer, lane, {top, base, stride}) {
    const {x, y} = thinned(layer, app.scene.depth, stride, top, base)
    // A thinned curve is a zigzag, on which dashes cannot be seen; and a hairline is far quicker to draw.
    const isDense = stride > 2, width = Math.min(layer.width * PIXELS_PER_MM, stride > 1 ? 1 : 1.5)
    glyphs.add("MultiLine", x.map(lane.x), y, layer.colour, width, isDense ? [] : DASHES[layer.dash])
  },
  Fill(glyphs, layer, lane, {top, base, stride}) {
    const {x, y} = outline(thinned(layer, app.scene.depth, stride, top, base))
    if (x.length) glyphs.add("Patches", x.map(lane.x), y, layer.colour, layer.opacity)
  },
  Dots(glyphs, {depth, values, low, high, scale, colour, size}, lane, {top, base, pixel}) {
    const x = value => lane.x(shareOf(scale, value)), across = Math.max(size * PIXELS_PER_MM, pixel < 0.3 ? 4 : 0)
    depth.forEach((y, at) => {
      if (y < top || y > base || Number.isNaN(values[at])) return
      if (low && high) glyphs.add("MultiLine", [x(low[at]), x(high[at])], [y, y], colour, 1.5, [])
      glyphs.add("Scatter", x(values[at]), y, across, colour, 1)
    })
  },
  Level(glyphs, {value, scale, colour}, lane, {top, base}) {
    const share = fraction(scale, value)
    if (share >= 0 && share <= 1) glyphs.add("MultiLine", [lane.x(share), lane.x(share)], [top, base], colour, 1.5, [])
  },
  Intervals(glyphs, {tops, bases, span, colour, opacity, least}, lane, {top, base, pixel}) {
    for (const [upper, lower] of joined(tops, bases, top, base, pixel / 4)) {
      const thinnest = upper + least * PIXELS_PER_MM * pixel
      glyphs.add("Quad", lane.x(span[0]), lane.x(span[1]), upper, Math.max(lower, thinnest), colour, opacity)
    }
  },
}

function depthLimits(depth) {
  const top = depth[0], base = depth.at(-1)
  return {start: base, end: top, bounds: [top, base], min_interval: Math.min(2, base - top)}
}

class Log extends TrackPlot {
  constructor(holder, scene) {
    const zoom = new Bokeh.WheelZoomTool({dimensions: "height", maintain_focus: false, speed: 1 / 400})
    super(holder, new Bokeh.Range1d(depthLimits(scene.depth)), {tools: [new Bokeh.PanTool({dimensions: "height"}), zoom], min_border_left: AXIS_WIDTH})
    this.figure.toolbar.active_scroll = zoom
    for (const end of ["start", "end"]) this.range.properties[end].change.connect(() => this.moved())
    holder.addEventListener("pointermove", event => this.view && app.point(this.place(event).y))
    holder.addEventListener("pointerleave", () => app.headers.point(null))
    holder.addEventListener("dblclick", event => app.offerTop(this.place(event).y))
    // Over a grip the wheel would else do nothing.
    this.overlay.addEventListener("wheel", event => {
      event.preventDefault()
      this.view.canvas_view.events_el.dispatchEvent(new WheelEvent("wheel", event))
    })
  }

  /** Both ends of the range change in turn: paint once, after both. */
  moved() {
    if (this.isMoving) return
    this.isMoving = true
    queueMicrotask(() => {
      this.isMoving = false
      const {top, base, length, isCoarse} = this.painted, isZoomed = Math.abs((this.base - this.top) / length - 1) > 1e-6
      if (!isCoarse || isZoomed || this.top < top || this.base > base) this.paint(true)
      clearTimeout(this.refining)
      this.refining = setTimeout(() => {
        this.paint()
        memory.write(`depths ${app.frame}`, [this.top, this.base])
      }, REST)
      app.overview.annotate()
    })
  }

  /** Show an interval, with a margin that is a share of its length, but stay within the logs. */
  zoomTo(top, base, margin = 0) {
    const [first, last] = this.range.bounds
    const length = clamp((base - top) * (1 + 2 * margin), margin ? 10 : 2, last - first)
    const upper = clamp((top + base - length) / 2, first, last - length)
    this.range.setv({start: upper + length, end: upper})
  }

  /** The round depths from `top` to `base`, five to twelve for the length in view. */
  ticks(top, base) {
    const least = (this.base - this.top) / 12, power = 10 ** Math.floor(Math.log10(least))
    const step = power * [1, 2, 5, 10].find(factor => factor * power >= least), first = Math.ceil(top / step)
    return Array.from({length: Math.floor(base / step) - first + 1}, (_, at) => (first + at) * step)
  }

  /** Bokeh's own axis would lay the whole figure out again in each frame of a pan. */
  depthAxis() {
    const depths = this.ticks(this.top, this.base)
    return [
      svg("path", {d: depths.map(depth => `M${AXIS_WIDTH} ${this.y(depth)}h-4`).join(""), stroke: "#667080"}),
      ...depths.map(depth => svg("text", {class: "depth", x: AXIS_WIDTH - 12, y: clamp(this.y(depth) + 3, 8, this.box.bottom)}, significant(depth, 7))),
    ]
  }

  annotations() {
    const {zones, zone, tops} = app.scene, veiled = zones.filter(({name}) => zone != null && name != zone && !app.isField)
    const contacts = (app.scene.contacts ?? []).map((contact, number) => this.contactLine(contact, number))
    const levels = tops ?? (app.isField ? [] : zones.slice(1).map(({name, top}) => ({name, at: top})))
    return [
      this.depthAxis(),
      svg("rect", {class: "grip", width: AXIS_WIDTH, height: "100%", style: "cursor: cell", onpointerdown: this.dragging({
        move: (start, end) => this.held = {interval: [start.y, end.y]},
        drop: (start, end) => app.selectIntervals([[Math.min(start.y, end.y), Math.max(start.y, end.y)]]),
      })}),
      veiled.map(({top, base}) => this.band(top, base, {fill: "white", opacity: 0.45})),
      this.lanes.flatMap(lane => lane.track.layers.flatMap(layer => this.labels(lane, layer))),
      levels.flatMap((top, index, all) => this.topLine(top, all[index - 1], all[index + 1])),
      this.lanes.flatMap(lane => lane.track.handles.toReversed().flatMap(handle => this.pickLine(lane, handle))),
      this.lanes.flatMap(lane => this.shifter(lane)),
      contacts.flatMap(({line}) => line ?? []),
      contacts.flatMap(({handle}) => handle ?? []),
      this.held?.interval && this.band(...this.held.interval, {fill: SELECTED, opacity: 0.25}),
      this.held?.text && this.caption(this.held),
    ]
  }

  caption({text, at}) {
    const x = clamp(this.x(at.x), 130, this.box.right - 130), y = clamp(this.y(at.y) - 10, 14, this.box.bottom)
    return svg("text", {x, y, "text-anchor": "middle", "font-size": 13, "font-weight": "bold"}, text)
  }

  labels(lane, {labels = [], tops, bases}) {
    return labels.map((text, at) => {
      const y = Math.max(this.y(tops[at]), 0), height = Math.min(this.y(bases[at]), this.box.bottom) - y
      return fittedText(text, this.x(lane.left + lane.width / 2), y + height / 2, lane.width * this.box.width - 3, height)
    })
  }

  /** Only its tab takes hold of a top: the line would get in the way of a pan. */
  topLine({name, at}, above, below) {
    const y = this.y(this.held?.top === at ? this.held.depth : at), {left, right, bottom} = this.box
    if (y < 0 || y > bottom) return []
    const moved = (start, end) => +clamp(at + end.y - start.y, above?.at ?? -Infinity, below?.at ?? Infinity).toFixed(2)
    const onpointerdown = this.dragging({
      move: (start, end) => {
        const depth = moved(start, end)
        this.held = {top: at, depth, at: end, text: `${name}: ${depth} ${app.scene.unit}`}
      },
      drop: (start, end) => app.ask({action: "edit_top", top: name, at, name, depth: moved(start, end)}),
    })
    return [
      svg("path", {d: pathThrough([[left, y], [right, y]]), stroke: NAVY, "stroke-width": 1.3}),
      app.scene.tops && tab({x: left - 10, y: y - 4, width: 11, height: 8}, `Top of ${name}`, onpointerdown),
    ]
  }

  /** A contact across its wells, faint where it lies outside its zone. Each has its tab further along. */
  contactLine({name, kind, key, colour, zone, level, wells, places}, number) {
    const shift = this.held?.contact === number ? this.held.shift : 0, lanes = this.lanes.filter(({track}) => places[track.well])
    if (!lanes.length) return {}
    const moved = (start, end) => +(level + (end.y - start.y) * app.scene.metres_per_unit).toFixed(1)
    const onpointerdown = this.dragging({
      move: (start, end) => this.held = {contact: number, shift: end.y - start.y, at: end, text: `${name}: ${(moved(start, end) / app.scene.metres_per_unit).toFixed(1)} ${app.scene.unit}`},
      drop: (start, end) => app.ask({action: "drag_contact", key, zone, wells, level: moved(start, end)}),
    })
    const piece = ({track, left, width}) => {
      const [at, [top, base]] = places[track.well], y = this.y(at + shift), isInside = at + shift >= top && at + shift <= base
      const d = pathThrough([[this.x(left), y], [this.x(left + width), y]])
      return svg("path", {d, stroke: colour, "stroke-width": isInside ? 2.5 : 1, "stroke-dasharray": !isInside && "4 3"})
    }
    const lane = lanes[2 * number % lanes.length], x = this.x(lane.left), y = this.y(places[lane.track.well][0] + shift)
    return {line: lanes.map(piece), handle: [tab({x, y: y - 7, width: 30, height: 14}, name, onpointerdown), svg("text", {class: "label", x: x + 15, y: y + 3.5}, kind)]}
  }

  /** The track of a curve that is chosen for an edit. A drag shows the curve at its new depth. */
  shifter(lane) {
    const {chosen} = editing, lines = lane.track.layers.filter(({kind, name}) => kind == "Line" && chosen.includes(name))
    if (!lines.length) return []
    const by = (start, end) => +(end.y - start.y).toFixed(2), {shift} = this.held?.curves ? this.held : {}
    const {rows} = app.selection, isMoved = depth => !rows || rows[nearestRow(app.scene.depth, depth)]
    const ghost = line => {
      const {x, y} = thinned(line, app.scene.depth, this.painted.stride, this.top - shift, this.base - shift)
      const points = Array.from(y, (depth, at) => [this.x(lane.x(x[at])), isMoved(depth + shift) ? this.y(depth + shift) : NaN])
      return svg("path", {d: pathThrough(points), stroke: line.colour, fill: "none", "stroke-width": 2})
    }
    const onpointerdown = this.dragging({
      move: (start, end) => this.held = {curves: chosen, shift: by(start, end), at: end, text: `${chosen.join(", ")} by ${by(start, end)} ${app.scene.unit}`},
      drop: (start, end) => by(start, end) && app.ask(editing.request("shift", by(start, end))),
    })
    const frame = {x: this.x(lane.left) + 1, y: 1, width: lane.width * this.box.width - 2, height: this.box.height - 2}
    return [
      svg("rect", {...frame, class: `grip edit shifter ${shift ? "held" : ""}`, "aria-label": `Shift ${lines[0].name}`, onpointerdown}),
      ...shift ? lines.map(ghost) : [],
    ]
  }

  /** A pick or a cut-off. It is faint where a change would not apply. */
  pickLine(lane, {key, name, colour, scale, free, fixed}) {
    const path = ({depth, values}, shift = 0) => pathThrough(Array.from(depth, (y, at) =>
      [this.x(lane.x(clamp(fraction(scale, values[at]) + shift, 0.01, 0.99))), clamp(this.y(y), -1e6, 1e6)]))
    const d = path(free, this.held?.key == key && this.held.lane == lane.left ? this.held.shift : 0)
    // The point of the line that was taken hold of follows the pointer.
    const ends = (start, end) => {
      const row = clamp(rowAt(free.depth, start.y), 1, free.depth.length - 1)
      const [upper, lower] = [free.values[row - 1], free.values[row]]
      const along = (start.y - free.depth[row - 1]) / (free.depth[row] - free.depth[row - 1])
      const from = [upper + along * (lower - upper), upper, lower].find(Number.isFinite)
      const share = clamp(clamp(fraction(scale, from), 0, 1) + (end.x - start.x) / lane.width, 0, 1)
      return [from, valueAt(scale, share)]
    }
    return [
      svg("path", {d: path(fixed), stroke: colour, fill: "none", opacity: 0.4, "stroke-dasharray": "2 3"}),
      svg("path", {d, stroke: colour, fill: "none", "stroke-width": 2, "stroke-dasharray": key.startsWith("pay.") && "7 3"}),
      grip(d, name, "ew-resize", this.dragging({
        upright: (start, end) => this.zoomTo(this.top + start.y - end.y, this.base + start.y - end.y),
        move: (start, end) => {
          const [from, to] = ends(start, end), shift = fraction(scale, to) - fraction(scale, from)
          this.held = {key, lane: lane.left, shift, at: end, text: `${name} ${significant(to)} (${app.isField ? "all wells, " : ""}${app.scopeName})`}
        },
        drop: (start, end) => app.ask({action: "drag", moves: {[key]: ends(start, end)}}),
      })),
    ]
  }
}

/** The whole well, with a frame round the part in view. */
class Overview extends TrackPlot {
  constructor(holder, scene) {
    super(holder, new Bokeh.Range1d(depthLimits(scene.depth)), {tools: []})
  }

  /** The first curve with its shading, and the pay. */
  show(tracks) {
    const curves = tracks.find(track => track.layers.some(layer => layer.kind == "Line"))
    const line = curves?.layers.find(layer => layer.kind == "Line" && layer.name)
    const layers = curves?.layers.filter(layer => layer == line || layer.kind == "Fill" && layer.right.values == line?.values) ?? []
    const pay = tracks.filter(track => track.name.endsWith("pay")).flatMap(track => track.layers)
    super.show([{layers, width: 4, grid: []}, {layers: pay, width: 1, grid: []}])
  }

  annotations() {
    const {log} = app, centre = ({y}) => log.zoomTo(y - (log.base - log.top) / 2, y + (log.base - log.top) / 2)
    const onpointerdown = this.dragging({move: (_, end) => centre(end), click: centre})
    return [
      this.band(log.top, log.base, {fill: BLUE, "fill-opacity": 0.12, stroke: BLUE, "stroke-width": 2}),
      svg("rect", {class: "grip", width: "100%", height: "100%", style: "cursor: ns-resize", onpointerdown}),
    ]
  }
}

/** The header of each track: its title, its keys, and each line's scale and value at the cursor. */
class Headers {
  show(lanes) {
    this.outputs = []
    this.depth = html("output")
    const axis = html("div", {style: `flex: 0 0 ${AXIS_WIDTH}px`}, html("b", {}, `${app.scene.axis}, ${app.scene.unit}`), html("div", {class: "keys"}), this.depth)
    const cell = track => {
      const isNarrow = track.width < NARROW_TRACK && !app.isField
      const lines = track.layers.filter(layer => layer.kind == "Line" && layer.name)
      return html("div", {style: `flex: ${track.width} 0 0`, class: isNarrow && "narrow", title: track.title},
        track.title && html("b", {}, track.title),
        isNarrow ? [] : [html("div", {class: "keys"}, track.keys.map(legendKey)), ...lines.map(line => this.scale(line))])
    }
    // A well of a field has its name over all its tracks.
    const well = tracks => html("section", {style: `flex: ${tracks.reduce((sum, {width}) => sum + width, 0)} 0 0`},
      html("button", {class: "link", onclick: () => app.openWell(tracks[0].well)}, tracks[0].name), html("span", {}, tracks.map(cell)))
    const groups = Map.groupBy(lanes.map(({track}) => track), track => track.well ?? track)
    $("headers").replaceChildren(axis, ...[...groups.values()].map(tracks => tracks[0].well ? well(tracks) : cell(tracks[0])))
    this.point(this.row)
  }

  scale(line) {
    const output = html("output"), end = value => html("span", {}, significant(value, 5))
    this.outputs.push([output, line])
    const isLog = app.isLive && app.scene.log_edits?.curves.includes(line.name)
    const choice = isLog ? {onclick: () => editing.choose(line.name), title: `Click to edit ${line.name}`, role: "button"} : {}
    return html("div", {class: "line", style: `color: ${line.colour}`, ...choice},
      html("div", {class: line.name.length > LONG_NAME ? "name long" : "name"}, html("span", {}, line.name), output),
      html("div", {class: "ends", style: `border-top-style: ${line.dash}`}, end(line.scale.start), end(line.scale.end)))
  }

  /** While the pointer is on the log, each curve's value stands in place of its unit. */
  point(row) {
    this.row = row
    this.depth.textContent = row == null ? "" : app.scene.depth[row].toFixed(2)
    for (const [output, {values, unit, depth}] of this.outputs) {
      const isRead = row != null && !depth
      output.textContent = isRead ? significant(values[row]) : unit
      output.classList.toggle("unit", !isRead)
    }
  }
}
