import { bytesPerRow } from '../../../src/fronts/space.js'
import type { Problem } from '../../../src/problem/problem.js'
import { MemoryExceeded } from '../../../src/run/memory.js'
import type { Steps } from '../../../src/run/pace.js'
import { type Entrant, race } from '../../../src/run/race.js'
import { type Outcome, Run, type Solver } from '../../../src/run/run.js'
import { resourcePrices } from '../../relaxations/linear/prices.js'
import { boundsByDepth, simpleRootBound } from '../../relaxations/simple.js'
import { nogoodsOf, type SplitTerms } from '../../relaxations/conflicts/nogoods.js'
import { sweepOrders, type Sums, type SweepOrders } from './order.js'
import { Pass } from './pass.js'
import { plainCompletion } from './plain-completion.js'
import { Restrictions } from '../../relaxations/conflicts/restrictions.js'
import { Transitions } from './transitions.js'
import { WeightedCompletion } from './weighted-completion.js'
import { Annealing } from '../../primal/annealing.js'
import { exchangesFor, isKnapsack } from '../../primal/exchanges.js'
import { directionsAround, spreadDirections } from '../../relaxations/weighted-sums/directions.js'
import {
  hasFunction,
  isLinear,
  LONG_SHOT,
  type Makeup,
  makeupOf,
  quickPlan,
  searchWork,
} from '../estimates.js'
import { guessedProblem } from '../../../src/problem/guessed.js'
import { isMixed, sumsAlone } from '../../../src/problem/sums-alone.js'
import { sweepOf } from '../../relaxations/relaxation.js'
import { MixedRegion } from '../../relaxations/weighted-sums/mixed-region.js'
import { SearchRegion } from '../../relaxations/weighted-sums/search-region.js'
import type { Directions } from '../../relaxations/elimination/dense-tables.js'
import { BeatenTotals } from '../../relaxations/weighted-sums/beaten.js'

/** Each direction has its own multipliers when there are conflicts, and only a sorted list when there are none. */
const DIRECTIONS_WITH_CONFLICTS = 6
const DIRECTIONS_WITHOUT = 16

/** The next pass is this much wider, or the cube of it when the last added little to the front. */
const GROWTH = 12
const NOTABLE_GAIN = 0.05
/** Rows, edges, keys and indexes that a layer holds for each row that it keeps. */
const COPIES_PER_ROW = 12
/** A sweep without multipliers gives up once it has cost about as much as they do, and so is tried first. */
const PATIENCE_WITHOUT_MULTIPLIERS = 1.3
/** The declared order can be narrower than it looks, so when it is passed over it is tried up to this width. */
const RIVAL_WIDTH = 4000
const ANNEALING_WORK_PER_NOGOOD = 10_000
const MOST_ANNEALING_WORK = 3e7

/** A pass stays exact up to this many times its width, since it may be about to narrow again. */
const EXACT_SLACK = 5

/** What all the diagrams of one problem start from. */
interface Groundwork<A> extends SweepOrders {
  readonly nogoods: SplitTerms<A>
  readonly sums?: Sums<A>
}

function* sumsOf<A>(run: Run<A>, problem: Problem<A> | undefined, count: number): Steps<Sums<A> | undefined> {
  const additive = problem && isMixed(problem.space) ? sumsAlone(problem, run.pace) : problem
  const directions = additive && spreadDirections(additive, count)
  if (!directions) return undefined
  yield
  const prices = yield* resourcePrices(additive === run.problem ? run : new Run(additive, run), directions)
  return { problem: additive, directions, prices }
}

function* groundworkFor<A>(run: Run<A>): Steps<Groundwork<A>> {
  const { problem, pace, settings } = run
  const nogoods = yield* nogoodsOf(problem, pace)
  const count = nogoods.list.length > 0 ? DIRECTIONS_WITH_CONFLICTS : DIRECTIONS_WITHOUT
  const sums = yield* sumsOf(run, problem, count)
  const given = settings.order && (yield* run.order())
  if (given) return { main: given, narrow: [given], nogoods, sums }
  const guide =
    sums ?? (isKnapsack(problem) ? yield* sumsOf(run, guessedProblem(problem, pace), count) : undefined)
  const orders = yield* sweepOrders(problem, guide, pace)
  return { ...orders, nogoods, sums }
}

