import { heapWatch } from '../../src/run/heap.js'
import { MemoryExceeded } from '../../src/run/memory.js'
import type { Steps } from '../../src/run/pace.js'
import type { Attempt } from './attempt.js'
import type { Report, Witness } from './messages.js'

const REPORT_INTERVAL_MS = 50
/** Without a new solution it waits longer, and longer still as the job ages, so that a long run's log stays small. */
const QUIET_INTERVAL_MS = 250
const QUIET_SHARE_OF_AGE = 0.05
/** Reports take at most about this share of a job. */
const REPORT_SHARE = 0.03

export interface Line {
  /** The solutions of other jobs since the last call. */
  receive(): readonly Witness[]
  send(report: Report): void
}

/** Runs an attempt against the clock: it reports now and then, and returns the last report. */
export function* attend<A>(attempt: Attempt<A>, line: Line): Steps<Report> {
  const start = performance.now()
  const seconds = () => (performance.now() - start) / 1000
  const checkHeap = heapWatch()
  const steps = attempt.solve(() => line.receive())
  try {
    for (let last = { at: start, cost: 0, version: 0 }; ; yield) {
      const step = steps.next()
      if (step.done) return attempt.report(seconds(), step.value)
      checkHeap()
      const now = performance.now()
      const quiet = Math.max(QUIET_INTERVAL_MS, QUIET_SHARE_OF_AGE * (now - start))
      const interval = attempt.version > last.version ? REPORT_INTERVAL_MS : quiet
      if (now - last.at < Math.max(interval, last.cost / REPORT_SHARE)) continue
      line.send(attempt.report(seconds()))
      last = { at: now, cost: performance.now() - now, version: attempt.version }
    }
  } catch (thrown) {
    if (!(thrown instanceof MemoryExceeded)) throw thrown
    return attempt.report(seconds(), 'memory', thrown.message)
  }
}
