import type { Rows } from '../../src/fronts/space.js'
import { lastOf, positionsIn } from '../../src/graph/graph.js'
import type { Problem } from '../../src/problem/problem.js'
import type { Pace } from '../../src/run/pace.js'
import type { Directions } from './elimination/dense-tables.js'
import { project } from './weighted-sums/directions.js'
import { addLeastCost } from './weighted-sums/linear-part.js'

/** A packed problem taken in a fixed order, and measured by some weighted sums of its lanes. */
export interface Sweep<A> {
  readonly problem: Problem<A>
  readonly order: readonly number[]
  readonly positions: Int32Array
  readonly directions: Directions
  /** By depth and direction, the least that the open terms over several variables add. */
  readonly wider: readonly Float64Array[]
}

/** What a relaxation sees of a node of a tree search, or of a partial result in a diagram's layer. */
export interface Remainder {
  /** What the assigned variables have left of a resource. */
  room(resource: number): number
}

/** A problem that is easier than what is left of the real one, and so costs no more in any direction. */
export interface Relaxation {
  /** The remainders that follow have the first `depth` variables of the order assigned. */
  enterDepth(depth: number): void
  /**
   * Raises each of `sums` that it can to a total that no completion is below.
   * @param settled By direction, the sum of the terms whose scopes are assigned.
   */
  raise(sums: Float64Array, settled: Float64Array, remainder: Remainder): void
}

export function sweepOf<A>(problem: Problem<A>, order: readonly number[], directions: Directions): Sweep<A> {
  const positions = positionsIn(order)
  const weights = Float64Array.from(directions.flat())
  const wider = [...order, 0].map(() => new Float64Array(directions.length))
  for (const term of problem.terms) {
    if (term.scope.length > 1 && !term.hard)
      addLeastCost(term, weights, wider[positions[lastOf(term.scope, positions)]])
  }
  for (let depth = order.length - 1; depth >= 0; depth--)
    wider[depth + 1].forEach((least, j) => (wider[depth][j] += least))
  return { problem, order, positions, directions, wider }
}

/** The best that some relaxations can say of each weighted sum. */
export class RelaxedSums<A> {
  /** By direction, the least total of any completion of the last row that was estimated. */
  readonly sums: Float64Array
  readonly weights: Float64Array
  private readonly settled: Float64Array

  constructor(
    private readonly sweep: Sweep<A>,
    private readonly pace: Pace,
    public relaxations: readonly Relaxation[],
  ) {
    this.weights = Float64Array.from(sweep.directions.flat())
    this.sums = new Float64Array(sweep.directions.length)
    this.settled = this.sums.slice()
  }

  enterDepth(depth: number): void {
    for (const relaxation of this.relaxations) relaxation.enterDepth(depth)
  }

  /**
   * False if the row has no completion.
   * @param rows The row holds the product of the terms whose scopes are assigned.
   */
  estimate({ lanes, stride }: Rows<A>, row: number, remainder: Remainder): boolean {
    const { sums, settled, relaxations, weights } = this
    const { width } = this.sweep.problem.space
    if (width === 2) {
      // The commonest case, where the inner loop of `project` costs more than its arithmetic.
      const x = lanes[row * stride]
      const y = lanes[row * stride + 1]
      for (let j = 0; j < sums.length; j++) settled[j] = weights[2 * j] * x + weights[2 * j + 1] * y
    } else project(weights, width, lanes, row * stride, settled)
    for (let j = 0; j < sums.length; j++) sums[j] = -Infinity
    for (let r = 0; r < relaxations.length; r++) relaxations[r].raise(sums, settled, remainder)
    this.pace.work += 3 * sums.length
    return sums[0] < Infinity
  }
}
