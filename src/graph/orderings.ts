import { Heap } from '../heap.js'
import type { Ordering } from '../run/options.js'
import type { Pace, Steps } from '../run/pace.js'
import { BitMatrix } from './bit-matrix.js'
import { depthFirst, type Graph, neighbourSets } from './graph.js'

/** No table over this many variables could be built, so fill past it is neither counted nor added. */
const HOPELESS_DEGREE = 64
const WORK_PER_LOOKUP = 3

/** Up to this many variables, edges are also kept as a square of bits, which is quicker to ask than a set. */
const MOST_IN_MATRIX = 4096

class Edges {
  private readonly bits?: BitMatrix

  constructor(
    private readonly neighbours: readonly Set<number>[],
    isAskedOften: boolean,
  ) {
    if (!isAskedOften || neighbours.length > MOST_IN_MATRIX) return
    this.bits = new BitMatrix(neighbours.length)
    neighbours.forEach((others, a) => others.forEach((b) => this.add(a, b)))
  }

  has(a: number, b: number): boolean {
    return this.bits ? this.bits.has(a, b) : this.neighbours[a].has(b)
  }

  add(a: number, b: number): void {
    this.neighbours[a].add(b)
    this.bits?.add(a, b)
  }

  fillOf(x: number): number {
    const degree = this.neighbours[x].size
    if (degree > HOPELESS_DEGREE) return (degree * degree) / 2
    const around = [...this.neighbours[x]]
    let missing = 0
    for (let i = 0; i < degree; i++)
      for (let j = i + 1; j < degree; j++) if (!this.has(around[i], around[j])) missing++
    return missing
  }
}

/** Repeatedly eliminates the variable with the least fill or degree. The first eliminated comes last. */
function* greedyOrder(graph: Graph, byFill: boolean, pace: Pace): Steps<number[]> {
  const neighbours = yield* neighbourSets(graph, pace)
  const edges = new Edges(neighbours, byFill)
  const scores = new Float64Array(graph.size)
  const heap = new Heap<number>()
  // Ties go to the lower degree, and then to the later variable.
  const keyOf = (x: number) =>
    (scores[x] * 128 + Math.min(neighbours[x].size, 127)) * graph.size + (graph.size - 1 - x)
  const rescore = (x: number) => {
    const degree = neighbours[x].size
    scores[x] = byFill ? edges.fillOf(x) : degree
    heap.push(keyOf(x), x)
    return pace.due(20 + (byFill && degree <= HOPELESS_DEGREE ? (WORK_PER_LOOKUP * degree * degree) / 2 : 0))
  }
  const join = (a: number, b: number, around: ReadonlySet<number>) => {
    const [fewer, more] = neighbours[a].size < neighbours[b].size ? [a, b] : [b, a]
    for (const common of byFill ? neighbours[fewer] : []) {
      if (!edges.has(more, common) || around.has(common)) continue
      scores[common]--
      heap.push(keyOf(common), common)
    }
    pace.work += WORK_PER_LOOKUP * neighbours[fewer].size
    edges.add(a, b)
    edges.add(b, a)
  }
  for (let x = 0; x < graph.size; x++) if (rescore(x)) yield
  const eliminated = new Uint8Array(graph.size)
  const order: number[] = []
  while (order.length < graph.size) {
    if (pace.due(10)) yield
    const key = heap.leastKey
    const x = heap.pop()
    if (eliminated[x] || key !== keyOf(x)) continue
    eliminated[x] = 1
    order.push(x)
    const around = neighbours[x]
    for (const y of around) neighbours[y].delete(x)
    for (const a of around.size <= HOPELESS_DEGREE ? around : []) {
      for (const b of around) if (a < b && !edges.has(a, b)) join(a, b, around)
      if (pace.due(around.size)) yield
    }
    for (const y of around) if (rescore(y)) yield
  }
  return order.reverse()
}

/** A static order, first to last: search follows it, and elimination reverses it. */
export function* orderOf(
  graph: Graph,
  choice: Ordering | readonly number[],
  pace: Pace,
): Steps<readonly number[]> {
  if (typeof choice !== 'string') return choice
  if (choice === 'declared') return Array.from({ length: graph.size }, (_, x) => x)
  return yield* depthFirst(graph, yield* greedyOrder(graph, choice === 'min-fill', pace), pace)
}
