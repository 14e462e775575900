import { Pace } from '../../src/run/pace.js'
import type { PastDomains } from '../../src/propagator.js'
import { Store } from '../kernel/store.js'
import { isRamp, lastWithin, trendOf, type Usage, usageAt } from '../../src/model/usage.js'

const SEARCH_WORK = 20

type Domains = Pick<PastDomains, 'low' | 'high' | 'allows'>

/** What some variables use of a sum, each by its position. */
export class Usages {
  protected readonly trends: Int8Array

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
    for (; a <= to && least > 0; a++) if (row[a] < least && domains.allows(x, a)) least = row[a]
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
