import { type Inequality, mostUsage, usageAt } from '../../src/model/usage.js'
import { ANY, type PastDomains, type Propagator, type Removal } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'
import { Usages } from './usages.js'

/** One limit on the sum: its slack, and after that the least that each variable must use, in cells of the trail. */
class Side extends Usages {
  private readonly limit: number
  private readonly slack: number
  /** Positions, the largest usage first, and those usages: with more slack than one, the later ones all fit. */
  private readonly byWeight: Int32Array
  private readonly weights: Float64Array
  private blamed?: Float64Array

  /** @param number Its place among the sides, which hints hold beside a position. */
  constructor(
    store: Store,
    { scope, usage, limit }: Inequality,
    private readonly number: number,
    pace: Pace,
  ) {
    super(store, scope, usage, pace)
    this.limit = limit
    this.slack = store.trail.borrow(1 + usage.length)
    store.trail.cells[this.slack] = limit
    const weights = (this.weights = new Float64Array(usage.length))
    for (let i = 0; i < usage.length; i++) weights[i] = mostUsage(usage[i])
    this.byWeight = Int32Array.from([...usage.keys()].sort((i, j) => weights[j] - weights[i]))
  }

  /** Takes in a variable's domain; true if that leaves less slack. */
  update(position: number): boolean {
    const { trail } = this.store
    const cell = this.slack + 1 + position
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

  /** The least usage among the removed values. Any with less were gone already, which it blames. */
  private usageOf(past: PastDomains, position: number, { variable, low, high }: Removal): number {
    const usage = this.usage[position]
    const trend = this.trends[position]
    if (trend !== 0) return usageAt(usage, trend > 0 ? low : high)
    let least = Infinity
    for (let a = low; a <= high; a++) if (past.allows(variable, a)) least = Math.min(least, usageAt(usage, a))
    this.blameBelow(past, position, least, low, high)
    return least
  }

  /** Blames what the variables had to use, less what the limit would have been passed without. */
  explain(past: PastDomains, removal?: Removal): void {
    const { byWeight, scope, limit } = this
    const blamed = (this.blamed ??= new Float64Array(scope.length))
    const own = removal ? past.hint >> 1 : -1
    let spare = (removal ? this.usageOf(past, own, removal) : 0) - limit - 1
    for (let i = 0; i < scope.length; i++) spare += blamed[i] = i === own ? 0 : this.least(i, past)
    for (let k = scope.length - 1; k >= 0 && spare > 0; k--) {
      const i = byWeight[k]
      if (blamed[i] > spare) continue
      spare -= blamed[i]
      blamed[i] = 0
    }
    for (let i = 0; i < scope.length; i++) {
      if (blamed[i] === 0) continue
      const x = scope[i]
      const relief = this.store.declared[x] > 2 ? Math.min(spare, blamed[i] - 1) : 0
      spare -= relief
      this.blameBelow(past, i, blamed[i] - relief)
    }
  }
}

/** A sum of usages with a limit on one side or both, by its bounds. */
export class Linear implements Propagator {
  readonly scope: readonly number[]
  readonly wakes = 'change'
  private readonly sides: readonly Side[]

  /** @param sides One inequality, or two over the same scope. */
  constructor(store: Store, sides: readonly Inequality[], pace: Pace) {
    this.scope = sides[0].scope
    this.sides = sides.map((sum, number) => new Side(store, sum, number, pace))
  }

  propagate(position: number): boolean {
    const { sides } = this
    for (let s = 0; s < sides.length; s++) {
      if (position === ANY) for (const i of this.scope.keys()) sides[s].update(i)
      if ((position === ANY || sides[s].update(position)) && !sides[s].filter()) return false
    }
    return true
  }

  explain(past: PastDomains, removal?: Removal): void {
    this.sides[past.hint & 1].explain(past, removal)
  }
}
