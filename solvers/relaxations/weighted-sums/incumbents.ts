import type { Indices } from '../../../src/model/tuples.js'
import type { Run } from '../../../src/run/run.js'
import type { Gauge, Point } from '../../views/gauge.js'

export interface Incumbent {
  readonly assignment: Indices
  readonly sums: Point
  /** The regions that it makes needless. */
  readonly beaten: readonly Point[]
}

/** Tells a search on the linear form of the solutions that the archive gains, from any engine, each once. */
export class Incumbents<A> {
  private readonly seen = new WeakSet<Indices>()
  /** The archive's version when it was last read. */
  version = 0

  constructor(
    private readonly run: Run<A>,
    private readonly gauge: Gauge<A>,
  ) {}

  get hasNews(): boolean {
    return this.version !== this.run.archive.version
  }

  news(): Incumbent[] {
    const { gauge } = this
    const { archive, pace } = this.run
    this.version = archive.version
    const { values, assignments } = archive.found()
    // A list of ties may be very long, and gains only at its end.
    const first = archive.task === 'all' ? assignments.findLastIndex((own) => this.seen.has(own)) + 1 : 0
    pace.work += 5 * (assignments.length - first)
    return assignments.slice(first).flatMap((assignment, at) => {
      const row = first + at
      if (this.seen.has(assignment) || !archive.rulesOutBelow(values, row)) return []
      this.seen.add(assignment)
      const sums = gauge.sumsOf(values, row)
      const reach = gauge.isScored
        ? sums
        : gauge.sumsOf(...archive.reachOf(values, row)).map((sum) => Math.max(0, sum))
      return { assignment, sums, beaten: gauge.beatenBy(reach, !archive.cuts(values, row)) }
    })
  }
}
