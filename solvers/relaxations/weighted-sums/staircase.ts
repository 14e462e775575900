import type { Rows, Space } from '../../../src/fronts/space.js'
import type { Directions } from '../elimination/dense-tables.js'

const STAIRCASE_STEPS = 64

/**
 * Points that cover every total from `least` up whose weighted sums are at least these: with two lanes, a staircase.
 * The first directions are the lanes alone.
 */
export function pointsAbove(
  least: Float64Array,
  directions: Directions,
  sums: Float64Array,
  steps = STAIRCASE_STEPS,
): ArrayLike<number>[] {
  if (sums.includes(Infinity)) return []
  const ideal = least.map((low, k) => Math.max(low, Math.ceil(sums[k])))
  if (least.length !== 2) return [ideal]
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
  const points: number[][] = []
  for (let x = ideal[0]; x <= last; x += step)
    points.push([x, x + step > last ? ideal[1] : lowest(1, x + step - 1)])
  return points
}

/** The same as rows. */
export function rowsAbove<A>(space: Space<A>, ...region: Parameters<typeof pointsAbove>): Rows<A> {
  const rows = space.rows()
  for (const point of pointsAbove(...region)) {
    const row = rows.grow()
    rows.lanes.set(point, row * space.width)
  }
  return rows
}
