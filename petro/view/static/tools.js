// Small tools for the other scripts. Text enters the page only as text nodes, never as markup.

const $ = id => document.getElementById(id)
const clamp = (value, low, high) => Math.min(Math.max(value, low), high)
const significant = (value, digits = 3) => Number.isFinite(value) ? String(+value.toPrecision(digits)) : "–"

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value)
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value)
  }
  node.append(...children.flat().filter(child => child || child === 0))
  return node
}
const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children)
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children)

const legendKey = ({name, colour, mark, opacity}) =>
  html("span", {class: "key"}, html("i", {class: mark, style: `background: ${colour}; opacity: ${opacity}`}), name)

/** How far along a scale a value lies: 0 at its start and 1 at its end. */
function fraction({start, end, logarithmic}, value) {
  return logarithmic ? Math.log(Math.max(value, 1e-30) / start) / Math.log(end / start) : (value - start) / (end - start)
}

function valueAt({start, end, logarithmic}, share) {
  return logarithmic ? start * (end / start) ** share : start + share * (end - start)
}

/** The first row at or below a depth. */
function rowAt(depths, depth) {
  let low = 0, high = depths.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (depths[middle] < depth) low = middle + 1
    else high = middle
  }
  return low
}

function nearestRow(depths, depth) {
  const row = clamp(rowAt(depths, depth), 1, depths.length - 1)
  return depth - depths[row - 1] < depths[row] - depth ? row - 1 : row
}

/** Reads the messages of packing.py, and holds the arrays of the last scene for the next. */
class Unpacker {
  held = new Map()

  unpack(buffer) {
    let at = 4 + new DataView(buffer).getUint32(0, true)
    const {content, arrays} = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, at - 4)))
    for (const [name, size] of arrays) {
      this.held.set(name, new (name[0] == "8" ? Float64Array : Float32Array)(buffer.slice(at, at += size)))
    }
    const used = new Map()
    const restored = value => {
      if (value === null || typeof value != "object") return value
      if (value.$array) return used.set(value.$array, this.held.get(value.$array)).get(value.$array)
      for (const name in value) value[name] = restored(value[name])
      return value
    }
    restored(content)
    if (content.scene) this.held = used
    return content
  }
}

/** Whether two parts of a scene are equal. An array of numbers that has not changed is the same object. */
function isSame(one, other) {
  if (!one || !other || typeof one != "object" || ArrayBuffer.isView(one)) return one === other
  const names = Object.keys(one)
  return names.length == Object.keys(other).length && names.every(name => isSame(one[name], other[name]))
}

/** How the page was arranged, kept over a reload. A sandboxed frame has no storage. */
const memory = {
  read(name, otherwise) {
    try { return JSON.parse(sessionStorage[location.href + name]) } catch { return otherwise }
  },
  write(name, value) {
    try { sessionStorage[location.href + name] = JSON.stringify(value) } catch {}
  },
}
