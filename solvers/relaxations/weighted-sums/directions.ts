import { laneRanges, type Problem } from '../../../src/problem/problem.js'
import { hasRoomToShift } from '../elimination/dense-buckets.js'
import { type Directions, identityDirections } from '../elimination/dense-tables.js'

/** Weights are whole, and this fine against the lane with the widest range. */
const RESOLUTION = 16

const sumOf = (parts: readonly number[]): number => parts.reduce((a, b) => a + b)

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
    parts.map((part) => part / sumOf(parts)),
  )

/** By lane, the weight that brings it to the scale of the others. */
function unitsOf<A>(problem: Problem<A>): number[] {
  const { least, most } = laneRanges(problem)
  const ranges = Array.from(most, (high, k) => Math.max(1, high - least[k]))
  return ranges.map((range) => Math.round((RESOLUTION * Math.max(...ranges)) / range))
}

/** Each lane alone, and then these shares of the lanes unless their sums would not be exact. */
function directionsFrom<A>(problem: Problem<A>, grid: readonly (readonly number[])[]): Directions {
  const alone = identityDirections(problem.space.width)
  const units = unitsOf(problem)
  const mixed = grid.map((share) => share.map((part, k) => part * units[k]))
  const heaviest = mixed.reduce((weight, row) => Math.max(weight, sumOf(row)), 1)
  return hasRoomToShift(problem.terms, heaviest) ? [...alone, ...mixed] : alone
}

/**
 * Each lane alone, and then an even grid of about `most` weighted sums in all, on lanes brought to one scale.
 * Undefined when the values are too large for sums of them to be exact.
 */
export function spreadDirections<A>(problem: Problem<A>, most: number): Directions | undefined {
  const { width, packed } = problem.space
  if (!packed || !hasRoomToShift(problem.terms)) return undefined
  return width === 1 ? identityDirections(width) : directionsFrom(problem, gridOf(width, most))
}

/** Shares are rounded to this many parts. */
const FINE_PARTS = 240
/** A grid that is not this much finer is not worth a fresh start. */
const MOST_EXTENT = 0.7

/**
 * Each lane alone, and then a finer grid around some of the directions of a grid of about `most`. Undefined if they
 * lie too far apart.
 */
export function directionsAround<A>(
  problem: Problem<A>,
  chosen: Directions,
  most: number,
): Directions | undefined {
  const units = unitsOf(problem)
  const { length: width } = units
  const grid = spreadShares(width, most)
  const step = Math.min(1 / (2 * width), ...grid.flat().filter((share) => share > 0))
  const around = chosen.map((weights) => weights.map((weight, k) => weight / units[k]))
  const floors = units.map((_, k) =>
    Math.max(0, Math.min(...around.map((parts) => parts[k] / sumOf(parts))) - step),
  )
  const extent = 1 - sumOf(floors)
  if (extent > MOST_EXTENT) return undefined
  const finer = grid.map((shares) =>
    shares.map((share, k) => Math.round(FINE_PARTS * (floors[k] + extent * share))),
  )
  const directions = directionsFrom(problem, finer)
  return directions.length > width ? directions : undefined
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
