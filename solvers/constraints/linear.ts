import type { Inequality } from '../../src/model/usage.js'
import { ANY, type PastDomains, type Propagator, type Removal } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'
import { Row } from './row.js'

const FEW_RANGES = 3

/** One limit on the sum: its slack, and after that the least that each variable must use, in cells of the trail. */
class Side extends Row {
  private readonly slack: number

  /** @param number Its place among the sides, which hints hold beside a position. */
  constructor(
    store: Store,
    sum: Inequality,
    private readonly number: number,
    pace: Pace,
  ) {
    super(store, sum, pace)
    this.slack = store.trail.borrow(1 + sum.usage.length)
    store.trail.cells[this.slack] = sum.limit
  }

  /** Takes in a variable's domain; true if that leaves less slack. */
  update(position: number): boolean {
    const { trail } = this.store
    const cell = this.slack + 1 + position
    if (this.trends[position] === 0 && this.isSupported(position, trail.cells[cell])) return false
    const rise = this.least(position, this.store) - trail.cells[cell]
    if (rise === 0) return false
    trail.add(cell, rise)
    trail.add(this.slack, -rise)
    return true
  }

  /** Removes the values that no longer fit; false at a dead end. */
  filter(): boolean {
    const { store, scope, byWeight, weights } = this
    const { cells } = store.trail
    const slack = cells[this.slack]
    store.hint = this.number
    if (slack < 0) return false
    let k = 0
    for (; k < byWeight.length && weights[byWeight[k]] > slack; k++) {
      const i = byWeight[k]
      if (store.sizes[scope[i]] === 1) continue
      const room = slack + cells[this.slack + 1 + i]
      if (weights[i] <= room) continue
      store.hint = 2 * i + this.number
      if (!this.keepWithin(i, room)) return false
    }
    this.pace.work += k
    return true
  }
}

/** A sum of usages with a limit on one side or both, by its bounds. */
export class Linear implements Propagator {
  readonly scope: readonly number[]
  readonly wakes: 'change' | 'last'
  private readonly sides: readonly Side[]

  /** @param sides One inequality, or two over the same scope. */
  constructor(store: Store, sides: readonly Inequality[], pace: Pace) {
    const { scope } = sides[0]
    this.scope = scope
    // Each step of one wide range would move all the others, and so all that follows those.
    const wide = scope.reduce(
      (count, x) => count + Number(store.declared[x] > pace.thresholds.listedValues),
      0,
    )
    this.wakes = wide > FEW_RANGES && 2 * wide > scope.length ? 'last' : 'change'
    this.sides = sides.map((sum, number) => new Side(store, sum, number, pace))
  }

  propagate(position: number): boolean {
    const { sides } = this
    for (let s = 0; s < sides.length; s++) {
      if (position === ANY) for (let i = 0; i < this.scope.length; i++) sides[s].update(i)
      if ((position === ANY || sides[s].update(position)) && !sides[s].filter()) return false
    }
    return true
  }

  explain(past: PastDomains, removal?: Removal): void {
    this.sides[past.hint & 1].explain(past, past.hint >> 1, removal)
  }
}
