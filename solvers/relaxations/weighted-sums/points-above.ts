import type { Rows, Space } from '../../../src/fronts/space.js'
import { drain, Pace } from '../../../src/run/pace.js'
import type { Directions } from '../elimination/dense-tables.js'
import { Corners } from './corners.js'
import { gapAt, type Support } from './support.js'

const POINTS_PER_LANE = 64
const MOST_POINTS = 256
const FAR = Number.MAX_SAFE_INTEGER

/** By lane, amounts that count alike in the supports. */
function unitsOf(supports: readonly Support[], width: number): number[] {
  const shares = new Array<number>(width).fill(0)
  for (const { weights } of supports) {
    const total = weights.reduce((a, b) => a + b)
    weights.forEach((weight, k) => (shares[k] += weight / total))
  }
  return shares.map((share) => (share > 0 ? 1 / share : 0))
}

/**
 * Points that cover every total from `least` up whose weighted sums are at least these. The one that lies deepest below those
 * sums gives way to one for each lane, again and again, so that they come to follow the front.
 * @param directions The first are the lanes alone.
 */
export function pointsAbove(
  least: Float64Array,
  directions: Directions,
  sums: Float64Array,
  most = Math.min(MOST_POINTS, POINTS_PER_LANE * least.length),
): ArrayLike<number>[] {
  if (sums.includes(Infinity)) return []
  const ideal = Array.from(least, (low, k) => Math.max(low, Math.ceil(sums[k])))
  const supports = directions
    .map((weights, j) => ({ weights, bound: sums[j] }))
    .filter(
      (support) => gapAt(support, ideal) < 0 && support.weights.filter((weight) => weight > 0).length > 1,
    )
  if (supports.length === 0 || most < 2) return [ideal]
  const units = unitsOf(supports, ideal.length)
  const slopes = supports.map(({ weights }) => gapAt({ weights, bound: 0 }, units))
  const depthsOf = (point: readonly number[]) =>
    supports.map((support, j) => -gapAt(support, point) / slopes[j])
  // Negated, these are the corners of a search region, from which the totals below the sums are taken out.
  const negated = (point: readonly number[]) => point.map((lane) => 0 - lane)
  const corners = new Corners(
    negated(ideal),
    ideal.map(() => -FAR),
    new Pace(),
  )
  for (let steps = 0; steps < 2 * most; steps++) {
    const { tags } = corners
    let deepest = 0
    for (let corner = 0; corner < tags.length; corner++) {
      if (Number.isNaN(tags[corner])) tags[corner] = Math.max(...depthsOf(negated(corners.at(corner))))
      if (tags[corner] > tags[deepest]) deepest = corner
    }
    const [point, depth] = [negated(corners.at(deepest)), tags[deepest]]
    const support = supports[depthsOf(point).indexOf(depth)]
    const below = point.map((lane, k) => lane + Math.max(0, Math.ceil(depth * units[k]) - 1))
    if (!(gapAt(support, below) < 0)) break
    const excluded = below.map((lane, k) => (support.weights[k] > 0 ? -lane : -FAR))
    if (!drain(corners.exclude(excluded, most))) break
  }
  return corners.tags.map((_, corner) => negated(corners.at(corner)))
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
