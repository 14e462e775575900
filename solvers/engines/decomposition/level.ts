import type { Steps } from '../../../src/run/pace.js'
import { type Outcome, type Run, untilSettled } from '../../../src/run/run.js'

export type Solve = <B>(run: Run<B>) => Steps<Outcome>

/** Solves a problem that stands for one level of the run's, which prices its solutions again. */
export function* solveLevel<A, B>(run: Run<A>, level: Run<B>, solve: Solve): Steps<Outcome> {
  const handOn = (run.flush = () => {
    level.gather()
    for (const assignment of level.archive.found().assignments) run.offer(assignment)
  })
  const outcome = yield* untilSettled(level, () => solve(level))
  handOn()
  run.flush = undefined
  run.tally.add('levels')
  return outcome
}
