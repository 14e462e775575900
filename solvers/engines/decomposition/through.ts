import { drain, type Steps } from '../../../src/run/pace.js'
import type { Outcome, Run } from '../../../src/run/run.js'

/**
 * Solves another form of the run's problem, and hands its solutions on.
 * @param restore Gives an assignment of the run's variables, if the other has its own.
 */
export function* through<A>(
  run: Run<A>,
  other: Run<A>,
  solve: (other: Run<A>) => Steps<Outcome>,
  restore = (assignment: Int32Array) => assignment,
): Steps<Outcome> {
  function* handOn(): Steps {
    const { values, assignments } = other.archive.found()
    for (const [row, assignment] of assignments.entries()) {
      if (!run.archive.cuts(values, row)) run.offer(restore(assignment))
      if (run.pace.due(run.archive.cost)) yield
    }
  }
  run.bound = () => other.wholeBound()
  run.flush = () => {
    other.flush?.()
    drain(handOn())
  }
  const outcome = yield* solve(other)
  if (outcome !== 'proved') return outcome
  // A capped archive holds only some of the optimal values.
  if (other.archive.size < other.archive.count) other.bound = () => other.archive.found().values
  other.flush = undefined
  yield* handOn()
  // Without a pause: a rival on this archive could end meanwhile, and would not learn that it must search again.
  while (run.archive.reopen()) drain(handOn())
  run.flush = undefined
  return outcome
}
