import type { Vector } from '../../algebras/numeric/vectors.js'
import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import { Staircase } from '../../src/fronts/staircase.js'
import { refuseOption } from '../../src/run/options.js'
import { show } from '../../src/show.js'
import { costsOf, extentsOf, objectivesOf, pointsOf } from './points.js'

export interface HypervolumeOptions {
  /**
   * The corner to measure from, with a number for each objective, or as a record like the values. By default it is a tenth of the range past
   * the worst value in each, or 1 past it where all agree. Fronts compare only from the same corner.
   */
  readonly reference?: readonly number[] | Readonly<Record<string, unknown>>
}

const MARGIN = 0.1

// Below, a point is its cost less the reference's. All are negative, and each box reaches to the origin.

const boxVolume = (point: Vector): number => point.reduce((volume, cost) => volume * -cost, 1)

function area(points: readonly Vector[]): number {
  let [total, level] = [0, 0]
  for (const [x, y] of points.toSorted((a, b) => a[0] - b[0])) {
    if (y >= level) continue
    total += -x * (level - y)
    level = y
  }
  return total
}

/** The area that a point adds to a staircase that does not cover it. */
function areaGained({ xs, ys, length }: Staircase, x: number, y: number): number {
  let at = 0
  for (let high = length; at < high;) {
    const middle = (at + high) >> 1
    if (xs[middle] <= x) at = middle + 1
    else high = middle
  }
  let [gain, left, level] = [0, x, at > 0 ? ys[at - 1] : 0]
  for (; at < length && level > y; at++) {
    gain += (xs[at] - left) * (level - y)
    left = xs[at]
    level = ys[at]
  }
  return level > y ? gain - left * (level - y) : gain
}

const covers = (a: Vector, b: Vector): boolean => a.every((cost, k) => cost <= b[k])

/** Takes points one by one, and gives the volume that each adds to those before it. */
function gains(axes: number): (point: Vector) => number {
  if (axes === 2) {
    const steps = new Staircase()
    return ([x, y]) => {
      const gain = steps.covers(x, y) ? 0 : areaGained(steps, x, y)
      steps.add(x, y)
      return gain
    }
  }
  let front: Vector[] = []
  return (point) => {
    if (front.some((other) => covers(other, point))) return 0
    const overlaps = front.map((other) => other.map((cost, k) => Math.max(cost, point[k])))
    front = [...front.filter((other) => !covers(point, other)), point]
    return boxVolume(point) - volume(overlaps, axes)
  }
}

/** Sweeps the last axis: what a point adds to the section reaches from that point to the reference. */
function volume(points: readonly Vector[], axes: number): number {
  if (axes === 1) return points.reduce((most, [cost]) => Math.max(most, -cost), 0)
  if (axes === 2) return area(points)
  const last = axes - 1
  const gainOf = gains(last)
  return points
    .toSorted((a, b) => a[last] - b[last])
    .reduce((total, point) => total - point[last] * gainOf(point.slice(0, last)), 0)
}

/**
 * The volume of the values that a result's solutions dominate, up to a reference point. It is computed, not
 * sampled, for any number of objectives. A solution that is not better than the reference in each adds nothing.
 */
export function hypervolume<A>(
  model: { readonly algebra: ValueAlgebra<A> },
  result: { readonly solutions: readonly { readonly value: A }[] },
  options: HypervolumeOptions = {},
): number {
  const objectives = objectivesOf(model)
  const points = pointsOf(result, objectives)
  if (Object.keys(options).some((key) => key !== 'reference')) {
    refuseOption('reference', `expected { reference }, got ${show(options)}`)
  }
  const given = options.reference !== undefined && costsOf(options.reference, objectives, 'options.reference')
  if (points.length === 0) return 0
  const reference = given || extentsOf(points).map(({ least, most }) => most + (MARGIN * (most - least) || 1))
  const inside = points
    .map((point) => point.map((cost, k) => cost - reference[k]))
    .filter((point) => point.every((cost) => cost < 0))
  return volume(inside, objectives.length)
}
