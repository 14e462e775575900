import { hasFunction } from '../../src/problem/terms.js'
import { ENGINE_OPTIONS } from '../../src/run/options.js'
import type { Steps } from '../../src/run/pace.js'
import type { Outcome, Run, Solver } from '../../src/run/run.js'
import { simpleRootBound } from '../relaxations/simple.js'
import { canShiftCosts } from '../relaxations/soft-arc/build.js'
import { seemsTotallyOrdered } from './estimates.js'
import { featuresOf, ranked } from './features.js'
import { DepthFirstSearch } from './search/depth-first.js'
import { withPruningOrder } from './search/pruning-order.js'
import { SearchState } from './search/state.js'
import { strategyFor } from './search/strategy.js'
import { additivePartOf } from '../relaxations/weighted-sums/bound.js'

/** With domains this large on average, a mini-bucket holds too few variables to beat soft arc consistency. */
const LARGE_DOMAIN = 30

/** Mini-buckets are the stronger bound, but they fix the order, and they grow without `ub` to cap their sets. */
function* defaultBound<A>(run: Run<A>): Steps<string> {
  const { problem, settings } = run
  const { space, terms, sizes } = problem
  const freeOrder = (settings.variableOrder ?? 'static') !== 'static'
  if (freeOrder || terms.every((term) => term.hard)) return 'look-ahead'
  if (!space.packed && settings.setSize === undefined && (yield* additivePartOf(run))) return 'weighted-sums'
  if (!space.hasUb && !seemsTotallyOrdered(problem)) return 'look-ahead'
  const isTuned = (settings.setSize ?? settings.maxVariables ?? settings.maxTableSize) !== undefined
  const values = sizes.reduce((sum, size) => sum + size, 0)
  if (space.packed && !isTuned && values > LARGE_DOMAIN * sizes.length) return 'cost-shifting'
  const isKnapsack =
    problem.resources.length > 0 && terms.every(({ hard, scope }) => hard || scope.length <= 1)
  return space.packed && (space.valueWidth > 1 || isKnapsack) && settings.setSize === undefined
    ? 'weighted-sums'
    : 'static-mini-bucket'
}

export const branchAndBound: Solver = {
  name: 'branch-and-bound',
  description: 'depth-first search with a choice of bounds and heuristics',
  tasks: ['front', 'one', 'all', 'ranked'],
  engineOptions: ENGINE_OPTIONS.filter((option) => !['k', 'firstWidth', 'without'].includes(option)),
  takesNamedParts: true,
  kind: 'search',
  *estimate(run) {
    const { problem } = run
    // Cost shifting is stronger where there are costs, except that it cannot ask a wide function for its own bound.
    const { costs } = yield* featuresOf(run)
    if (costs === 'none' || hasFunction(problem)) return ranked(run, 1)
    return ranked(run, canShiftCosts(problem) ? 4 : costs !== 'unary' ? 1 : problem.space.packed ? 4 : 3)
  },
  *solve<A>(run: Run<A>): Steps<Outcome> {
    const { problem, archive, pace } = run
    const rootBound = (run.bound = () => simpleRootBound(problem, pace))
    const stronger = withPruningOrder(run)
    const state = new SearchState(stronger ?? problem, archive, pace, run.settings.propagation)
    if (!state.start()) return 'proved'
    const strategy = yield* strategyFor(state, run, run.settings.bound ?? (yield* defaultBound(run)))
    const search = new DepthFirstSearch(state, strategy, run)
    // Bounds in a stronger order prune soundly, but need not cover the optima.
    if (!stronger) run.bound = () => search.openBound() ?? rootBound()
    yield* search.explore()
    return 'proved'
  },
}
