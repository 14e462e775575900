import type { Rows } from '../../src/fronts/rows.js'
import { positionsIn } from '../../src/graph/graph.js'
import { OPEN } from '../../src/model/tuples.js'
import { largest, literalOffsets } from '../../src/problem/problem.js'
import { Term } from '../../src/problem/terms.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import type { BoundSet, SearchNode } from '../../src/search.js'
import { creditOrder, type FactorBound, type FactorBoundOptions } from './open-factors.js'
import type { Factor, ScalarTable, ScalarTables } from './scalar-tables.js'

/** A table with two open variables, listed under the one that is not credited with it. */
interface Arc {
  readonly credited: number
  readonly data: Float64Array
  readonly base: number
  readonly creditedStride: number
  readonly ownStride: number
}

/**
 * `OpenFactorBound` for one packed objective, on plain tables. Numbers can also be subtracted, so the costs
 * on a variable's values travel with its factors to the variables that are credited with them.
 */
export class ScalarFactorBound<A> implements FactorBound<A> {
  private readonly offsets: Int32Array
  /** The values left to each variable, from its offset on, and what is credited to each of them. */
  private readonly left: Int32Array
  private readonly costs: Float64Array
  private readonly counts: Int32Array
  private readonly order: readonly number[]
  private readonly ranks: Int32Array
  private readonly arcs: Arc[][]
  /** Scratch space, with an entry for each value of one variable. */
  private readonly kept: Float64Array
  private readonly pairs: Float64Array
  private readonly bound: Rows<A>
  /** The positions of a factor's open variables in its scope. */
  private readonly open: number[] = []

  constructor(
    private readonly node: SearchNode<A>,
    private readonly pace: Pace,
    private readonly options: FactorBoundOptions,
    private readonly tables: ScalarTables<A>,
  ) {
    const { sizes, space } = node.problem
    this.offsets = literalOffsets(sizes)
    this.left = new Int32Array(this.offsets[sizes.length])
    this.costs = new Float64Array(this.left.length)
    this.counts = new Int32Array(sizes.length)
    this.order = creditOrder(node)
    this.ranks = positionsIn(this.order)
    this.arcs = sizes.map(() => [])
    this.kept = new Float64Array(Math.max(0, largest(sizes)))
    this.pairs = this.kept.slice()
    this.bound = space.unit()
  }

  *evaluate(factors: Iterable<Factor<A>>): Steps<BoundSet<A>> {
    const { node, order, arcs, pace, bound } = this
    this.listValues()
    let total = node.settled.lanes[node.depth]
    for (const factor of factors) {
      if (!(factor instanceof Term && factor.hard)) total += this.place(factor)
      if (pace.due(10 + factor.scope.length)) yield
    }
    for (let rank = order.length - 1; rank >= 0; rank--) {
      const y = order[rank]
      if (node.assignment[y] !== OPEN) continue
      const own = arcs[y].sort((a, b) => this.ranks[a.credited] - this.ranks[b.credited])
      for (let from = 0, to = 1; from < own.length; from = to++) {
        while (to < own.length && own[to].credited === own[from].credited) to++
        if (pace.due(this.credit(y, own, from, to))) yield
      }
      total += this.takeLeast(y)
    }
    bound.length = total < Infinity && !this.cuts(total) && this.prune(total) ? 1 : 0
    bound.lanes[0] = total
    return bound
  }

  private listValues(): void {
    const { node, offsets, left, counts } = this
    const { sizes } = node.problem
    for (let x = 0; x < sizes.length; x++) {
      if (this.arcs[x].length > 0) this.arcs[x] = []
      counts[x] = 0
      if (node.assignment[x] !== OPEN) continue
      for (let value = 0; value < sizes[x]; value++)
        if (node.allows(x, value)) left[offsets[x] + counts[x]++] = value
    }
    this.costs.fill(0)
    this.pace.work += 4 * left.length
  }

