import type { Vector } from '../../algebras/numeric/vectors.js'
import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import { declaredGap, type Gap, gapBetween, vectorGap } from '../../src/algebra/gap.js'
import { greedyCover } from '../../src/fronts/greedy-cover.js'
import { leastPassing } from '../../src/numbers/bisection.js'
import { compareValues } from '../../src/run/compare.js'
import { drain, Pace } from '../../src/run/pace.js'
import type { Result } from '../../src/run/result.js'
import { show } from '../../src/show.js'
import { extentsOf, objectivesOf, pointsOf, refuse } from './points.js'

/** Some solutions, which stand for a whole result. */
export type Spread<S> = S[] & {
  /** What `gap` would be for a result of these alone. Lists and JSON leave it out. */
  readonly gap?: number
}

/** A cover is looked for among this many points, which are spread over them all. */
const SAMPLE = 768
/** Gaps are compared to this many binary places, so that a change of units cannot decide between two. */
const GRAIN = 2 ** 30

/** The positions of the distinct points, in an order that does not depend on the order given. */
const distinctInOrder = (points: readonly Vector[]): number[] =>
  [...points.keys()]
    .sort((a, b) => compareValues(points[a], points[b]))
    .filter((at, i, sorted) => i === 0 || compareValues(points[at], points[sorted[i - 1]]) !== 0)

/** The gap between two costs. Where a total may be zero, a share of the range stands in for a share of the total. */
function gapAmong(points: readonly Vector[]): Gap<Vector> {
  const ranges = extentsOf(points).map(({ least, most }) => (least <= 0 && most > 0 ? most - least : 0))
  return (a, b) => {
    let widest = 0
    for (let k = 0; k < a.length; k++)
      if (a[k] > b[k]) widest = Math.max(widest, (a[k] - b[k]) / (ranges[k] || Math.abs(b[k])))
    return Math.round(GRAIN * widest)
  }
}

/** Adds the point that those chosen fall shortest of, until there are `count`. */
function farthestFirst(points: readonly Vector[], gap: Gap<Vector>, first: readonly number[], count: number) {
  const chosen: number[] = []
  const gaps = new Float64Array(points.length).fill(Infinity)
  for (let farthest = 0; chosen.length < count;) {
    const next = first[chosen.length] ?? farthest
    chosen.push(next)
    gaps[next] = -1
    for (let at = 0; at < points.length; at++) gaps[at] = Math.min(gaps[at], gap(points[next], points[at]))
    for (let at = 0; at < points.length; at++) if (gaps[at] > gaps[farthest]) farthest = at
  }
  return chosen
}

/** The greedy cover by at most `count` points with the narrowest gap. */
function narrowestCover(points: readonly Vector[], gap: Gap<Vector>, count: number): number[] {
  const gaps = points.map((target) => Float64Array.from(points, (point) => gap(point, target)))
  const coverWithin = (width: number) =>
    drain(
      greedyCover(points.length, points.length, (at, target) => gaps[target][at] <= width, new Pace(), count),
    )
  const widths = Float64Array.from(new Set(gaps.flatMap((row) => [...row]))).sort()
  return coverWithin(widths[leastPassing(0, widths.length - 2, (at) => coverWithin(widths[at]).isWhole)])
    .chosen
}

/** Moves each point to the middle of those that it stands for, for as long as that narrows the widest gap. */
function centred(points: readonly Vector[], gap: Gap<Vector>, start: readonly number[]): readonly number[] {
  const leastBy = (positions: readonly number[], measure: (at: number) => number) =>
    positions.reduce((best, at) => (measure(at) < measure(best) ? at : best))
  for (let [best, chosen, narrowest] = [start, start, Infinity]; ;) {
    const groups = new Map(chosen.map((at): [number, number[]] => [at, [at]]))
    let widest = 0
    points.forEach((point, at) => {
      const nearest = leastBy(chosen, (own) => gap(points[own], point))
      groups.get(nearest)!.push(at)
      widest = Math.max(widest, gap(points[nearest], point))
    })
    if (widest >= narrowest) return best
    ;[best, narrowest] = [chosen, widest]
    const middles = Array.from(groups.values(), (group) => {
      const ideal = extentsOf(group.map((at) => points[at])).map(({ least }) => least)
      return leastBy(group, (at) => gap(points[at], ideal))
    })
    chosen = [...new Set(middles)]
  }
}

function representatives(points: readonly Vector[], count: number): number[] {
  if (count >= points.length) return [...points.keys()]
  const gap = gapAmong(points)
  if (points.length > SAMPLE && 2 * count > SAMPLE) return farthestFirst(points, gap, [], count)
  const sample = farthestFirst(points, gap, [], Math.min(SAMPLE, points.length))
  const cover = narrowestCover(
    sample.map((at) => points[at]),
    gap,
    count,
  ).map((at) => sample[at])
  return farthestFirst(points, gap, centred(points, gap, cover), count)
}

/**
 * At most `count` solutions with different values, in the result's order, such that one of them is near to every other. The
 * objectives' units do not matter.
 */
export function spread<A, S extends { readonly value: A }>(
  model: { readonly algebra: ValueAlgebra<A> },
  result: { readonly solutions: readonly S[] } & Partial<Pick<Result<A>, 'status' | 'partial' | 'bound'>>,
  count: number,
): Spread<S> {
  const points = pointsOf(result, objectivesOf(model))
  if (!(count >= 1 && Math.floor(count) === count)) {
    refuse('count', `expected a whole number of at least 1, got ${show(count)}`)
  }
  const distinct = distinctInOrder(points)
  const chosen = representatives(
    distinct.map((at) => points[at]),
    count,
  )
    .map((at) => distinct[at])
    .sort((a, b) => a - b)
  const solutions = chosen.map((at) => result.solutions[at])
  const isWhole = result.status === 'optimal' && !result.partial
  const valuesOf = (some: readonly S[]) => some.map(({ value }) => value)
  function gapOfChosen(): number | undefined {
    const own = declaredGap(model.algebra)
    const targets = isWhole ? valuesOf(result.solutions) : result.bound
    if (own) return targets && gapBetween(own, valuesOf(solutions), targets)
    if (!isWhole) return undefined
    const onCosts = vectorGap(points[0]?.map(() => ({ goal: 'min' })))
    return gapBetween(
      onCosts,
      chosen.map((at) => points[at]),
      points,
    )
  }
  return Object.defineProperty(solutions, 'gap', { value: gapOfChosen() })
}
