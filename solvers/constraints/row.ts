import type { Pace } from '../../src/run/pace.js'
import type { PastDomains, Removal } from '../../src/propagator.js'
import type { Store } from '../kernel/store.js'
import {
  type Inequality,
  isRamp,
  lastWithin,
  mostUsage,
  trendOf,
  type Usage,
  usageAt,
} from '../../src/model/usage.js'

const SEARCH_WORK = 20

type Domains = Pick<PastDomains, 'low' | 'high' | 'allows'>

/** What some variables use of a sum, each by its position. */
export class Usages {
  protected readonly trends: Int8Array
  private supports?: Int32Array

  constructor(
    protected readonly store: Store,
    readonly scope: readonly number[],
    protected readonly usage: readonly Usage[],
    protected readonly pace: Pace,
  ) {
    this.trends = new Int8Array(usage.length)
    for (let i = 0; i < usage.length; i++) {
      pace.work += 10 + (isRamp(usage[i]) ? 0 : 2 * Math.min(store.declared[scope[i]], 2 ** 16))
      this.trends[i] = trendOf(usage[i])
    }
  }

  /** For a usage without a trend: whether the value that last used least is left, and uses this much. */
  protected isSupported(position: number, amount: number): boolean {
    const value = this.supports?.[position] ?? 0
    return (
      (this.usage[position] as readonly number[])[value] === amount &&
      this.store.allows(this.scope[position], value)
    )
  }

  least(position: number, domains: Domains): number {
    const x = this.scope[position]
    const usage = this.usage[position]
    const trend = this.trends[position]
    if (trend !== 0) {
      this.pace.work += 2 + (this.store.isListed(x) ? this.store.declared[x] >> 3 : 0)
      return usageAt(usage, trend > 0 ? domains.low(x) : domains.high(x))
    }
    const row = usage as readonly number[]
    if (domains === this.store && this.store.size(x) === 1) return row[domains.low(x)]
    const isListed = this.store.isListed(x)
    const from = isListed ? 0 : domains.low(x)
    const to = isListed ? row.length - 1 : domains.high(x)
    let least = Infinity
    let a = from
    const supports = (this.supports ??= new Int32Array(this.scope.length))
    for (; a <= to && least > 0; a++)
      if (row[a] < least && domains.allows(x, a)) least = row[(supports[position] = a)]
    this.pace.work += 2 + a - from
    return least
  }

  /** Removes the values that use more than there is room for; false at a dead end. */
  keepWithin(position: number, room: number): boolean {
    const { store } = this
    const x = this.scope[position]
    const usage = this.usage[position]
    const trend = this.trends[position]
    if (trend === 0) return this.keepEach(x, usage as readonly number[], room)
    this.pace.work += store.isListed(x) ? 2 * store.size(x) : SEARCH_WORK
    const last = lastWithin(usage, trend, room)
    return trend > 0 ? store.tighten(x, 0, last) : store.tighten(x, last, Infinity)
  }

  private keepEach(x: number, row: readonly number[], room: number): boolean {
    const { store } = this
    let low = 0
    let high = row.length - 1
    if (!store.isListed(x)) {
      // A range has its ends taken off at once, since holes are dear.
      for (low = store.low(x); row[low] > room;) low++
      for (high = store.high(x); row[high] > room;) high--
      this.pace.work += store.size(x)
      if (!store.restrict(x, low, high)) return false
    }
    this.pace.work += high - low
    for (let a = low; a <= high; a++) if (row[a] > room && !store.remove(x, a)) return false
    return true
  }

  /** Blames the loss of the values that use less than an amount. */
  blameBelow(past: PastDomains, position: number, amount: number, low = 0, high = Infinity): void {
    const x = this.scope[position]
    const usage = this.usage[position]
    const trend = this.trends[position]
    if (trend > 0) past.blame(x, 0, lastWithin(usage, trend, amount - 1))
    else if (trend < 0) past.blame(x, lastWithin(usage, trend, amount - 1), Infinity)
    else {
      const row = usage as readonly number[]
      const end = Math.min(high + 1, row.length)
      this.pace.work += end - low
      for (let from = low, to = low; from < end; from = ++to) {
        while (to < end && row[to] < amount) to++
        if (to > from) past.blame(x, from, to - 1)
      }
    }
  }
}

/** One limit on a sum of usages, which explains what it rules out. */
export class Row extends Usages {
  private readonly limit: number
  /** Positions, the largest usage first, and those usages: with more slack than one, the later ones all fit. */
  protected readonly byWeight: Int32Array
  protected readonly weights: Float64Array
  private blamed?: Float64Array

  constructor(store: Store, { scope, usage, limit }: Inequality, pace: Pace) {
    super(store, scope, usage, pace)
    this.limit = limit
    const weights = (this.weights = new Float64Array(usage.length))
    for (let i = 0; i < usage.length; i++) weights[i] = mostUsage(usage[i])
    this.byWeight = Int32Array.from([...usage.keys()].sort((i, j) => weights[j] - weights[i]))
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
  explain(past: PastDomains, position: number, removal?: Removal): void {
    const { byWeight, scope, limit } = this
    const blamed = (this.blamed ??= new Float64Array(scope.length))
    const own = removal ? position : -1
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

/** Whether a usage is a range itself, or with the slope -1 its negation. */
export const isStep = (usage: Usage, slope: number, x: number, store: Store): boolean =>
  isRamp(usage) &&
  usage.slope === slope &&
  usage.to - usage.from === store.declared[x] - 1 &&
  !store.isListed(x)
