import { OPEN } from '../../../src/model/tuples.js'
import type { Pace } from '../../../src/run/pace.js'
import { HighestFirst, VariableQueue } from '../../kernel/queue.js'
import { Store } from '../../kernel/store.js'
import type { Trail } from '../../kernel/trail.js'

/** In place of a value: the variable is gone, and gets its value when the rest have theirs. */
export const ELIMINATED = -2

/** The most cells in a table between two variables. */
export const MOST_PAIRS = 2 ** 22

/** One direction of a binary table. The cost of (a, b) is its entry less the shifts of a here and b there. */
export class Arc {
  /** A row for each value of `from`. It is replaced, never written to. */
  table: Float64Array
  reverse: Arc = this
  /** Its place in its variable's list, or -1 when it is not in the network. */
  place = -1
  /** For each value, the other variable's value that last supported it. */
  readonly supports: Int32Array
  /** For search: how many dead ends it has caused or, if it is small and forbids nothing, how dear it is. */
  weight = 1
  isSoft = false

  constructor(
    readonly from: number,
    readonly to: number,
    size: number,
    readonly width: number,
    /** The first of its cells: what has been shifted out of the table to each value. */
    readonly shifts: number,
  ) {
    this.table = new Float64Array(0)
    this.supports = new Int32Array(size)
  }
}

/**
 * A problem with one whole-number cost, as a constant, unary costs and binary tables that are never
 * negative. Moving cost between them keeps the total of every assignment, so the constant is a lower bound.
 */
export class Network {
  readonly store: Store
  readonly trail: Trail
  /** Only totals below this are wanted. It is not trailed. */
  ceiling = Infinity
  /** Cells: the unary cost of a value is at `offsets[variable] + value`, and these follow. */
  readonly boundCell: number
  readonly dearestCells: number
  readonly offsets: Int32Array
  /** The store's sparse sets, which the inner loops read directly. */
  readonly values: Int32Array
  readonly places: Int32Array
  /** A value, `OPEN` or `ELIMINATED`. */
  readonly assignment: Int32Array
  /** For each variable, its arcs to open variables. */
  readonly arcs: Arc[][]
  /** For each variable, how many wider terms and propagators still hold it. */
  readonly ties: Int32Array
  /** The value that looks best: it has no unary cost and, once propagated, full supports all round. */
  readonly favourites: Int32Array
  private readonly known = new Map<number, Arc>()

  readonly fixed: VariableQueue
  readonly shrunk: VariableQueue
  readonly dearer: HighestFirst
  readonly changed: VariableQueue
  /** The arc that moved cost last, which takes the blame for a dead end. */
  culprit?: Arc

  constructor(
    readonly sizes: readonly number[],
    readonly pace: Pace,
  ) {
    const count = sizes.length
    const store = (this.store = new Store(sizes))
    ;({ trail: this.trail, offsets: this.offsets, values: this.values, places: this.places } = store)
    this.trail.allocate(store.values.length)
    this.boundCell = this.trail.allocate(1)
    this.dearestCells = this.trail.allocate(count)
    this.assignment = new Int32Array(count).fill(OPEN)
    this.arcs = sizes.map(() => [])
    this.ties = new Int32Array(count)
    this.favourites = new Int32Array(count)
    this.fixed = new VariableQueue(count)
    this.shrunk = new VariableQueue(count)
    this.dearer = new HighestFirst(count)
    this.changed = new VariableQueue(count)
  }

  get bound(): number {
    return this.trail.cells[this.boundCell]
  }

  size(variable: number): number {
    return this.store.sizes[variable]
  }

  /** A copy of the allowed values. */
  domain(variable: number): Int32Array {
    return this.values.slice(this.offsets[variable], this.offsets[variable] + this.size(variable))
  }

  allows(variable: number, value: number): boolean {
    return this.store.allows(variable, value)
  }

  unary(variable: number, value: number): number {
    return this.trail.cells[this.offsets[variable] + value]
  }

  cost(arc: Arc, a: number, b: number): number {
    const { cells } = this.trail
    return arc.table[a * arc.width + b] - cells[arc.shifts + a] - cells[arc.reverse.shifts + b]
  }

  /** Removes an allowed value; the last allowed one takes its place. `settle` must follow. */
  remove(variable: number, value: number): void {
    this.store.remove(variable, value)
    this.noteLoss(variable)
  }

  /** Notes that a variable has lost values. `settle` must follow. */
  noteLoss(variable: number): void {
    this.shrunk.push(variable)
    this.touch(variable)
  }

