import { leastPassing } from '../numbers/bisection.js'

/** A function of a whole number: straight between its points, and rounded down. */
export interface Curve {
  /** Rising. */
  readonly points: readonly number[]
  readonly amounts: readonly number[]
}

/** The last point that is not above a number, or the first. */
export const pointBefore = (points: readonly number[], x: number): number =>
  leastPassing(1, points.length - 1, (at) => points[at] > x) - 1

export function curveAt({ points, amounts }: Curve, x: number): number {
  const at = pointBefore(points, x)
  if (x <= points[at] || at + 1 === points.length) return amounts[at]
  return (
    amounts[at] +
    Math.floor(((amounts[at + 1] - amounts[at]) / (points[at + 1] - points[at])) * (x - points[at]))
  )
}

/** The points of its convex envelope, which lies under it but for the rounding between its points. */
export function lowerHull({ points, amounts }: Curve): Curve {
  const hull: number[] = []
  const isAbove = (a: number, b: number, c: number) => {
    const [left, right] = [
      (amounts[b] - amounts[a]) * (points[c] - points[b]),
      (amounts[c] - amounts[b]) * (points[b] - points[a]),
    ]
    return Math.abs(left) + Math.abs(right) <= Number.MAX_SAFE_INTEGER ? left >= right : left > right
  }
  for (const at of points.keys()) {
    while (hull.length > 1 && isAbove(hull[hull.length - 2], hull[hull.length - 1], at)) hull.pop()
    hull.push(at)
  }
  return { points: hull.map((at) => points[at]), amounts: hull.map((at) => amounts[at]) }
}

/** Then nothing is rounded. */
export const hasWholeSlopes = ({ points, amounts }: Curve): boolean =>
  points.every((x, at) => at === 0 || (amounts[at] - amounts[at - 1]) % (x - points[at - 1]) === 0)

/** The same function, without the points on stretches of one whole slope. */
export function withoutStraightPoints({ points, amounts }: Curve): Curve {
  const slopeTo = (at: number) => (amounts[at] - amounts[at - 1]) / (points[at] - points[at - 1])
  const kept = [...points.keys()].filter(
    (at) => !Number.isInteger(slopeTo(at)) || slopeTo(at) !== slopeTo(at + 1),
  )
  return { points: kept.map((at) => points[at]), amounts: kept.map((at) => amounts[at]) }
}

/** Its ends, and where it turns between rising and falling. */
export function turnsOf({ points, amounts }: Curve): number[] {
  const turns = [points[0]]
  for (let at = 1, trend = 0; at < points.length; at++) {
    const own = Math.sign(amounts[at] - amounts[at - 1])
    if (own * trend < 0) turns.push(points[at - 1])
    trend = own || trend
  }
  return [...turns, points[points.length - 1]]
}