/** An order that is stronger than Pareto wants one stretch of the front, which closer directions bound and order better. */
function* aimed<A>(
  run: Run<A>,
  ground: Groundwork<A>,
  nearest: Directions,
): Steps<Groundwork<A> | undefined> {
  const { problem, pace, settings } = run
  const directions = nearest.length > 0 && directionsAround(problem, nearest, DIRECTIONS_WITHOUT)
  if (!directions) return undefined
  const sums = {
    problem,
    directions,
    prices: yield* resourcePrices(run, directions),
    astray: problem.space.width,
  }
  return { ...ground, ...(settings.order ? {} : yield* sweepOrders(problem, sums, pace)), sums }
}

function* transitionsIn<A>({ problem, pace }: Run<A>, { nogoods }: Groundwork<A>, order: readonly number[]) {
  const transitions = new Transitions(problem, nogoods, order, yield* Restrictions.of(nogoods, order, pace))
  yield* transitions.prepare(pace)
  yield
  return transitions
}

function* weightedCompletion<A>(
  run: Run<A>,
  transitions: Transitions<A>,
  { problem, directions, prices }: Sums<A>,
) {
  const sweep = sweepOf(problem, transitions.order, directions)
  const suffixes = problem !== run.problem && (yield* boundsByDepth(run.problem, sweep.positions, run.pace))
  const region = suffixes
    ? new MixedRegion(run.problem, problem, run, directions, suffixes)
    : new SearchRegion(problem, run, directions)
  return new WeightedCompletion(run, transitions, sweep, region, prices)
}

function* diagramOn<A>(run: Run<A>, transitions: Transitions<A>, sums: Sums<A> | undefined) {
  const weighted = sums && (yield* weightedCompletion(run, transitions, sums))
  yield
  const completion = weighted ?? (yield* plainCompletion(run, transitions))
  const rowBytes = bytesPerRow(transitions.space) + 4 * transitions.keyWidth
  const widest = Math.max(1, Math.floor(run.memory.bytes / (COPIES_PER_ROW * rowBytes)))
  return { pass: new Pass(run, transitions, completion), completion, weighted, widest }
}

/** Passes of growing width, each pruned by the solutions of those before, until one leaves nothing out. */
function* sweepUntilExact<A>(run: Run<A>, groundwork?: Groundwork<A>): Steps<Outcome> {
  const { problem, pace, settings, archive } = run
  run.bound = () => simpleRootBound(problem, pace)
  const ground = groundwork ?? (yield* groundworkFor(run))
  const { main, narrow, nogoods, sums } = ground
  const transitions = yield* transitionsIn(run, ground, main)
  const { pass, completion, weighted, widest } = yield* diagramOn(run, transitions, sums)
  const bound = (run.bound = () => completion.bound())
  let width = Math.min(settings.firstWidth ?? pace.thresholds.firstWidth, widest)
  if (yield* pass.sweep({ exactUpTo: width, cutTo: width })) return 'proved'
  const exchanges = yield* exchangesFor(run, problem.space.packed ? sums?.directions : undefined)
  if (exchanges && weighted && !sums?.astray && problem.space.width > 1 && BeatenTotals.matterTo(archive)) {
    yield* exchanges.improve()
    const closer = yield* aimed(run, ground, weighted.nearestDirections())
    if (closer) return yield* sweepUntilExact(run, closer)
  }

  function* widen(): Steps<Outcome> {
    for (let isImproving = true; width < widest;) {
      if (exchanges) yield* exchanges.improve()
      width = Math.min(widest, width * (isImproving ? GROWTH : GROWTH ** 3))
      if (yield* pass.sweep({ exactUpTo: Math.min(widest, EXACT_SLACK * width), cutTo: width }))
        return 'proved'
      isImproving = pass.found > NOTABLE_GAIN * archive.found().values.length
    }
    throw new MemoryExceeded(
      `the decision diagram needs layers of more than the ${widest} rows that the memory limit allows`,
    )
  }
  if (!weighted || weighted.multiplierWork === Infinity) return yield* widen()

  const withMultipliers: Entrant<A> = {
    work: 16 * weighted.multiplierWork,
    *solve(own) {
      own.bound = bound
      yield* weighted.findMultipliers()
      weighted.refreshing = !narrow.includes(main) || !!settings.firstWidth
      if (problem.space.packed && (problem.space.width > 1 || !narrow.includes(main))) {
        const work = Math.min(MOST_ANNEALING_WORK, ANNEALING_WORK_PER_NOGOOD * nogoods.list.length)
        yield* new Annealing(run).improve(work)
      }
      return yield* widen()
    },
  }
  // A narrow diagram is often done in less time than its multipliers would take.
  const without = (settings.firstWidth ? [] : narrow).map((order, rank): Entrant<A> => {
    const isRival = order !== main && rank === 0
    return {
      work: weighted.multiplierWork * 4 ** rank,
      patience: isRival ? Infinity : (PATIENCE_WITHOUT_MULTIPLIERS * weighted.multiplierWork) / 4 ** rank,
      *solve(own) {
        const moves = order === main ? transitions : yield* transitionsIn(own, ground, order)
        const diagram = yield* diagramOn(own, moves, sums)
        const exactUpTo = Math.min(diagram.widest, isRival ? RIVAL_WIDTH : Infinity)
        return (yield* diagram.pass.sweep({ exactUpTo, cutTo: 0 })) ? 'proved' : 'approximate'
      },
    }
  })
  return yield* race(run, [...without, withMultipliers])
}

