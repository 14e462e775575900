import { lookUp } from '../../../src/plugin.js'
import { refuseOption } from '../../../src/run/options.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Outcome, Run, Settings, Solver } from '../../../src/run/run.js'
import { directedArcBound } from '../../relaxations/look-ahead/directed-arc.js'
import { lookAheadBound } from '../../relaxations/look-ahead/look-ahead.js'
import { DEFAULT_S, OpenFactorBound } from '../../relaxations/look-ahead/open-factors.js'
import { simpleRootBound } from '../../relaxations/simple.js'
import { costShiftingBound } from '../../relaxations/soft-arc/bound.js'
import { canShiftCosts } from '../../relaxations/soft-arc/build.js'
import { DepthFirstSearch } from '../search/depth-first.js'
import { SearchState } from '../search/state.js'
import { mergeTerms } from './merge-terms.js'
import { HybridStrategy } from './strategy.js'
import { Subproblem } from './subproblem.js'

const DEFAULT_K = 2

/** Other bounds read the model's own factors, and would not see what elimination puts in their place. */
function isDirected({ bound, s }: Settings): boolean {
  if (bound === undefined) return s === undefined
  if (bound !== directedArcBound.name && bound !== lookAheadBound.name)
    refuseOption('bound', `hybrid takes ${directedArcBound.name} or ${lookAheadBound.name}, not ${bound}`)
  return bound === directedArcBound.name
}

/** BE-BB(k, s) of Larrosa and Dechter; on a purely hard problem, AdC-FC and AdC-RF. */
export const hybrid: Solver = {
  name: 'hybrid',
  description: 'search that eliminates each variable with at most k open neighbours',
  tasks: ['front', 'one', 'all', 'ranked'],
  engineOptions: ['k', 's', 'setSize', 'bound', 'valueOrder', 'propagation', 'parameters'],
  *solve<A>(run: Run<A>): Steps<Outcome> {
    const { archive, pace, settings, registry } = run
    const { k = DEFAULT_K, s = DEFAULT_S, setSize, valueOrder, propagation } = settings
    const rootBound = (run.bound = () => simpleRootBound(run.problem, pace))
    const problem = yield* mergeTerms(run.problem, pace)
    const state = new SearchState(problem, archive, pace, propagation)
    const bound = new OpenFactorBound(state, pace, { s, directed: isDirected(settings), setSize })
    const orderValues = valueOrder
      ? lookUp(registry.valueOrders, valueOrder, 'valueOrder').create(state, run)
      : undefined
    if (!state.start()) return 'proved'
    const shifts =
      settings.bound === undefined &&
      settings.s === undefined &&
      canShiftCosts(problem) &&
      problem.terms.some((term) => !term.hard)
    const onEntry = shifts ? yield* costShiftingBound.create(state, run) : undefined
    const strategy = new HybridStrategy(state, run, new Subproblem(state, run), bound, k, onEntry)
    const nextVariable = () => strategy.nextVariable()
    const search = new DepthFirstSearch(state, { bound: strategy, nextVariable, orderValues }, run)
    // With a cap on solutions, what was cut or offered in vain may be optimal too.
    if (archive.count === Infinity) run.bound = () => search.openBound() ?? rootBound()
    yield* search.explore()
    return 'proved'
  },
}
