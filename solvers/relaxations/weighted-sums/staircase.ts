import type { Rows, Space } from '../../../src/fronts/space.js'
import type { Directions } from '../elimination/dense-tables.js'

const STAIRCASE_STEPS = 64

/**
 * Rows that cover every total from `least` up whose weighted sums are at least these: with two lanes, a staircase.
 * The first directions are the lanes alone.
 */
export function rowsAbove<A>(
  space: Space<A>,
  least: Float64Array,
  directions: Directions,
  sums: Float64Array,
  steps = STAIRCASE_STEPS,
): Rows<A> {
  const { width } = space
  const rows = space.rows()
  if (sums.includes(Infinity)) return rows
  const ideal = least.map((low, k) => Math.max(low, Math.ceil(sums[k])))
  const push = (point: ArrayLike<number>) => {
    const row = rows.grow()
    rows.lanes.set(point, row * width)
  }
  if (width !== 2) {
    push(ideal)
    return rows
  }
  const lowest = (lane: number, other: number) =>
    directions.reduce(
      (low, weights, j) =>
        weights[lane] > 0
          ? Math.max(low, Math.floor((sums[j] - weights[1 - lane] * other) / weights[lane]))
          : low,
      ideal[lane],
    )
  const last = lowest(0, ideal[1])
  const step = Math.max(1, Math.ceil((last - ideal[0]) / steps))
  for (let x = ideal[0]; x <= last; x += step) push([x, x + step > last ? ideal[1] : lowest(1, x + step - 1)])
  return rows
}
