import type { Indices } from '../../../src/model/tuples.js'
import type { Run } from '../../../src/run/run.js'
import { type Lane, sumsIn } from '../../views/linear-form.js'

export interface Incumbent {
  readonly assignment: Indices
  /** By lane of the linear form. A later solution must be lower in one. */
  readonly sums: number[]
  /** Under `all`, it may also equal them. */
  readonly mayTie: boolean
}

/** Tells a search on the linear form of the solutions that the archive gains, from any engine, each once. */
export class Incumbents<A> {
  private readonly seen = new WeakSet<Indices>()
  /** The archive's version when it was last read. */
  version = 0

  constructor(
    private readonly run: Run<A>,
    private readonly lanes: readonly Lane[],
  ) {}

  get hasNews(): boolean {
    return this.version !== this.run.archive.version
  }

  news(): Incumbent[] {
    const { archive, pace } = this.run
    this.version = archive.version
    const { values, assignments } = archive.found()
    pace.work += 5 * assignments.length
    return assignments.flatMap((assignment, row) => {
      if (this.seen.has(assignment) || !archive.rulesOutBelow(values, row)) return []
      this.seen.add(assignment)
      return { assignment, sums: sumsIn(this.lanes, values, row), mayTie: !archive.cuts(values, row) }
    })
  }
}
