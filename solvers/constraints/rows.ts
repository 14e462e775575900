import type { Inequality, Usage } from '../../src/model/usage.js'
import { ANY, type PastDomains, type Propagator, type Removal } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import { VariableQueue } from '../kernel/queue.js'
import type { Store } from '../kernel/store.js'
import { BUT, heaviestFirst, ONLY, TABLE, Usages } from './usages.js'

/** A row of up to this many terms is added up afresh, and keeps nothing on the trail. */
const SHORT = 3

/** What happens to a variable, and what has been seen of it: its bounds, and its size. */
const [RISES, FALLS, SHRINKS, EVENTS] = [0, 1, 2, 3]

/**
 * All the rows of a linear form, by their bounds. It prunes and explains as `Linear` would, but a change visits only the
 * terms that it raises, and a long row is filtered once the changes have died down.
 */
export class Rows implements Propagator {
  readonly scope: readonly number[]
  readonly wakes = 'change'
  private readonly usages: Usages
  /** By row, and one more: its first term. */
  private readonly firsts: Int32Array
  private readonly limits: Float64Array
  /** By term. */
  private readonly rows: Int32Array
  /**
   * The terms that each event raises lie in `raised`, from its start to the next. After the events of the variables come those
   * of the listed values: being taken, and being lost.
   */
  private readonly starts: Int32Array
  private readonly raised: Int32Array
  /** By variable, whether any term waits for one of its values to be lost. */
  private readonly isMissed: Uint8Array
  /** The first cells of the trail for what has been seen, for the slack of each row, and for the least of each term. */
  private readonly seen: number
  private readonly slacks: number
  private readonly leasts: number
  private readonly pending: VariableQueue

  constructor(
    private readonly store: Store,
    inequalities: readonly Inequality[],
    private readonly pace: Pace,
  ) {
    const { length: count } = store.sizes
    const [scope, usage]: [number[], Usage[]] = [[], []]
    this.scope = [...store.sizes.keys()]
    this.firsts = new Int32Array(inequalities.length + 1)
    this.limits = Float64Array.from(inequalities, ({ limit }) => limit)
    inequalities.map(heaviestFirst).forEach((own, row) => {
      own.scope.forEach((x, i) => (scope.push(x), usage.push(own.usage[i])))
      this.firsts[row + 1] = scope.length
    })
    this.usages = new Usages(store, scope, usage, pace)
    this.rows = new Int32Array(scope.length)
    inequalities.forEach((_, row) => this.rows.fill(row, this.firsts[row], this.firsts[row + 1]))
    this.isMissed = new Uint8Array(count)
    this.starts = new Int32Array(EVENTS * count + 2 * store.values.length + 1)
    this.raised = new Int32Array(scope.length)
    this.seen = store.trail.allocate(EVENTS * count)
    this.slacks = store.trail.allocate(inequalities.length)
    this.leasts = store.trail.allocate(scope.length)
    this.pending = new VariableQueue(inequalities.length)
    pace.work += 20 * scope.length
  }

  private eventOfValue(x: number, value: number, isLost: boolean): number {
    return EVENTS * this.scope.length + 2 * (this.store.offsets[x] + value) + Number(isLost)
  }

  private eventOf(term: number): number {
    const { usages } = this
    const [x, shape, trend] = [usages.scope[term], usages.shapes[term], usages.trends[term]]
    if (trend !== 0) return EVENTS * x + (trend > 0 ? RISES : FALLS)
    if (shape === TABLE || !this.store.isListed(x)) return EVENTS * x + SHRINKS
    if (shape === BUT) this.isMissed[x] = 1
    return this.eventOfValue(x, usages.markOf(term), shape !== ONLY)
  }

  /** At the root: has no event visit a row that can no longer be broken. */
  simplify(): void {
    const { usages, firsts, limits, starts } = this
    const events = new Int32Array(this.rows.length).fill(-1)
    starts.fill(0)
    for (let row = 0; row < limits.length; row++) {
      let most = 0
      for (let term = firsts[row]; term < firsts[row + 1]; term++) most += usages.most(term)
      if (most <= limits[row]) continue
      for (let term = firsts[row]; term < firsts[row + 1]; term++)
        starts[(events[term] = this.eventOf(term))]++
    }
    for (let event = 1; event < starts.length; event++) starts[event] += starts[event - 1]
    for (let term = events.length - 1; term >= 0; term--)
      if (events[term] >= 0) this.raised[--starts[events[term]]] = term
    this.pace.work += 10 * events.length + starts.length
  }

