import { indicesFor, nextTuple } from '../../src/model/tuples.js'
import { immediately } from '../../src/run/pace.js'
import type { Solver } from '../../src/run/run.js'
import { enumerationWork, pricingWork } from './estimates.js'

/** Prices every assignment. */
export const enumerate: Solver = {
  name: 'enumerate',
  description: 'tries every assignment',
  tasks: ['front', 'one', 'all', 'ranked'],
  engineOptions: [],
  takesIntervals: true,
  kind: 'inference',
  estimate({ problem, pace }) {
    const work = enumerationWork(problem)
    return immediately(work < 100 * pace.thresholds.second ? { work } : undefined)
  },
  *solve(run) {
    const { sizes } = run.problem
    const assignment = indicesFor(sizes)
    const work = pricingWork(run.problem)
    do {
      run.offer(assignment)
      run.tally.nodes++
      if (run.pace.due(work + run.archive.cost)) yield
    } while (nextTuple(assignment, sizes))
    return 'proved'
  },
}
