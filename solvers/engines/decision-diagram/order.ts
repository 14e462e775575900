import { graphOf, neighbourSets } from '../../../src/graph/graph.js'
import { Heap } from '../../../src/heap.js'
import { literalOffsets, type Problem } from '../../../src/problem/problem.js'
import type { Pace, Steps } from '../../../src/run/pace.js'
import type { Directions } from '../../relaxations/elimination/dense-tables.js'
import { isKnapsack } from '../../primal/exchanges.js'
import { type Prices, reducedCosts } from '../../relaxations/weighted-sums/knapsack.js'

type Neighbours = readonly ReadonlySet<number>[]

/** The lanes of a problem that add, and the weighted sums of them that are bounded. */
export interface Sums<A> {
  readonly problem: Problem<A>
  readonly directions: Directions
  readonly prices?: Prices
  /** How many leading directions point away from where solutions are wanted. */
  readonly astray?: number
}

export interface SweepOrders {
  /** The order to solve in. */
  readonly main: readonly number[]
  /** Orders that may keep the layers so narrow that no bound is needed, the likeliest first. */
  readonly narrow: readonly (readonly number[])[]
  /** The difficulty of the main order, unless the model's own order gave it a shape or there is no graph. */
  readonly difficulty?: number
}

interface Candidate {
  readonly order: readonly number[]
  /** A rough logarithm of the states that a sweep visits. */
  readonly difficulty: number
}

/** A layer has no more states than either side of its boundary can tell apart. */
function measured(order: readonly number[], neighbours: Neighbours): Candidate {
  const passed = new Uint8Array(order.length)
  const touched = new Uint8Array(order.length)
  const waiting = Int32Array.from(neighbours, ({ size }) => size)
  let [behind, ahead, total] = [0, 0, 1]
  for (const x of order) {
    passed[x] = 1
    ahead -= touched[x]
    if (waiting[x] > 0) behind++
    for (const y of neighbours[x]) {
      if (--waiting[y] === 0 && passed[y]) behind--
      if (!passed[y] && !touched[y]) ahead += touched[y] = 1
    }
    total += 2 ** Math.min(900, (Math.min(behind, ahead) + (behind + ahead) / 2) / 8)
  }
  return { order, difficulty: Math.log2(total) }
}

/** Takes next the variable that widens the boundary least. */
function* narrowSweep(neighbours: Neighbours, start: number, pace: Pace): Steps<number[]> {
  const reached = new Uint8Array(neighbours.length)
  const passed = new Uint8Array(neighbours.length)
  const unreached = Int32Array.from(neighbours, ({ size }) => size)
  const behind = new Int32Array(neighbours.length)
  const keyOf = (x: number) => unreached[x] - reached[x] - behind[x] / (neighbours[x].size + 1)
  const heap = new Heap<number>()
  const reach = (x: number) => {
    if (reached[x]) return
    reached[x] = 1
    for (const y of neighbours[x]) {
      unreached[y]--
      if (!passed[y]) heap.push(keyOf(y), y)
    }
    pace.work += 10 * neighbours[x].size
  }
  const order: number[] = []
  heap.push(keyOf(start), start)
  for (let spare = 0; order.length < neighbours.length;) {
    while (heap.size === 0 && passed[spare]) spare++
    const key = heap.leastKey
    const x = heap.size > 0 ? heap.pop() : spare
    if (passed[x] || (key < Infinity && key !== keyOf(x))) continue
    passed[x] = 1
    order.push(x)
    reach(x)
    for (const y of neighbours[x]) {
      reach(y)
      behind[y]++
      if (!passed[y]) heap.push(keyOf(y), y)
    }
    if (pace.due(10 * neighbours[x].size + 10)) yield
  }
  return order
}

