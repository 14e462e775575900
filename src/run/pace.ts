import { THRESHOLDS, type Thresholds } from './thresholds.js'

/** Work that can be paused: it yields every few milliseconds, and returns an `R`. */
export type Steps<R = void> = Generator<void, R, void>

/** About a millisecond of table look-ups. */
const DEFAULT_QUANTUM = 50_000

/** One call of a user's function on small values, in table look-ups. */
const WORK_PER_CALL = 5

/** Counts work, so that engines know when to yield without reading a clock. */
export class Pace {
  /** All the work counted so far. */
  work = 0
  /** @internal They travel with the pace, which goes wherever work is done. */
  readonly thresholds: Thresholds = THRESHOLDS
  /** @internal What a call of the algebra counts for. It grows with the size of the values. */
  workPerCall = WORK_PER_CALL
  /** @internal Set by the driver once a limit is near. */
  isEnding = false
  /** @internal */
  dominanceTests = 0
  /** @internal The greatest since the ledger last looked, as is the next. */
  widestFront = 0
  /** @internal */
  peakBytes = 0
  private nextYield: number

  constructor(readonly quantum = DEFAULT_QUANTUM) {
    this.nextYield = quantum
  }

  /** Counts `work` elementary operations, and says whether it is time to yield. */
  due(work: number): boolean {
    this.work += work
    if (this.work < this.nextYield) return false
    this.nextYield = this.work + this.quantum
    return true
  }

  /** @internal Tells it how many numbers and strings a value holds. */
  weighCalls(leaves: number): void {
    this.workPerCall = WORK_PER_CALL * Math.max(1, leaves >> 1)
  }

  /** @internal Makes it time to yield. */
  hurry(): void {
    this.nextYield = 0
  }
}

/** Runs steps to their end without pausing. */
export function drain<R>(steps: Steps<R>): R {
  for (;;) {
    const step = steps.next()
    if (step.done) return step.value
  }
}

/** Steps that are over at once, for a part that needs no preparation. */
// eslint-disable-next-line require-yield
export function* immediately<R>(result: R): Steps<R> {
  return result
}

/** Runs steps until they have done about this much work; undefined if they are not over by then. */
export function* within<R>(work: number, steps: Steps<R>, pace: Pace): Steps<R | undefined> {
  for (let spent = 0; spent <= work; yield) {
    // Others count on the same pace while these steps are paused.
    const before = pace.work
    const step = steps.next()
    if (step.done) return step.value
    spent += pace.work - before
  }
  return undefined
}
