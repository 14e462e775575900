import { indexedAssignment } from '../model/indexed.js'
import type { Domains } from '../model/scope.js'
import { OPEN } from '../model/tuples.js'
import { hasIntervals, price } from '../problem/problem.js'
import { show } from '../show.js'
import { mender } from './mender.js'
import { refuseOption, type RunOptions } from './options.js'
import type { Steps } from './pace.js'
import type { Run } from './run.js'

export type WarmStart = NonNullable<RunOptions<unknown>['warmStart']>

/** Offers an earlier result's assignments, matched by name. Each is priced again, so nothing in it is trusted. */
export function* startFrom<A>(run: Run<A>, domains: Domains, { solutions }: WarmStart): Steps {
  const { problem, archive, pace, tally } = run
  const priced = problem.space.rows()
  let mend: ReturnType<typeof mender> | undefined
  for (const [position, solution] of solutions.entries()) {
    const named = solution?.assignment
    if (typeof named !== 'object' || named === null || Array.isArray(named)) {
      const detail = `expected an object with a value for each variable, got ${show(named)}`
      refuseOption(`warmStart.solutions[${position}].assignment`, detail)
    }
    const assignment = indexedAssignment(domains, named)
    const feasible =
      (!assignment.includes(OPEN) && price(problem, assignment, priced)) ||
      (!hasIntervals(problem) &&
        (yield* (mend ??= mender(problem, pace))(assignment)) &&
        price(problem, assignment, priced))
    if (feasible && archive.offer(priced, 0, assignment)) tally.add('warmStarts')
    if (pace.due(problem.terms.length + assignment.length + archive.cost)) yield
  }
}