/** For a knapsack: first the variables that every weighted sum decides the same way, and most firmly. */
function clearestFirst<A>({ problem, directions, prices, astray }: Sums<A>): number[] {
  const offsets = literalOffsets(problem.sizes)
  const worstRegret = new Float64Array(offsets[problem.sizes.length]).fill(-Infinity)
  for (const reduced of reducedCosts(problem, directions, prices).slice(astray)) {
    problem.sizes.forEach((size, x) => {
      const [least, second] = reduced.slice(offsets[x], offsets[x] + size).sort()
      for (let l = offsets[x]; l < offsets[x + 1]; l++) {
        worstRegret[l] = Math.max(worstRegret[l], reduced[l] - (reduced[l] === least ? second : least) || 0)
      }
    })
  }
  const doubt = problem.sizes.map((size, x) => worstRegret.slice(offsets[x], offsets[x] + size).sort()[0])
  return [...doubt.keys()].sort((a, b) => doubt[a] - doubt[b] || 0)
}

/** Takes next the variable with the most open neighbours, which tightens bounds soonest. */
function mostConnectedFirst(neighbours: Neighbours): number[] {
  const degrees = Int32Array.from(neighbours, ({ size }) => size)
  const heap = new Heap<number>()
  degrees.forEach((degree, x) => heap.push(-degree, x))
  const order: number[] = []
  while (heap.size > 0) {
    const degree = -heap.leastKey
    const x = heap.pop()
    if (degree > degrees[x]) heap.push(-degrees[x], x)
    else {
      order.push(x)
      for (const y of neighbours[x]) degrees[y]--
    }
  }
  return order
}

/** Whether neighbours are declared nearer to each other than the third of the way that chance would give. */
function isLocal(neighbours: Neighbours): boolean {
  let [spans, edges] = [0, 0]
  neighbours.forEach((others, x) => {
    for (const y of others) spans += Math.abs(x - y)
    edges += others.size
  })
  return spans <= 0.28 * edges * neighbours.length
}

const GREEDY_STARTS = 4
/** A sweep that is not this much narrower than one that ignores the boundary has found no structure. */
const NARROW_ENOUGH = 0.85
const ALWAYS_NARROW = 9

/** Orders for a diagram, from the structure of the problem alone. */
export function* sweepOrders<A>(
  problem: Problem<A>,
  sums: Sums<A> | undefined,
  pace: Pace,
): Steps<SweepOrders> {
  const neighbours = yield* neighbourSets(graphOf(problem), pace)
  const indices = [...problem.sizes.keys()]
  if (neighbours.every(({ size }) => size === 0)) {
    // Resources that each hold a few of the variables are best followed as they were declared.
    const areWide =
      problem.resources.length === 1 ||
      problem.resources.every(({ scope }) => 2 * scope.length > indices.length)
    const isByClarity = sums && isKnapsack(problem) && areWide
    return { main: isByClarity ? clearestFirst(sums) : indices, narrow: [] }
  }
  const greedy: Candidate[] = []
  let start = indices.reduce((a, b) => (neighbours[b].size < neighbours[a].size ? b : a))
  for (let round = 0; round < GREEDY_STARTS; round++) {
    greedy.push(measured(yield* narrowSweep(neighbours, start, pace), neighbours))
    start = greedy[round].order[Math.floor((indices.length - 1) / (round + 1))]
  }
  const found = greedy.reduce((a, b) => (b.difficulty < a.difficulty ? b : a))
  const declared = measured(indices, neighbours)
  // Models are often written in the order of time or space, which counting the boundary undervalues.
  if (isLocal(neighbours) && declared.difficulty < 2 * found.difficulty) {
    return {
      main: indices,
      narrow: found.difficulty < declared.difficulty ? [indices, found.order] : [indices],
    }
  }
  const blunt = measured(mostConnectedFirst(neighbours), neighbours)
  const hasShape = found.difficulty <= Math.max(NARROW_ENOUGH * blunt.difficulty, ALWAYS_NARROW)
  const { order: main, difficulty } = hasShape ? found : blunt
  return { main, narrow: [indices, found.order], difficulty }
}
