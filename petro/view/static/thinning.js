// Thin a log to what the screen can show, so that a long well pans as lightly as a short one.
// Rows are taken in fixed groups of `stride`, so that a curve keeps its shape while it moves.

const shareOf = (scale, value) => clamp(fraction(scale, value), 0, 1)

/** The first and last row of each group. The missing sample in a gap is a group of its own. */
function groups(count, stride, gaps) {
  const found = []
  for (let first = 0, next = 0; first < count;) {
    const stop = first == gaps[next] ? gaps[next++] + 1 : Math.min(first + stride, count, gaps[next] ?? count)
    found.push([first, stop - 1])
    first = stop
  }
  return found
}

/** The least and the greatest value of each group: every peak survives. */
function extremes(depth, values, scale, stride) {
  if (stride <= 2) return {y: depth, x: values.map(value => shareOf(scale, value))}
  const rows = groups(depth.length, stride, app.scene.gaps), count = rows.length
  const y = new Float64Array(2 * count), x = new Float32Array(2 * count)
  for (let group = 0; group < count; group++) {
    const [first, last] = rows[group]
    let low = Infinity, high = -Infinity
    for (let row = first; row <= last; row++) {
      if (values[row] < low) low = values[row]
      if (values[row] > high) high = values[row]
    }
    const pair = low > high ? [NaN, NaN] : values[first] > values[last] ? [high, low] : [low, high]
    y[2 * group] = depth[first]
    y[2 * group + 1] = depth[last]
    x[2 * group] = shareOf(scale, pair[0])
    x[2 * group + 1] = shareOf(scale, pair[1])
  }
  return {y, x}
}

/** The mean of both sides of a shading in each group: shaded areas keep their size. */
function means(depth, {left, right, crossover}, stride) {
  const rows = groups(depth.length, stride, app.scene.gaps), count = rows.length
  const y = new Float64Array(count), from = new Float32Array(count), to = new Float32Array(count)
  const side = ({values, scale}, row) => shareOf(scale, typeof values == "number" ? values : values?.[row] ?? NaN)
  for (let group = 0; group < count; group++) {
    const [first, last] = rows[group]
    let lefts = 0, rights = 0, live = 0
    for (let row = first; row <= last; row++) {
      const a = side(left, row), b = side(right, row)
      if (Number.isNaN(a + b)) continue
      lefts += a
      rights += crossover ? Math.max(a, b) : b
      live++
    }
    y[group] = (depth[first] + depth[last]) / 2
    from[group] = lefts / live
    to[group] = rights / live
  }
  return {y, from, to}
}

/** For each layer, its points at each stride. */
const thinnedLayers = new WeakMap()

/** The part of a line or a shading from `top` to `base`, as shares of its track's width. */
function thinned(layer, depth, stride, top, base) {
  const levels = thinnedLayers.get(layer) ?? thinnedLayers.set(layer, new Map()).get(layer)
  if (!levels.has(stride)) {
    const own = layer.depth ?? depth
    const level = layer.kind == "Fill" ? means(own, layer, stride) : extremes(own, layer.values, layer.scale, layer.depth ? 1 : stride)
    levels.set(stride, level)
  }
  const level = levels.get(stride)
  const first = Math.max(rowAt(level.y, top) - 1, 0), stop = rowAt(level.y, base) + 1
  return Object.fromEntries(Object.entries(level).map(([name, values]) => [name, values.subarray(first, stop)]))
}

/** Polygons down one side of a shading and up the other, wherever it has width. NaN parts them. */
function outline({y, from, to}) {
  const xs = [], ys = [], isWide = row => Math.abs(to[row] - from[row]) > 1e-3
  const isShown = row => !Number.isNaN(from[row] + to[row]) && (isWide(row - 1) || isWide(row) || isWide(row + 1))
  for (let first = 0; first < y.length; first++) {
    if (!isShown(first)) continue
    let last = first
    while (isShown(last + 1)) last++
    for (let row = first; row <= last; row++) { xs.push(from[row]); ys.push(y[row]) }
    for (let row = last; row >= first; row--) { xs.push(to[row]); ys.push(y[row]) }
    xs.push(NaN)
    ys.push(NaN)
    first = last
  }
  return {x: xs.slice(0, -1), y: ys.slice(0, -1)}
}

/** Intervals in view, of which those less than `gap` apart are joined. */
function joined(tops, bases, top, base, gap) {
  const blocks = []
  for (let at = 0; at < tops.length; at++) {
    if (bases[at] < top || tops[at] > base) continue
    const last = blocks.at(-1)
    if (last && tops[at] >= last[0] && tops[at] - last[1] < gap) last[1] = Math.max(last[1], bases[at])
    else blocks.push([tops[at], bases[at]])
  }
  return blocks
}
