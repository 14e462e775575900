import type { Archive } from '../../../src/fronts/archive.js'
import type { Rows } from '../../../src/fronts/space.js'
import { leastPassing } from '../../../src/numbers/bisection.js'
import type { Pace } from '../../../src/run/pace.js'
import { gapAt, type Support } from './support.js'
import type { Run } from '../../../src/run/run.js'

import type { LinearForm } from '../../views/linear-form.js'

/** The steps in which the diagonal of a box is searched. */
const STEPS = 256

/**
 * The totals that an archive has no use for, by the user's own `better` and `acceptable`. Whatever such a total
 * covers is one too, so any of them may be taken out of a search region as a solution is.
 */
export class BeatenTotals<A> {
  /**
   * @param least No total lies below this.
   * @param boundAt Gives a row for a point, if there is one.
   */
  constructor(
    private readonly archive: Archive<A>,
    private readonly pace: Pace,
    private readonly least: ArrayLike<number>,
    private readonly boundAt: (point: ArrayLike<number>) => Rows<A> | undefined,
  ) {}

  /** Whether the archive refuses more than what its solutions cover and the limits on lanes exclude. */
  static matterTo<A>({ space }: Archive<A>): boolean {
    return !space.limitedByLanes || (!space.orderedByLanes && space.width > 1)
  }

  /** @param origin A row that the points are measured from, and which has the value's other parts. */
  static from<A>({ archive, pace }: Run<A>, least: ArrayLike<number>, origin: Rows<A>): BeatenTotals<A> {
    const probe = archive.space.rows()
    probe.push(origin, 0)
    return new BeatenTotals(archive, pace, least, (point) => {
      for (let k = 0; k < point.length; k++) probe.lanes[k] = origin.lanes[k] + point[k]
      return probe
    })
  }

  /** For the sums of a linear form, or of some of its lanes; undefined if those say all. */
  static overLanes<A>(
    { archive, pace }: Run<A>,
    { lanes, gauge }: LinearForm<A>,
    boundAt = gauge.boundAt,
  ): BeatenTotals<A> | undefined {
    const matters = lanes.length > 0 && (gauge.isScored || BeatenTotals.matterTo(archive))
    return matters ? new BeatenTotals(archive, pace, new Float64Array(lanes.length), boundAt) : undefined
  }

  has(point: ArrayLike<number>): boolean {
    const bound = this.boundAt(point)
    this.pace.work += 20 + this.archive.cost
    return bound !== undefined && this.archive.cuts(bound, 0)
  }

  /** From a beaten point, one below it that can be lowered in no lane. */
  lowest(point: readonly number[]): number[] {
    const lowered = [...point]
    for (let k = 0; k < lowered.length; k++) {
      const isBeatenAt = (coordinate: number) => this.has(lowered.with(k, coordinate))
      if (lowered[k] > this.least[k] && isBeatenAt(lowered[k] - 1))
        lowered[k] = leastPassing(this.least[k], lowered[k] - 2, isBeatenAt)
    }
    return lowered
  }

  /**
   * A beaten point that takes much out of a box, where the supports leave room for solutions. Undefined if less
   * than this share of the diagonal is beaten.
   */
  within(corner: readonly number[], supports: readonly Support[], share: number): number[] | undefined {
    const low = corner.map((_, k) => this.least[k])
    for (const support of supports) {
      const gap = Math.max(0, gapAt(support, corner))
      corner.forEach((high, k) => {
        if (support.weights[k] > 0) low[k] = Math.max(low[k], high - Math.floor(gap / support.weights[k]))
      })
    }
    this.pace.work += 5 * supports.length * corner.length
    const at = (step: number) =>
      corner.map((high, k) => low[k] + Math.floor(((high - low[k]) * step) / STEPS))
    const last = Math.floor(STEPS * (1 - share))
    if (!this.has(at(last))) return undefined
    return this.lowest(at(leastPassing(0, last - 1, (step) => this.has(at(step)))))
  }
}
