import { SetAlgebra } from '../../src/fronts/set-algebra.js'
import type { Rows } from '../../src/fronts/space.js'
import { OPEN } from '../../src/model/tuples.js'
import { leastPassing } from '../../src/numbers/bisection.js'
import { resourcesAsLanes } from '../../src/problem/parts.js'
import type { Problem, Resource } from '../../src/problem/problem.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import { boundTerms, softTermsByDepth } from './simple.js'

/** The rows of all the layers together, at most. */
const MOST_ROWS = 2 ** 17
/** The elements of the bound set for any one room. */
const SET_SIZE = 4

/** Bound sets on one layer's completions, by the room that they have. */
export class BoundsByRoom<A> {
  readonly rows: Rows<A>
  /** The set for `rooms[i]` and more is rows `starts[i]` up to `starts[i + 1]`. */
  readonly starts = [0]
  private readonly rooms: number[] = []

  /** @param layer Values, with their usage in one lane more. */
  constructor(layer: Rows<A>, sets: SetAlgebra<A>) {
    const { space } = sets
    const usageOf = (row: number) => layer.lanes[row * layer.stride + space.width]
    const set = space.rows()
    this.rows = space.rows()
    for (const row of Array.from({ length: layer.length }, (_, at) => at).sort(
      (a, b) => usageOf(a) - usageOf(b),
    )) {
      set.push(layer, row)
      sets.reduce(set)
      this.rows.append(set)
      this.rooms.push(usageOf(row))
      this.starts.push(this.rows.length)
    }
  }

  /** The position in `starts` of the set for this much room; -1 if no completion fits. */
  within(room: number): number {
    return leastPassing(0, this.rooms.length - 1, (at) => this.rooms[at] > room) - 1
  }
}

/**
 * A relaxed diagram of one resource, for any algebra. From the last variable back, it keeps what the open
 * variables can reach for each usage, and merges neighbours into their upper bound to stay narrow.
 */
export class RelaxedDiagram<A> {
  /** By depth; without `ub`, only as far back as merging keeps the layers narrow. */
  private readonly layers: (Rows<A> | undefined)[] = []

  constructor(
    private readonly problem: Problem<A>,
    private readonly resource: Resource,
    private readonly pace: Pace,
  ) {}

  *build(positions: Int32Array): Steps<this> {
    const { pace, layers } = this
    const { space, sizes, terms } = resourcesAsLanes(this.problem, [this.resource])
    const width = Math.ceil(Math.min(pace.thresholds.relaxedRows, MOST_ROWS / sizes.length))
    const [exact, capped] = [new SetAlgebra(space, pace), new SetAlgebra(space, pace, width)]
    const multiply = boundTerms(space, pace)
    const completed = softTermsByDepth(terms, positions)
    const assignment = new Int32Array(sizes.length).fill(OPEN)
    const window = {
      ceiling: space.limits.map((limit, k) => (k < space.width - 1 ? Infinity : limit)),
      floor: space.limits.map(() => -Infinity),
    }
    const order = [...sizes.keys()].sort((a, b) => positions[a] - positions[b])
    layers[sizes.length] = space.unit()
    for (let depth = sizes.length - 1, later; depth >= 0 && (later = layers[depth + 1]); depth--) {
      const x = order[depth]
      const layer = space.rows()
      for (assignment[x] = 0; assignment[x] < sizes[x]; assignment[x]++) {
        const own = space.unit()
        if (!multiply(own, completed[depth + 1], assignment)) return this
        layer.append(own)
        if (pace.due(10)) yield
      }
      assignment[x] = OPEN
      yield* exact.multiplying(layer, later, 0, later.length, window)
      yield* capped.reducing(layer)
      if (layer.length <= 2 * width) layers[depth] = layer
    }
    return this
  }

  boundsAt(depth: number): BoundsByRoom<A> | undefined {
    const layer = this.layers[depth]
    const { space } = this.problem
    return layer && new BoundsByRoom(layer, new SetAlgebra(space.forPart(space.limits), this.pace, SET_SIZE))
  }
}
