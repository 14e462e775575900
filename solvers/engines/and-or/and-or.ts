import { bitsOf } from '../../../src/model/tuples.js'
import type { Problem } from '../../../src/problem/problem.js'
import { type Steps, within } from '../../../src/run/pace.js'
import type { Outcome, Run, Solver } from '../../../src/run/run.js'
import { simpleRootBound } from '../../relaxations/simple.js'
import { DenseBuckets, hasRoomToShift } from '../../relaxations/elimination/dense-buckets.js'
import { identityDirections } from '../../relaxations/elimination/dense-tables.js'
import { planMiniBuckets } from '../../relaxations/elimination/mini-bucket-plan.js'
import type { Plan } from '../../relaxations/elimination/plan.js'
import { isScalar, limitsIn } from '../../relaxations/elimination/run-plan.js'
import { exactPlan, quickPlan, separatorBits } from '../estimates.js'
import { isLinear, ranked } from '../features.js'
import { searchInstead } from '../search-instead.js'
import { pseudoTree } from './pseudo-tree.js'
import { AndOrSearch } from './search.js'

/** Mini-buckets start this small, and grow whenever search has had about as much work as the next would take. */
const FIRST_SHARE = 0.15
const GROWTH = 12

const suitsAndOr = <A>(problem: Problem<A>): boolean => isScalar(problem) && hasRoomToShift(problem.terms)

function* searchWith<A>(run: Run<A>, order: readonly number[], exact: Plan, plan: Plan): Steps<Outcome> {
  const { problem, archive } = run
  const { terms, sizes, space } = problem
  const dense = yield* DenseBuckets.send(terms, sizes, plan, identityDirections(1), run)
  const solution = yield* dense.offerTo(run)
  if (dense.root[0] === Infinity) return 'proved'
  const bound = space.unit()
  bound.lanes[0] = dense.root[0]
  run.bound = () => bound
  const nodes = pseudoTree(exact, dense)
  const search = new AndOrSearch(run, nodes)
  for (const root of nodes.filter(({ parent }) => !parent)) {
    const ceiling = archive.ceiling ?? space.limits[0] + 1
    const others = bound.lanes[0] - search.sum(root.messages)
    const cost = yield* search.solve(root, ceiling - others, solution)
    if (cost === Infinity) return 'proved'
    bound.lanes[0] = others + cost
  }
  run.offer(solution)
  return 'proved'
}

export const andOr: Solver = {
  name: 'and-or',
  description: 'search that solves independent subproblems apart and caches them, for one packed integer',
  tasks: ['front', 'one'],
  engineOptions: ['order', 'maxVariables', 'maxTableSize'],
  reusesSubproblems: true,
  kind: 'inference',
  *estimate(run) {
    const { problem } = run
    if (!suitsAndOr(problem) || isLinear(problem) || (yield* quickPlan(run)).cells === Infinity)
      return undefined
    // It gains where separators are a small part of the problem, and on tables too wide for costs to be shifted well.
    const share = (yield* separatorBits(run)) / Math.max(1, bitsOf(problem.sizes))
    const isWide = problem.terms.some(({ scope }) => scope.length > 2)
    return ranked(run, isWide ? (share < 2 / 3 ? 0 : 2) : share < 1 / 6 ? 2 : share < 1 / 3 ? 3 : 4)
  },
  *solve<A>(run: Run<A>): Steps<Outcome> {
    const { problem, pace, memory } = run
    const { terms, sizes } = problem
    if (!suitsAndOr(problem))
      return yield* searchInstead(
        run,
        'and-or',
        'values that pack into one integer, and no wide factor or counting constraint',
      )
    run.bound = () => simpleRootBound(problem, pace)
    const order = yield* run.order()
    const exact = yield* exactPlan(run)
    if (exact.cells === Infinity)
      return yield* searchInstead(run, 'and-or', 'separators of at most 2^50 tuples')
    const limits = limitsIn(run.settings)
    if (limits)
      return yield* searchWith(run, order, exact, yield* planMiniBuckets(terms, sizes, order, limits, pace))
    for (let work = FIRST_SHARE * pace.thresholds.miniBucketWork; ; work *= GROWTH) {
      const isLast = work >= memory.bytes / 2
      const plan = yield* planMiniBuckets(terms, sizes, order, Math.min(work, memory.bytes / 2), pace)
      const patience = isLast ? Infinity : plan.work + (GROWTH * work) / 4
      if (yield* within(patience, searchWith(run, order, exact, plan), pace)) return 'proved'
    }
  },
}
