import type { Space } from '../../../src/fronts/space.js'
import { OPEN } from '../../../src/model/tuples.js'
import type { Technique } from '../../../src/run/options.js'
import { type Steps, within } from '../../../src/run/pace.js'
import type { Outcome, Run, Solver } from '../../../src/run/run.js'
import { TreeSearch } from '../../kernel/tree-search.js'
import { simpleRootBound } from '../../relaxations/simple.js'
import { Annealing } from '../../primal/annealing.js'
import { completeGreedily } from '../../primal/greedy.js'
import { searchInstead } from '../search-instead.js'
import { type Decision, NetworkBrancher } from './branching.js'
import { buildNetwork, canShiftCosts, networkBytes } from '../../relaxations/soft-arc/build.js'
import { diffuse } from '../../relaxations/soft-arc/diffusion.js'
import { SoftArcConsistency } from '../../relaxations/soft-arc/consistency.js'
import type { Network } from '../../relaxations/soft-arc/network.js'
import { featuresOf, isLinear, ranked } from '../features.js'

const LOCAL_SEARCH_WORK = 2e5

/** Values for the open variables, each the cheapest given those before it; good when costs lie on the earliest. */
function greedyValues<A>(space: Space<A>, network: Network): Int32Array {
  const assignment = network.assignment.slice()
  const open = [...assignment.keys()].filter((x) => assignment[x] === OPEN)
  completeGreedily(space, open, assignment, {
    valuesOf: (x) => network.domain(x).reverse(),
    estimate(x, { lanes }) {
      lanes[0] = network.unary(x, assignment[x])
      for (const arc of network.arcs[x])
        if (arc.to < x) lanes[0] += network.cost(arc, assignment[x], assignment[arc.to])
      return true
    },
    prefers: (trial, best) => trial.lanes[0] < best.lanes[0],
  })
  return assignment
}

function* solveNetwork<A>(run: Run<A>): Steps {
  const { problem, pace, settings } = run
  const uses = (technique: Technique) => !settings.without?.includes(technique)
  run.memory.require(networkBytes(problem), 'cost shifting')
  const { network, wide } = yield* buildNetwork(problem, pace)
  const reductions = { elimination: uses('elimination'), dominance: uses('dominance') }
  const consistency = new SoftArcConsistency(network, wide, problem, reductions)
  const brancher = new NetworkBrancher(run, consistency, {
    conflicts: uses('conflict-weights'),
    splitting: uses('domain-splitting'),
  })
  let firstSearchBound = -Infinity
  const boundBy = (source: { readonly bound: number }) => {
    run.bound = () => {
      const rows = problem.space.unit()
      rows.lanes[0] = Math.max(firstSearchBound, source.bound)
      rows.length = Number(rows.lanes[0] < network.ceiling)
      return rows
    }
  }
  function* search(): Steps<true> {
    const trace = run.tally.trace?.tree(run, (decision: Decision) => brancher.narrowingOf(decision))
    const tree = new TreeSearch(consistency, brancher, trace)
    boundBy(tree)
    yield* tree.bestFirst(brancher, uses('best-first') ? run.memory.bytes / 2 : 0)
    return true
  }

  if (uses('local-search')) yield* new Annealing(run).improve(LOCAL_SEARCH_WORK)
  brancher.ceiling()
  boundBy(network)
  if (!(yield* consistency.start())) return
  if (uses('diffusion')) {
    if (uses('first-search') && (yield* within(pace.thresholds.firstSearchWork, search(), pace))) return
    firstSearchBound = run.bound?.()?.lanes[0] ?? -Infinity
    consistency.restore(0)
    boundBy(network)
    brancher.ceiling()
    if (!(yield* diffuse(network))) return
    run.offer(consistency.elimination.solution(greedyValues(problem.space, network)))
    brancher.ceiling()
    if (!(yield* consistency.propagate())) return
  }
  yield* search()
}

export const costShifting: Solver = {
  name: 'cost-shifting',
  description: 'search with soft arc consistency, for values that pack into one integer',
  tasks: ['front', 'one'],
  engineOptions: ['without'],
  kind: 'search',
  *estimate(run) {
    const { problem, memory } = run
    if (!canShiftCosts(problem) || networkBytes(problem) > memory.bytes) return undefined
    return ranked(run, isLinear(problem) || (yield* featuresOf(run)).costs === 'none' ? 3 : 1)
  },
  *solve<A>(run: Run<A>): Steps<Outcome> {
    if (!canShiftCosts(run.problem)) {
      return yield* searchInstead(run, 'cost-shifting', 'values that pack into one integer below 2^49')
    }
    run.bound = () => simpleRootBound(run.problem, run.pace)
    yield* solveNetwork(run)
    return 'proved'
  },
}
