import type { Steps } from '../../../src/run/pace.js'
import type { Outcome, Run, Solver } from '../../../src/run/run.js'
import { TreeSearch } from '../../kernel/tree-search.js'
import { dive, findNearby } from '../../primal/diving.js'
import { exchangesFor } from '../../primal/exchanges.js'
import { CutRounds } from '../../relaxations/linear/cut-rounds.js'
import { formToSearch, scoredFormOf } from '../../relaxations/linear/form.js'
import type { LinearRelaxation } from '../../relaxations/linear/relaxation.js'
import { simpleRootBound } from '../../relaxations/simple.js'
import { spreadDirections, spreadShares } from '../../relaxations/weighted-sums/directions.js'
import { featuresOf, leadingScores, ranked } from '../features.js'
import { searchInstead } from '../search-instead.js'
import { LinearState } from '../search/linear-state.js'
import { type Choice, LinearBrancher } from './brancher.js'
import { OpenRegion } from './open-region.js'
import { hasLinearLanes, type LinearForm } from '../../views/linear-form.js'
import { clauseLearning } from '../clause-learning/clause-learning.js'
import { hasIntervals } from '../../../src/problem/problem.js'
import { indicesFor } from '../../../src/model/tuples.js'
import { Stage } from './stage.js'
import type { Gauge } from '../../views/gauge.js'

/** About how many directions the root is tightened and dived in. */
const DIRECTIONS = 7
const EXCHANGE_DIRECTIONS = 16
/** A tree is given up once its boxes have split into this many times as many, for each lane. */
const MOST_GROWTH = 3
/** The work for each cell of a square tableau, and in seconds, that it leaves to its rivals for a first solution. */
const [WAIT_PER_CELL, LONGEST_WAIT] = [10, 4]

/** About how many variables the gap allowed is worth. From one up, rounded relaxations prove it with hardly a branch. */
const spareVariables = <A>({ archive, problem }: Run<A>): number =>
  (archive.tolerance?.epsilon ?? 0) * problem.sizes.length

/** With this many, it needs no cuts, and no other engine is as quick. */
const AMPLE = 2

/** Tightens the root in each direction and dives from there; false if that leaves nothing to search. */
function* exploreRoot<A>(
  run: Run<A>,
  state: LinearState<A>,
  relaxation: LinearRelaxation<A>,
  region: OpenRegion<A>,
): Steps<boolean> {
  const { certificate, units } = relaxation
  const limits = state.form.lanes.map(({ limit }) => limit)
  const assignment = indicesFor(run.problem.sizes)
  const cuts = new CutRounds(relaxation, run)
  for (const shares of spreadShares(units.length, DIRECTIONS)) {
    relaxation.minimise(shares.map((share, k) => share / units[k]))
    for (const isCut of spareVariables(run) >= AMPLE ? [false] : [false, true]) {
      if (isCut) yield* cuts.tighten()
      yield* relaxation.solve()
      if (certificate.gapAt(limits) < 0) return false
      region.support(certificate)
      if (!(yield* region.next(1))) return false
      if (spareVariables(run) >= AMPLE) yield* findNearby(run, state, relaxation)
      else if (yield* dive(relaxation, state)) run.offer(relaxation.round(assignment))
    }
  }
  return true
}

function* solveStage<A>(run: Run<A>, stage: Stage<A>): Steps {
  const { form } = stage
  const { lanes } = form
  const state = new LinearState(run, form)
  const { store } = state
  if (!(yield* state.start(false))) return
  const relaxation = yield* state.relaxation()
  const region = new OpenRegion(run, stage, relaxation.units)
  run.bound = () => region.bound()
  if (!(yield* exploreRoot(run, state, relaxation, region))) return
  const brancher = new LinearBrancher(run, state, relaxation, region)
  // Boxes overlap the more, the more lanes there are, and neighbours then share much of a tree.
  const isLoose = spareVariables(run) >= 1
  const groupSize = isLoose ? 1 : Math.max(1, lanes.length - 1) ** 2
  const exchanges =
    lanes.length > 1 && !hasIntervals(run.problem) && run.problem.space.packed
      ? yield* exchangesFor(run, spreadDirections(run.problem, EXCHANGE_DIRECTIONS))
      : undefined
  for (;;) {
    if (exchanges) yield* exchanges.improve()
    if (!(yield* region.next(groupSize))) return
    if (state.exchange?.hasNews && !(state.exchange.adopt() && (yield* state.propagate()))) return
    const trace = run.tally.trace?.tree(run, (choice: Choice) => brancher.narrowingOf(choice))
    const tree = new TreeSearch(store, brancher, trace)
    if (lanes.length > 1) {
      yield* relaxation.solve(region.group.at(0))
      region.support(relaxation.certificate)
      // Under a tolerance, a solution near a box takes it away, even from outside.
      const isWorthRounding = isLoose && relaxation.certificate.gapAt(region.group.at(0)) >= 0
      if (isWorthRounding && (yield* findNearby(run, state, relaxation))) continue
      brancher.mostBoxes = MOST_GROWTH * groupSize * lanes.length
    } else if (run.archive.count === Infinity)
      run.bound = () =>
        region.bound(
          Math.min(tree.bound, stage.isLast ? lanes[0].limit + 1 : Math.max(0, brancher.ceiling())),
        )
    brancher.isGivenUp = false
    store.save()
    const isOpen = yield* brancher.evaluate()
    // With one lane, the one box is the whole region.
    if (isOpen && lanes.length <= 1) state.exchange?.tellValues()
    if (isOpen) yield* lanes.length > 1 ? tree.depthFirst() : tree.bestFirst(brancher, run.memory.bytes / 2)
    store.restore(0)
    run.tally.add('trees')
    if (!brancher.isGivenUp) region.close()
  }
}

