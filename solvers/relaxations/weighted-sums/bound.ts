import type { Rows } from '../../../src/fronts/space.js'
import { positionsIn } from '../../../src/graph/graph.js'
import { OPEN } from '../../../src/model/tuples.js'
import { packedListedPart } from '../../../src/problem/listed-part.js'
import { laneRanges, type Problem } from '../../../src/problem/problem.js'
import { isMixed, sumsAlone } from '../../../src/problem/sums-alone.js'
import { FORBIDDEN, FunctionTerm } from '../../../src/problem/terms.js'
import { immediately, type Steps } from '../../../src/run/pace.js'
import { type BoundType, Run } from '../../../src/run/run.js'
import type { Bound, SearchNode } from '../../../src/search.js'
import { DenseBuckets } from '../elimination/dense-buckets.js'
import type { Directions } from '../elimination/dense-tables.js'
import { planMiniBuckets } from '../elimination/mini-bucket-plan.js'
import { limitsIn } from '../elimination/run-plan.js'
import { resourcePrices } from '../linear/prices.js'
import { DenseMiniBuckets } from '../mini-buckets/dense.js'
import { staticMiniBucketBound } from '../mini-buckets/static.js'
import { RelaxedSums, type Remainder, sweepOf } from '../relaxation.js'
import { boundsByDepth, boundTerms, softTermsByDepth } from '../simple.js'
import { spreadDirections } from './directions.js'
import { KnapsackRelaxation } from './knapsack.js'
import { addLeastCost } from './linear-part.js'
import { MixedRegion } from './mixed-region.js'
import { SearchRegion } from './search-region.js'
import { rowsAbove } from './points-above.js'

const DIRECTIONS_PER_LANE = 4
/** The sums between them get this many times the work of a single bound. */
const WORK_SHARE = 5
/** Beside a function, a bound is made of the algebra's own values, which are slow. */
const STEPS_BESIDE_FUNCTIONS = 8

/** Bounds on the sums of a packed form of a search's problem. */
interface NodeSums<A> {
  readonly problem: Problem<A>
  readonly order: readonly number[]
  readonly directions: Directions
  /** For the current node, whose settled lanes are the row at its depth; undefined if it has no completion. */
  estimate(settled: Rows<A>): Float64Array | undefined
}

function* nodeSums<A>(
  node: SearchNode<A>,
  run: Run<A>,
  problem: Problem<A>,
  directions: Directions,
): Steps<NodeSums<A>> {
  const { pace, memory } = run
  const { sizes, resources } = problem
  const order = yield* run.order()
  const terms = problem.terms.filter((term) => !term.wide)
  const work = Math.min(WORK_SHARE * pace.thresholds.miniBucketWork, memory.bytes / 4) / directions.length
  const plan = yield* planMiniBuckets(terms, sizes, order, limitsIn(run.settings) ?? work, pace)
  const dense = yield* DenseBuckets.send(terms, sizes, plan, directions, run)
  yield* dense.offerTo(run)
  const sweep = sweepOf(problem, order, directions)
  const weights = Float64Array.from(directions.flat())
  for (const term of problem.terms) if (term.wide) addLeastCost(term, weights, dense.root)
  const priced = problem === run.problem ? run : new Run(problem, run)
  const relaxed = new RelaxedSums(sweep, pace, [
    new DenseMiniBuckets(dense, order, node.assignment, pace),
    ...(resources.length > 0
      ? [new KnapsackRelaxation(sweep, pace, yield* resourcePrices(priced, directions))]
      : []),
  ])
  const remainder: Remainder = {
    room(resource) {
      const { scope, usage, limit } = resources[resource]
      return scope.reduce(
        (left, x, i) => (node.assignment[x] === OPEN ? left : left - usage[i][node.assignment[x]]),
        limit,
      )
    },
  }
  function estimate(settled: Rows<A>) {
    relaxed.enterDepth(node.depth)
    return relaxed.estimate(settled, node.depth, remainder) ? relaxed.sums : undefined
  }
  return { problem, order, directions, estimate }
}

