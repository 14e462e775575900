import { bytesPerRow } from '../../../src/fronts/space.js'
import type { Problem } from '../../../src/problem/problem.js'
import { MemoryExceeded } from '../../../src/run/memory.js'
import { hasFunction } from '../../../src/problem/terms.js'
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
import { featuresOf, isLinear, ranked } from '../features.js'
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

type Sweeper<A> = Entrant<A> & { readonly share: number }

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

const groundworkOf = <A>(run: Run<A>): Steps<Groundwork<A>> =>
  run.settings.order ? groundworkFor(run) : run.once(groundworkOf, () => groundworkFor(run))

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
  const ground = groundwork ?? (yield* groundworkOf(run))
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

  const withMultipliers: Sweeper<A> = {
    share: 1 / 16,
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
  const without = (settings.firstWidth ? [] : narrow).map((order, rank): Sweeper<A> => {
    const isRival = order !== main && rank === 0
    return {
      share: 4 ** -rank,
      patience: () =>
        isRival ? Infinity : (PATIENCE_WITHOUT_MULTIPLIERS * weighted.multiplierWork) / 4 ** rank,
      *solve(own) {
        const moves = order === main ? transitions : yield* transitionsIn(own, ground, order)
        const diagram = yield* diagramOn(own, moves, sums)
        const exactUpTo = Math.min(diagram.widest, isRival ? RIVAL_WIDTH : Infinity)
        return (yield* diagram.pass.sweep({ exactUpTo, cutTo: 0 })) ? 'proved' : 'approximate'
      },
    }
  })
  return yield* race(run, [...without, withMultipliers], (standings) => {
    const speeds = standings.map(({ entrant, spent }) =>
      Math.min(entrant.share, weighted.multiplierWork / spent),
    )
    return speeds.map((speed) => speed / Math.max(...speeds))
  })
}

/** Past about this difficulty, a relaxation overtakes a diagram on one objective. */
const EVEN_DIFFICULTY = 16
/** A layer's states multiply with the sums that are open at once. With several objectives, a few do no harm. */
const [FEW_SUMS, FEW_USAGES] = [6, 4096]

/** For unary costs. */
function* rankOf<A>(run: Run<A>): Steps<number> {
  const { space, sizes, resources } = run.problem
  if (!space.packed) return 1
  const { sums, isTight } = yield* featuresOf(run)
  const usages = resources.reduce((count, { limit }) => count * (limit + 1), 1)
  if (space.width > 1 && sums > 0 && sums === resources.length && usages <= FEW_USAGES) return 0
  if (space.width > 1) return sums <= FEW_SUMS && !isTight ? 0 : 4
  if (sums > 1 || isTight) return 4
  const { narrow, difficulty = 0 } = yield* groundworkOf(run)
  // A layer branches on every value, where search halves a domain. With conflicts, only a few removed values merge well.
  const mostValues = (narrow.length === 0 ? 256 : 8) * sizes.length
  return difficulty < EVEN_DIFFICULTY && sizes.reduce((sum, size) => sum + size, 0) <= mostValues ? -1 : 4
}

export const decisionDiagram: Solver = {
  name: 'decision-diagram',
  description: 'sweeps the variables, merging the assignments that leave the same subproblem behind',
  tasks: ['front', 'one'],
  engineOptions: ['order', 'firstWidth'],
  reusesSubproblems: true,
  takesStretches: true,
  kind: 'inference',
  *estimate(run) {
    // Its bounds see only unary costs, and no two ways through a function merge.
    return isLinear(run.problem) && !hasFunction(run.problem) ? ranked(run, yield* rankOf(run)) : undefined
  },
  solve: (run) => sweepUntilExact(run),
}
