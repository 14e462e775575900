import { laneRanges, type Problem } from '../../../src/problem/problem.js'
import { hasRoomToShift } from '../elimination/dense-buckets.js'
import { type Directions, identityDirections } from '../elimination/dense-tables.js'

/** Weights are whole, and this fine against the lane with the widest range. */
const RESOLUTION = 16

/** Every way to share `total` between `parts`. */
function shares(total: number, parts: number): number[][] {
  if (parts === 1) return [[total]]
  return Array.from({ length: total + 1 }, (_, own) =>
    shares(total - own, parts - 1).map((rest) => [own, ...rest]),
  ).flat()
}

const shareCount = (total: number, parts: number): number =>
  parts === 1 ? 1 : (shareCount(total, parts - 1) * (total + parts - 1)) / (parts - 1)

/** An even grid of about `most` ways to share a whole between several lanes, leaving out those for one lane alone. */
function gridOf(width: number, most: number): number[][] {
  let total = 1
  while (shareCount(total + 1, width) <= most) total++
  const grid = shares(total, width).filter((share) => !share.includes(total))
  if (total % width !== 0 && width > 2) grid.push(new Array<number>(width).fill(1))
  return grid
}

/** Each lane alone and then the grid, as shares that add up to 1. */
export const spreadShares = (width: number, most: number): number[][] =>
  [...identityDirections(width), ...(width > 1 ? gridOf(width, most) : [])].map((parts) =>
    parts.map((part) => part / parts.reduce((a, b) => a + b)),
  )

/**
 * Each lane alone, and then an even grid of about `most` weighted sums in all, on lanes brought to one scale.
 * Undefined when the values are too large for sums of them to be exact.
 */
export function spreadDirections<A>(problem: Problem<A>, most: number): Directions | undefined {
  const { width } = problem.space
  if (!problem.space.packed || !hasRoomToShift(problem.terms)) return undefined
  const alone = identityDirections(width)
  if (width === 1) return alone
  const { least, most: highest } = laneRanges(problem)
  const ranges = Array.from(highest, (high, k) => Math.max(1, high - least[k]))
  const units = ranges.map((range) => Math.round((RESOLUTION * Math.max(...ranges)) / range))
  const mixed = gridOf(width, most).map((share) => share.map((part, k) => part * units[k]))
  const heaviest = mixed.reduce(
    (weight, row) =>
      Math.max(
        weight,
        row.reduce((a, b) => a + b),
      ),
    1,
  )
  return hasRoomToShift(problem.terms, heaviest) ? [...alone, ...mixed] : alone
}

/** Writes the weighted sums of the lanes at `lanes[at]` to `out`. */
export function project(
  weights: Float64Array,
  width: number,
  lanes: Float64Array,
  at: number,
  out: Float64Array,
): void {
  for (let j = 0, w = 0; j < out.length; j++) {
    let sum = 0
    for (let k = 0; k < width; k++) sum += weights[w++] * lanes[at + k]
    out[j] = sum
  }
}