function packedBound<A>(
  node: SearchNode<A>,
  run: Run<A>,
  { problem, order, directions, estimate }: NodeSums<A>,
): Bound<A> {
  const region = new SearchRegion(problem, run, directions)
  const ideal = problem.space.unit()
  function bound(sums: Float64Array | undefined) {
    ideal.length = Number(sums !== undefined && region.reachable(sums))
    for (let k = 0; sums && k < ideal.stride; k++) ideal.lanes[k] = sums[k]
    return ideal
  }
  function* refreshed(sums: Float64Array | undefined) {
    yield* region.refresh()
    return bound(sums)
  }
  return {
    order,
    evaluate() {
      const sums = estimate(node.settled)
      if (sums && node.depth === 0) region.support(sums)
      return region.isDue ? refreshed(sums) : bound(sums)
    },
  }
}

function* mixedBound<A>(
  node: SearchNode<A>,
  run: Run<A>,
  { problem, order, directions, estimate }: NodeSums<A>,
): Steps<Bound<A>> {
  const suffixes = yield* boundsByDepth(node.problem, positionsIn(order), run.pace)
  const region = new MixedRegion(node.problem, problem, run, directions, suffixes)
  const none = node.problem.space.rows()
  return {
    order,
    evaluate() {
      const sums = estimate(node.settled)
      if (sums && node.depth === 0) {
        region.support(sums)
        return region.boundRows(sums)
      }
      region.enterDepth(node.depth)
      return sums && region.reachable(sums, node.settled, node.depth) ? region.completions : none
    },
  }
}

/** The listed terms are bounded on their lanes, and each function by what it says of itself. */
function boundBesideFunctions<A>(
  node: SearchNode<A>,
  { pace }: Run<A>,
  { problem, order, directions, estimate }: NodeSums<A>,
): Bound<A> {
  const { space, values, terms } = problem
  const termsAt = softTermsByDepth(terms, positionsIn(order))
  const functions = node.problem.terms.filter((term) => term instanceof FunctionTerm)
  const multiply = boundTerms(node.problem.space, pace, 2 * STEPS_BESIDE_FUNCTIONS)
  const { least } = laneRanges(problem)
  const [settled, unit, bound] = [space.rows(), space.unit(), node.problem.space.rows()]
  return {
    order,
    evaluate() {
      const { depth, assignment } = node
      bound.length = 0
      settled.length = depth
      settled.push(depth === 0 ? unit : settled, Math.max(0, depth - 1))
      for (const term of termsAt[depth]) {
        const row = term.at(assignment)
        if (row === FORBIDDEN) return bound
        space.concat(settled, depth, settled, depth, values, row)
      }
      const sums = estimate(settled)
      if (!sums) return bound
      for (const value of rowsAbove(
        space,
        least,
        directions,
        sums,
        space.width === 2 ? STEPS_BESIDE_FUNCTIONS : 1,
      ).values())
        bound.pushValue(value)
      return multiply(bound, functions, assignment) ? bound : undefined
    },
  }
}

/** The part of a run's problem that lies in lanes which add, if any does. */
export const additivePartOf = <A>(run: Run<A>): Steps<Problem<A> | undefined> =>
  run.once(additivePartOf, () => immediately(additivePart(run.problem, run)))

function additivePart<A>(problem: Problem<A>, { pace, settings }: Run<A>): Problem<A> | undefined {
  if (problem.space.packed) return problem
  if (isMixed(problem.space)) return sumsAlone(problem, pace)
  return settings.packed === false ? undefined : packedListedPart(problem, pace)
}

/** Static mini-buckets on weighted sums of the lanes, which between them bound the front from below. */
export const weightedSumsBound: BoundType = {
  name: 'weighted-sums',
  description: 'static mini-buckets on several weighted sums of a packed value',
  *create<A>(node: SearchNode<A>, run: Run<A>): Steps<Bound<A>> {
    const { space } = node.problem
    const problem =
      node.problem === run.problem ? yield* additivePartOf(run) : additivePart(node.problem, run)
    const directions = problem && spreadDirections(problem, DIRECTIONS_PER_LANE * problem.space.width)
    if (!directions) return yield* staticMiniBucketBound.create(node, run)
    const sums = yield* nodeSums(node, run, problem, directions)
    if (isMixed(space)) return yield* mixedBound(node, run, sums)
    return (space.packed ? packedBound : boundBesideFunctions)(node, run, sums)
  },
}