  /** At the root. */
  private begin(): boolean {
    this.simplify()
    const { store, usages, firsts, limits, seen } = this
    const { cells } = store.trail
    for (const x of this.scope) {
      cells[seen + EVENTS * x + RISES] = store.low(x)
      cells[seen + EVENTS * x + FALLS] = store.high(x)
      cells[seen + EVENTS * x + SHRINKS] = store.sizes[x]
    }
    for (let row = 0; row < limits.length; row++) {
      let slack = limits[row]
      for (let term = firsts[row]; term < firsts[row + 1]; term++)
        slack -= cells[this.leasts + term] = usages.least(term)
      if ((cells[this.slacks + row] = slack) < 0) return false
      if (firsts[row] < firsts[row + 1]) this.pending.push(row)
    }
    return this.flush()
  }

  propagate(x: number): boolean {
    if (x === ANY) return this.begin()
    const { store, starts } = this
    const { trail } = store
    const event = EVENTS * x
    const seen = this.seen + event
    if (
      starts[event] < starts[event + 1] &&
      trail.renew(seen + RISES, store.low(x)) &&
      !this.visit(event + RISES)
    )
      return false
    if (
      starts[event + 1] < starts[event + 2] &&
      trail.renew(seen + FALLS, store.high(x)) &&
      !this.visit(event + FALLS)
    )
      return false
    if (starts[event + 2] < starts[event + 3] && !this.visit(event + SHRINKS)) return false
    if (store.declared[x] > 2 && store.isListed(x) && !this.followValues(x)) return false
    return store.changed.size > 0 || this.flush()
  }

  private followValues(x: number): boolean {
    const { store } = this
    const size = store.sizes[x]
    if (size === 1 && !this.visit(this.eventOfValue(x, store.low(x), false))) return false
    if (!this.isMissed[x]) return true
    const cell = this.seen + EVENTS * x + SHRINKS
    const before = store.trail.cells[cell]
    store.trail.set(cell, size)
    for (let at = size; at < before; at++)
      if (!this.visit(this.eventOfValue(x, store.values[store.offsets[x] + at], true))) return false
    return true
  }

  private visit(event: number): boolean {
    const { usages, raised, rows, firsts, starts } = this
    const { trail } = this.store
    this.pace.work += 4 * (starts[event + 1] - starts[event])
    for (let at = starts[event]; at < starts[event + 1]; at++) {
      const term = raised[at]
      const row = rows[term]
      if (firsts[row + 1] - firsts[row] <= SHORT) {
        if (!this.revise(row)) return false
        continue
      }
      const before = trail.cells[this.leasts + term]
      if (usages.shapes[term] === TABLE && usages.isSupported(term, before)) continue
      const least = usages.least(term)
      if (least === before) continue
      const slack = trail.cells[this.slacks + row] + before - least
      trail.set(this.leasts + term, least)
      trail.set(this.slacks + row, slack)
      if (slack < 0) return this.fail(row)
      if (slack < usages.weightOf(firsts[row])) this.pending.push(row)
    }
    return true
  }

  private fail(row: number): false {
    this.store.hint = this.firsts[row]
    return false
  }

  /** For a short row. */
  private revise(row: number): boolean {
    const { usages } = this
    const first = this.firsts[row]
    const count = this.firsts[row + 1] - first
    const a = usages.least(first)
    const b = count > 1 ? usages.least(first + 1) : 0
    const c = count > 2 ? usages.least(first + 2) : 0
    const slack = this.limits[row] - a - b - c
    if (slack < 0) return this.fail(row)
    return (
      this.keepWithin(first, slack + a) &&
      (count < 2 || this.keepWithin(first + 1, slack + b)) &&
      (count < 3 || this.keepWithin(first + 2, slack + c))
    )
  }

  private keepWithin(term: number, room: number): boolean {
    const { usages, store } = this
    if (usages.weightOf(term) <= room || store.sizes[usages.scope[term]] === 1) return true
    store.hint = term
    return usages.keepWithin(term, room)
  }

  /** Filters the rows that wait, until one of them removes something. It is called again for that. */
  private flush(): boolean {
    const { pending, firsts, usages, store } = this
    while (pending.size > 0 && store.changed.size === 0) {
      const row = pending.pop()
      const end = firsts[row + 1]
      let term = firsts[row]
      if (end - term <= SHORT) {
        if (!this.revise(row)) return false
        continue
      }
      const slack = store.trail.cells[this.slacks + row]
      for (; term < end && usages.weightOf(term) > slack; term++)
        if (!this.keepWithin(term, slack + store.trail.cells[this.leasts + term])) return false
      this.pace.work += 3 + term - firsts[row]
    }
    return true
  }

  isBrief(hint: number): boolean {
    const row = this.rows[hint]
    return this.firsts[row + 1] - this.firsts[row] <= SHORT
  }

  explain(past: PastDomains, removal?: Removal): void {
    const row = this.rows[past.hint]
    this.usages.explain(past, this.firsts[row], this.firsts[row + 1], this.limits[row], past.hint, removal)
  }
}
