// An order's functions of its totals, as curves of whole numbers that lie on or under them.

import { INFINITE } from '../../../src/algebra/order-form.js'
import { type Curve, hasWholeSlopes, withoutStraightPoints } from '../../../src/expressions/curve.js'
import type { Interval } from '../../../src/expressions/formula.js'
import { leastPassing } from '../../../src/numbers/bisection.js'
import type { Pace } from '../../../src/run/pace.js'

/** A curve that is not whole gets this many steps from zero to its furthest value. Each is far above the noise that the law allows. */
const STEPS = 2 ** 26
const LARGEST_WHOLE = 2 ** 40
/** Even a line that looks straight is tried at the lesser number of points. */
const [LEAST_POINTS, MOST_POINTS] = [2 ** 8, 2 ** 12]
const WORK_PER_POINT = 100

/** Between its points, the function lies under the straight line by at most `sag`. */
interface Sample extends Curve {
  readonly sag: number
}

/** Halves a range until a convex function is close to its chords. Undefined if it turns out to have another shape. */
function convexSample(at: (x: number) => number, { low, high }: Interval): Sample | undefined {
  // From where it reaches its greatest value, it is flat.
  const top = leastPassing(low, high, (x) => at(x) >= at(high))
  const end = Math.max(low, top - 1)
  for (let step = 0; step < LEAST_POINTS; step++)
    if (at(top + Math.floor(((high - top) * step) / LEAST_POINTS)) !== at(high)) return undefined
  const size = Math.max(Math.abs(at(low)), Math.abs(at(end))) || 1
  for (let tolerance = size / STEPS; ; tolerance *= 4) {
    const points = [low]
    let sag = 0
    for (const ends = end > low ? [end] : []; ends.length > 0 && points.length <= MOST_POINTS;) {
      const [a, b] = [points.at(-1)!, ends.at(-1)!]
      const middle = a + Math.floor((b - a) / 2)
      const gap = at(a) + ((at(b) - at(a)) * (middle - a)) / (b - a) - at(middle)
      if (!(gap >= -size / STEPS / 1024)) return undefined
      if (gap > tolerance || b - a > Math.max(1, (end - low) / LEAST_POINTS)) ends.push(middle)
      else {
        points.push(ends.pop()!)
        // The gap is concave, so nowhere over three times that near the middle.
        sag = Math.max(sag, 3 * gap)
      }
    }
    if (points.length > MOST_POINTS) continue
    const all = [...new Set([...points, top, high])]
    const amounts = all.map(at)
    return amounts.some((amount, i) => amount > amounts[i + 1]) ? undefined : { points: all, amounts, sag }
  }
}

function sampleOf(at: (x: number) => number, range: Interval, pace: Pace): Sample | undefined {
  const { low, high } = range
  if (high - low >= pace.thresholds.tabulatedRange) return convexSample(at, range)
  const points = Array.from({ length: high - low + 1 }, (_, step) => low + step)
  return { points, amounts: points.map(at), sag: 0 }
}

/** Undefined unless each function has values throughout its range, and is convex if that is too wide to list. */
export function curvesUnder(
  functions: readonly { readonly at: (x: number) => number; readonly range: Interval }[],
  pace: Pace,
): { readonly curves: Curve[]; readonly unit: number; readonly isExact: boolean } | undefined {
  const samples = functions.map(({ at, range }) => sampleOf(at, range, pace))
  if (!samples.every((own) => own !== undefined)) return undefined
  const all = samples.flatMap(({ amounts }) => amounts)
  if (!all.every(Number.isFinite)) return undefined
  pace.work += WORK_PER_POINT * all.length
  const finite = all.filter((amount) => amount < INFINITE)
  const size = finite.reduce((most, amount) => Math.max(most, Math.abs(amount)), 0)
  const isExact =
    size <= LARGEST_WHOLE &&
    all.every((amount) => amount < INFINITE && Number.isInteger(amount)) &&
    samples.every((own) => own.sag === 0 && hasWholeSlopes(own))
  const unit = isExact ? 1 : 2 ** Math.ceil(Math.log2((size || 1) / STEPS))
  // More than the others could make up for.
  const cap = 2 * functions.length * (size || 1)
  const curves = samples.map(({ points, amounts, sag }) => {
    const isListed = points.at(-1)! - points[0] < points.length
    const margin = isExact || isListed ? 0 : Math.ceil(sag / unit) + 1
    return withoutStraightPoints({
      points,
      amounts: amounts.map((amount) => Math.floor(Math.min(amount, cap) / unit) - margin),
    })
  })
  return { curves, unit, isExact }
}
