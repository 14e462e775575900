import { components, graphOf } from '../../../src/graph/graph.js'
import { resourcesAsLanes } from '../../../src/problem/parts.js'
import type { Steps } from '../../../src/run/pace.js'
import { type Outcome, Run, type Solver } from '../../../src/run/run.js'
import { solveByParts } from '../decomposition/by-parts.js'
import { enumerate } from '../enumerate.js'
import { Dolls } from './dolls.js'

/** Each lane multiplies the dolls' fronts, so with more resources than this only the outermost doll has them. */
const MOST_RESOURCE_LANES = 3

function* solveWithDolls<A>(run: Run<A>, specialized: boolean): Steps<Outcome> {
  const { problem, archive, pace } = run
  if (problem.sizes.length === 0) return yield* enumerate.solve(run)
  const lanes = problem.resources.length <= MOST_RESOURCE_LANES ? problem.resources : []
  const widened = resourcesAsLanes(problem, lanes)
  const { sizes, terms, resources } = widened
  const groups = components(graphOf({ sizes, terms: [...terms, ...resources] }))
  function* solveConnected(part: Run<A>): Steps<Dolls<A>> {
    const dolls = new Dolls(part, yield* part.order('declared'), specialized)
    yield* dolls.solve()
    return dolls
  }
  // Ties are listed on the whole, which takes dolls of the whole.
  if (groups.length > 1 && archive.task !== 'all') {
    const parts = groups.sort((a, b) => a.length - b.length)
    return yield* solveByParts(run.on(widened), parts, function* (part) {
      yield* solveConnected(part)
      return 'proved'
    })
  }

  // It keeps every uncovered value; the order, the limits and the task judge these when they are handed over.
  const uncovered = new Run(widened, run)
  for (const known of archive.found().assignments) uncovered.offer(known)
  run.bound = () => {
    const open = uncovered.bound?.()
    if (!open) return undefined
    const bound = problem.space.rows()
    bound.append(open)
    bound.append(uncovered.archive.found().values)
    return bound
  }
  run.flush = () => {
    uncovered.flush?.()
    const { values, assignments } = uncovered.archive.found()
    assignments.forEach((assignment, row) => archive.offer(values, row, assignment))
  }

  const whole = yield* solveConnected(uncovered)
  const { values, assignments } = uncovered.archive.found()
  run.flush = undefined
  run.bound = () => values
  for (const [row, assignment] of assignments.entries()) {
    archive.offer(values, row, assignment)
    if (pace.due(archive.cost + assignment.length)) yield
  }
  if (archive.task === 'all' && values.length > 0) yield* whole.listTies(run)
  return 'proved'
}

export const russianDoll: Solver = {
  name: 'russian-doll',
  description: 'searches nested subproblems from the smallest out, each bounded by those inside it (MO-RDS)',
  tasks: ['front', 'one', 'all'],
  engineOptions: ['order', 'setSize'],
  reusesSubproblems: true,
  solve: (run) => solveWithDolls(run, false),
}

export const specializedRussianDoll: Solver = {
  name: 'specialized-russian-doll',
  description: 'Russian doll search with a doll for each value of each variable (SMO-RDS)',
  tasks: ['front', 'one', 'all'],
  engineOptions: ['order', 'setSize'],
  reusesSubproblems: true,
  solve: (run) => solveWithDolls(run, true),
}
