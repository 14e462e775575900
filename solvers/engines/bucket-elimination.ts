import { Witnesses } from '../../src/fronts/witnesses.js'
import { clausesAsResources } from '../../src/problem/parts.js'
import type { Problem } from '../../src/problem/problem.js'
import { hasFunction } from '../../src/problem/terms.js'
import type { Steps } from '../../src/run/pace.js'
import { type Outcome, Run, type Solver } from '../../src/run/run.js'
import { simpleRootBound } from '../relaxations/simple.js'
import { DenseBuckets } from '../relaxations/elimination/dense-buckets.js'
import { identityDirections } from '../relaxations/elimination/dense-tables.js'
import { Eliminator } from '../relaxations/elimination/eliminator.js'
import type { Plan } from '../relaxations/elimination/plan.js'
import { estimatedBytes, isScalar, rootOf, sendMessages } from '../relaxations/elimination/run-plan.js'
import { exactPlan, frontSize, quickPlan, slightWork, usageBits } from './estimates.js'
import { isLinear } from './features.js'

function* eliminateScalars<A>(run: Run<A>, plan: Plan): Steps<Outcome> {
  const { terms, sizes } = run.problem
  const dense = yield* DenseBuckets.send(terms, sizes, plan, identityDirections(1), run)
  yield* dense.offerTo(run)
  return 'proved'
}

function* eliminateAll<A>(run: Run<A>, plan: Plan): Steps<Outcome> {
  const { problem, archive, pace } = run
  run.bound = () => simpleRootBound(problem, pace)
  run.tally.peak('width', plan.width)
  run.memory.require(estimatedBytes(problem, plan), 'bucket elimination')
  if (isScalar(problem)) return yield* eliminateScalars(run, plan)
  const eliminator = new Eliminator(problem, run, { witnesses: new Witnesses() })
  const messages = yield* sendMessages(eliminator, plan, problem.terms, false)
  const { rows } = yield* rootOf(eliminator, plan, problem.terms, messages)
  run.bound = () => rows
  const assignment = new Int32Array(problem.sizes.length)
  for (let row = 0; row < rows.length; row++) {
    if (pace.due(archive.cost + assignment.length)) yield
    if (archive.cuts(rows, row)) continue
    eliminator.decode(rows, row, assignment)
    archive.offer(rows, row, assignment)
  }
  return 'proved'
}

/** Past this much work, no order would make up for the quick one. */
const HOPELESS_WORK = 1e10
/** A wide function is called for every cell, where a table is looked up. */
const WORK_PER_FUNCTION = 32

function workOf<A>(problem: Problem<A>, { buckets, work }: Plan): number {
  if (isScalar(problem) || work === Infinity) return work / 2
  const bits = usageBits(
    problem,
    buckets.map(({ variable }) => variable),
  )
  const usages = bits.reduce((sum, each) => sum + 2 ** each, 0) / Math.max(1, bits.length)
  // The more resources a variable uses, the fewer usages another dominates, and the dearer it is to find out.
  const uses =
    problem.resources.reduce((count, { scope }) => count + scope.length, 0) / Math.max(1, bits.length)
  const calls = hasFunction(problem) ? WORK_PER_FUNCTION : 1
  // On a knapsack of opaque values, a diagram does the same sums in a better order, and bounds them.
  const withResources = problem.space.opaque && isLinear(problem) ? 256 : 16
  return (
    work *
    calls *
    usages *
    Math.max(1, uses / 2) ** 2 *
    frontSize(problem) *
    (problem.resources.length > 0 ? withResources : 2)
  )
}

/** BE and MO-BE. It keeps one assignment for each uncovered value, so it cannot list every optimum. */
export const bucketElimination: Solver = {
  name: 'bucket-elimination',
  description: 'exact dynamic programming, for graphs of small induced width',
  tasks: ['front', 'one'],
  engineOptions: ['order'],
  reusesSubproblems: true,
  kind: 'inference',
  *estimate(run) {
    const problem = clausesAsResources(run.problem)
    const own = problem === run.problem ? run : new Run(problem, run)
    let plan = yield* quickPlan(own)
    if (workOf(problem, plan) > slightWork(run) && plan.work < HOPELESS_WORK) {
      const other = yield* exactPlan(own)
      if (other.work < plan.work) plan = other
    }
    if (estimatedBytes(problem, plan) > run.memory.bytes / 2) return undefined
    return { work: workOf(problem, plan), solve: (turn) => eliminateAll(turn.on(problem), plan) }
  },
  *solve(run) {
    const own = run.on(clausesAsResources(run.problem))
    return yield* eliminateAll(own, yield* exactPlan(own))
  },
}
