import type { Rows } from './space.js'

/**
 * Appends a row that covers a value from outside the model, or returns false. A packing holds only for the model's own
 * totals, so the lanes are kept only if they decode to a value that covers this one and encodes to them again.
 */
export function pushCovering<A>(rows: Rows<A>, value: A): boolean {
  const { space } = rows
  const { packing, algebra, width } = space
  if (!packing) {
    rows.pushValue(value)
    return true
  }
  const row = rows.grow()
  const lanes = rows.lanes.subarray(row * width, (row + 1) * width)
  const again = new Float64Array(width)
  const covers = () => {
    const decoded = space.read(rows, row)
    packing.encode(decoded, again, 0)
    return (
      lanes.every((lane, k) => Number.isSafeInteger(lane) && lane === again[k]) &&
      algebra.covers(decoded, value)
    )
  }
  /** The value may lie between two whole lanes, and have been rounded to the worse. */
  const coversOnceLowered = () => {
    lanes.forEach((lane, k) => (lanes[k] = Math.ceil(lane) - 1))
    if (!covers()) return false
    for (let k = 0; k < width; k++) {
      lanes[k]++
      if (!covers()) lanes[k]--
    }
    return true
  }
  try {
    space.write(rows, row, value)
    if (covers() || coversOnceLowered()) return true
  } catch {
    // The packing never saw such a value.
  }
  rows.length--
  return false
}