/** A stage that ends has a solution for each point of its front. The next stages then go through the ties at each. */
function* solveStages<A>(
  run: Run<A>,
  form: LinearForm<A>,
  [lanes, ...later]: Gauge<A>['stages'],
  settled = new Map<number, number>(),
): Steps {
  const { gauge } = form
  const stage = new Stage(form, lanes, settled, later.length === 0)
  yield* solveStage(run, stage)
  if (stage.isLast) return
  const { values } = run.archive.found()
  const all = Array.from({ length: values.length }, (_, row) =>
    stage.sumsOf(gauge.sumsOf(values, row)),
  ).filter((own) => own !== undefined)
  const points = [...new Map(all.map((point) => [point.join(), point])).values()]
  // With a cap on solutions, the archive may lack some points.
  if (lanes.length > 1 && run.archive.count === Infinity) run.bound = () => stage.boundAtAll(points)
  for (const point of points) {
    const fixed = new Map([...settled, ...lanes.map((k, at) => [k, point[at]] as const)])
    yield* solveStages(lanes.length > 1 ? run.with({}) : run, form, later, fixed)
  }
}

/** In a race. A large program is long at its root, while a rival could have a solution at once. */
function* afterFirstSolution<A>(run: Run<A>): Steps<Outcome> {
  const { problem, archive, pace } = run
  const { listedValues, second } = pace.thresholds
  const cells = problem.sizes.reduce((sum, size) => sum + (size <= listedValues ? size : 1), 0)
  for (
    let left = Math.min(WAIT_PER_CELL * cells ** 2, LONGEST_WAIT * second);
    left > pace.quantum && archive.size === 0;
    left -= pace.quantum
  ) {
    pace.work += pace.quantum
    yield
  }
  return yield* branchAndCut.solve(run)
}

export const branchAndCut: Solver = {
  name: 'branch-and-cut',
  description: 'search on a linear relaxation with cuts, for packed values under sums and counts',
  tasks: ['front', 'one', 'all', 'ranked'],
  engineOptions: [],
  reusesSubproblems: true,
  takesStretches: true,
  takesIntervals: true,
  *estimate(run) {
    const { problem } = run
    if (!hasLinearLanes(problem) && !(yield* scoredFormOf(run))) return undefined
    const { rules, costs, isTight, isPuzzle, sums } = yield* featuresOf(run)
    if (rules)
      return {
        ...ranked(run, rules === 'disjunctive' ? 3 : rules === 'loose' ? 2 : 1),
        solve: afterFirstSolution,
      }
    if (costs === 'clauses' || costs === 'tables') return ranked(run, 4)
    if (yield* leadingScores(run)) return ranked(run, 0)
    const isFront = problem.space.width > 1
    const spare = spareVariables(run)
    if (isFront && sums > 0 && !isTight && spare >= 1) return ranked(run, spare >= AMPLE ? -1 : 0)
    const rank = sums > 1 ? (isFront ? 2 : 0) : isFront ? 4 : 2
    return ranked(run, isTight || isPuzzle ? rank + 2 : rank)
  },
  *solve<A>(run: Run<A>): Steps<Outcome> {
    if (!hasLinearLanes(run.problem) && !(yield* scoredFormOf(run))) {
      const other = hasIntervals(run.problem) ? clauseLearning : undefined
      return yield* searchInstead(run, 'branch-and-cut', 'values that pack into integers below 2^50', other)
    }
    run.bound = () => simpleRootBound(run.problem, run.pace)
    const form = yield* formToSearch(run)
    // Runners-up need not tie with the best.
    yield* solveStages(run, form, form.gauge.stages.slice(0, run.archive.task === 'ranked' ? 1 : undefined))
    return 'proved'
  },
}
