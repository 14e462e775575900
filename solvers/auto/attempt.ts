import { MemoryExceeded } from '../../src/run/memory.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import type { Outcome } from '../../src/solver.js'

/** Runs an engine until it has done `work` or runs out of memory; true if it finished its proof first. */
export function* attempt(steps: Steps<Outcome>, work: number, pace: Pace): Steps<boolean> {
  try {
    for (let spent = 0; spent <= work; yield) {
      // Other parts count on the same pace while this one is paused.
      const before = pace.work
      const step = steps.next()
      if (step.done) return step.value === 'proved'
      spent += pace.work - before
    }
  } catch (thrown) {
    if (!(thrown instanceof MemoryExceeded)) throw thrown
  }
  return false
}