/** Past about this difficulty, search with soft arc consistency overtakes a diagram on one objective. */
const EVEN_DIFFICULTY = 17.5
/** The mean domain size up to which a state's removed values stay few enough to merge. */
const SMALL_DOMAIN = 6
const LARGE_DOMAIN = 256

/** The work of a diagram on unary costs, as a multiple of `searchWork`. */
function againstSearch<A>({ space, sizes }: Problem<A>, { narrow, difficulty }: SweepOrders): number {
  if (!space.packed || space.width > 1) return 1 / 4
  const meanSize = sizes.reduce((sum, size) => sum + size, 0) / sizes.length
  // A layer branches on every value, where search halves a domain.
  if (narrow.length === 0) return Math.max(1, meanSize / LARGE_DOMAIN)
  const byShape = difficulty === undefined ? 1 / 8 : 4 * 2 ** Math.min(0, difficulty - EVEN_DIFFICULTY)
  return byShape * Math.max(1, meanSize / SMALL_DOMAIN) ** 3
}

const FEW_USAGES = 4096

/** A layer's states multiply with the sums that are open at once. With several objectives, a few do no harm. */
function crowdingIn<A>({ space, resources }: Problem<A>, { sums, isTightlyConstrained }: Makeup): number {
  const usages = resources.reduce((count, { limit }) => count * (limit + 1), 1)
  if (!space.packed || (space.width > 1 && sums === resources.length && sums > 0 && usages <= FEW_USAGES))
    return 1
  return Math.max(1, (sums / (space.width > 1 ? 6 : 1.5)) ** 3) * (isTightlyConstrained ? 8 : 1)
}

export const decisionDiagram: Solver = {
  name: 'decision-diagram',
  description: 'sweeps the variables, merging the assignments that leave the same subproblem behind',
  tasks: ['front', 'one'],
  engineOptions: ['order', 'firstWidth'],
  reusesSubproblems: true,
  *estimate(run) {
    const { problem } = run
    const search = yield* searchWork(run)
    // Its bounds see only unary costs, and no two ways through a function merge.
    if (!isLinear(problem) || hasFunction(problem))
      return { work: Math.max(LONG_SHOT * search, (yield* quickPlan(run)).work) }
    const crowding = crowdingIn(problem, yield* makeupOf(run))
    if (crowding >= LONG_SHOT) return { work: LONG_SHOT * search }
    const groundwork = yield* groundworkFor(run)
    return {
      work: search * crowding * againstSearch(problem, groundwork),
      solve: (turn) => sweepUntilExact(turn, groundwork),
    }
  },
  solve: (run) => sweepUntilExact(run),
}