  /** Keeps a variable's values from `low` to `high`, or else those outside them; false at a dead end. */
  restrict(variable: number, low: number, high: number, inside = true): boolean {
    for (let i = this.size(variable) - 1; i >= 0; i--) {
      const value = this.values[this.offsets[variable] + i]
      if ((low <= value && value <= high) !== inside) this.remove(variable, value)
    }
    return this.settle(variable)
  }

  /** Notes that full supports on this variable may have been lost. */
  touch(variable: number): void {
    this.dearer.push(variable)
    this.changed.push(variable)
  }

  /** Moves cost from an arc's table to one value of `arc.from`. */
  project(arc: Arc, value: number, cost: number): void {
    this.trail.add(arc.shifts + value, cost)
    this.trail.add(this.offsets[arc.from] + value, cost)
  }

  /** Moves cost from one value of `arc.from` into the arc's table. */
  extend(arc: Arc, value: number, cost: number): void {
    this.project(arc, value, -cost)
  }

  /** Node consistency: moves the least unary cost to the bound and removes what reaches the ceiling. False at a dead end. */
  settle(variable: number): boolean {
    const { values, trail } = this
    const { cells } = trail
    const offset = this.offsets[variable]
    const size = this.size(variable)
    let least = Infinity
    let most = 0
    for (let i = 0; i < size; i++) {
      const cost = cells[offset + values[offset + i]]
      if (cost < least) least = cost
      if (cost > most) most = cost
    }
    const room = this.ceiling - cells[this.boundCell]
    this.pace.work += 4 + size
    if (least >= room) return false
    if (most >= room) {
      most = 0
      for (let i = size - 1; i >= 0; i--) {
        const cost = cells[offset + values[offset + i]]
        if (cost >= room) this.remove(variable, values[offset + i])
        else if (cost > most) most = cost
      }
    }
    if (least > 0) {
      for (let i = this.size(variable) - 1; i >= 0; i--) trail.add(offset + values[offset + i], -least)
      trail.add(this.boundCell, least)
    }
    if (most - least !== cells[this.dearestCells + variable])
      trail.set(this.dearestCells + variable, most - least)
    if (this.size(variable) === 1) this.fixed.push(variable)
    return true
  }

  /** Adds a table, with a row for each value of `x`, to what lies between two open variables. */
  addTable(x: number, y: number, costs: Float64Array): void {
    const arc = this.arcBetween(x, y)
    const { reverse, width, table: old } = arc
    const { table: oldReverse } = reverse
    const height = reverse.width
    const transposed = new Float64Array(costs.length)
    const isLive = arc.place >= 0
    for (let a = 0; a < height; a++) {
      for (let b = 0; b < width; b++)
        transposed[b * height + a] = costs[a * width + b] += isLive ? old[a * width + b] : 0
    }
    arc.table = costs
    reverse.table = transposed
    for (const side of isLive ? [] : [arc, reverse]) side.place = this.arcs[side.from].push(side) - 1
    this.trail.onUndo(() => {
      arc.table = old
      reverse.table = oldReverse
      if (isLive) return
      this.arcs[x].pop()
      this.arcs[y].pop()
      arc.place = reverse.place = -1
    })
    this.shrunk.push(x)
    this.shrunk.push(y)
    this.touch(x)
    this.touch(y)
    this.pace.work += 50 + 2 * costs.length
  }

  private arcBetween(x: number, y: number): Arc {
    const { sizes, known, trail } = this
    const existing = known.get(x * sizes.length + y)
    if (existing) return existing
    const arc = new Arc(x, y, sizes[x], sizes[y], trail.allocate(sizes[x]))
    const reverse = new Arc(y, x, sizes[y], sizes[x], trail.allocate(sizes[y]))
    arc.reverse = reverse
    reverse.reverse = arc
    known.set(x * sizes.length + y, arc).set(y * sizes.length + x, reverse)
    return arc
  }

  /** Takes a variable out, with a value or as `ELIMINATED`. Its own arcs and costs then stay as they are. */
  retire(variable: number, value: number): void {
    const { arcs } = this
    const own = arcs[variable]
    this.assignment[variable] = value
    for (let i = 0; i < own.length; i++) {
      const { reverse, to } = own[i]
      const last = arcs[to].pop() ?? reverse
      if (last !== reverse) arcs[to][(last.place = reverse.place)] = last
      this.changed.push(to)
    }
    this.trail.onUndo(() => {
      this.assignment[variable] = OPEN
      for (let i = own.length - 1; i >= 0; i--) {
        const { reverse, to } = own[i]
        const list = arcs[to]
        if (reverse.place < list.length) list[reverse.place].place = list.push(list[reverse.place]) - 1
        list[reverse.place] = reverse
      }
    })
  }

  clearQueues(): void {
    this.fixed.clear()
    this.shrunk.clear()
    this.dearer.clear()
    this.changed.clear()
  }
}