  /** Credits a factor, or lists it as an arc, or else returns the least that it costs. */
  private place(factor: Factor<A>): number {
    const { open, left, costs } = this
    const { assignment } = this.node
    const { s, directed } = this.options
    const { scope } = factor
    const table = this.tables.get(factor)
    const { data, strides } = table
    let base = 0
    let count = 0
    for (let i = 0; i < scope.length; i++) {
      if (assignment[scope[i]] === OPEN) open[count++] = i
      else base += strides[i] * assignment[scope[i]]
    }
    if (count === 0) return factor instanceof Term ? 0 : data[base]
    if (count === 1 && (s > 0 || directed)) {
      const from = this.offsets[scope[open[0]]]
      const to = from + this.counts[scope[open[0]]]
      for (let at = from, stride = strides[open[0]]; at < to; at++)
        costs[at] += data[base + stride * left[at]]
      return 0
    }
    if (count !== 2 || !directed)
      return count <= s ? this.leastLeft(scope, table, base, count - 1) : table.least
    const first = this.ranks[scope[open[0]]] < this.ranks[scope[open[1]]] ? 0 : 1
    const i = open[first]
    const j = open[1 - first]
    this.arcs[scope[j]].push({
      credited: scope[i],
      data,
      base,
      creditedStride: strides[i],
      ownStride: strides[j],
    })
    return 0
  }

  private leastLeft(scope: readonly number[], table: ScalarTable, base: number, level: number): number {
    const x = scope[this.open[level]]
    const stride = table.strides[this.open[level]]
    let least = Infinity
    for (let at = this.offsets[x], to = at + this.counts[x]; at < to && least > table.least; at++) {
      const cell = base + stride * this.left[at]
      const cost = level === 0 ? table.data[cell] : this.leastLeft(scope, table, cell, level - 1)
      if (cost < least) least = cost
    }
    this.pace.work += this.counts[x]
    return least
  }

  /** Credits arcs that join `y` to one variable, leaving on `y` what they did not need. Returns the work. */
  private credit(y: number, arcs: readonly Arc[], from: number, to: number): number {
    const { left, costs, kept, pairs } = this
    const x = arcs[from].credited
    const xAt = this.offsets[x]
    const yAt = this.offsets[y]
    const width = this.counts[y]
    for (let j = 0; j < width; j++) kept[j] = Infinity
    for (let at = xAt, end = xAt + this.counts[x]; at < end; at++) {
      let least = Infinity
      for (let arc = from; arc < to; arc++) {
        const { data, base, creditedStride, ownStride } = arcs[arc]
        const row = base + creditedStride * left[at]
        least = Infinity
        for (let j = 0; j < width; j++) {
          const cost = (arc === from ? costs[yAt + j] : pairs[j]) + data[row + ownStride * left[yAt + j]]
          pairs[j] = cost
          if (cost < least) least = cost
        }
      }
      costs[at] += least
      if (costs[at] === Infinity) continue
      for (let j = 0; j < width; j++) if (pairs[j] - least < kept[j]) kept[j] = pairs[j] - least
    }
    for (let j = 0; j < width; j++) costs[yAt + j] = kept[j]
    return 10 + width * this.counts[x] * (to - from)
  }

  private takeLeast(x: number): number {
    const { costs } = this
    const from = this.offsets[x]
    const to = from + this.counts[x]
    let least = Infinity
    for (let at = from; at < to; at++) if (costs[at] < least) least = costs[at]
    if (least < Infinity) for (let at = from; at < to; at++) costs[at] -= least
    return least
  }

  private cuts(cost: number): boolean {
    this.bound.lanes[0] = cost
    return cost === Infinity || this.node.archive.cuts(this.bound, 0)
  }

  /** Removes the values whose credit takes the bound too far; false when that leaves no solution. */
  private prune(total: number): boolean {
    const { node, offsets, counts, costs } = this
    let harmless = 0
    for (let x = 0; x < counts.length; x++) {
      for (let at = offsets[x]; at < offsets[x] + counts[x]; at++) {
        if (costs[at] <= harmless) continue
        if (!this.cuts(total + costs[at])) harmless = costs[at]
        else if (!node.remove(x, this.left[at])) return false
      }
    }
    return true
  }
}
