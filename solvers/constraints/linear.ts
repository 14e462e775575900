import type { Inequality } from '../../src/model/usage.js'
import { ANY, type PastDomains, type Propagator, type Removal } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'
import { heaviestFirst, TABLE, Usages } from './usages.js'

const FEW_RANGES = 3

/** One limit on the sum: its slack, and after that the least that each term must use, in cells of the trail. */
class Side {
  private readonly usages: Usages
  private readonly limit: number
  private readonly slack: number
  /** By position in the sum's scope. */
  private readonly terms: Int32Array

  /** @param number Its place among the sides, which hints hold beside a term. */
  constructor(
    private readonly store: Store,
    sum: Inequality,
    private readonly number: number,
    private readonly pace: Pace,
  ) {
    const { scope: positions, usage, limit } = heaviestFirst({ ...sum, scope: [...sum.scope.keys()] })
    this.usages = new Usages(
      store,
      positions.map((at) => sum.scope[at]),
      usage,
      pace,
    )
    this.terms = new Int32Array(usage.length)
    positions.forEach((at, i) => (this.terms[at] = i))
    this.slack = store.trail.borrow(1 + usage.length)
    store.trail.cells[this.slack] = this.limit = limit
  }

  /** Takes in a variable's domain; true if that leaves less slack. */
  update(position: number): boolean {
    const { usages } = this
    const { trail } = this.store
    const i = this.terms[position]
    const cell = this.slack + 1 + i
    this.pace.work += 2
    if (usages.shapes[i] === TABLE && usages.isSupported(i, trail.cells[cell])) return false
    const rise = usages.least(i) - trail.cells[cell]
    if (rise === 0) return false
    trail.add(cell, rise)
    trail.add(this.slack, -rise)
    return true
  }

  /** Removes the values that no longer fit; false at a dead end. */
  filter(): boolean {
    const { store, usages } = this
    const { scope } = usages
    const { cells } = store.trail
    const slack = cells[this.slack]
    store.hint = this.number
    if (slack < 0) return false
    let i = 0
    for (; i < scope.length && usages.weightOf(i) > slack; i++) {
      if (store.sizes[scope[i]] === 1) continue
      store.hint = 2 * i + this.number
      if (!usages.keepWithin(i, slack + cells[this.slack + 1 + i])) return false
    }
    this.pace.work += i
    return true
  }

  explain(past: PastDomains, removal?: Removal): void {
    this.usages.explain(past, 0, this.terms.length, this.limit, past.hint >> 1, removal)
  }
}

/** A sum of usages with a limit on one side or both, by its bounds. It may be posted at any node. */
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
    this.sides[past.hint & 1].explain(past, removal)
  }
}
