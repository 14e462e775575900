import type { Pace } from '../../src/run/pace.js'
import type { PastDomains, Removal } from '../../src/propagator.js'
import type { Store } from '../kernel/store.js'
import { type Inequality, isRamp, lastWithin, mostUsage, trendOf, type Usage } from '../../src/model/usage.js'
import { grown } from '../../src/growth.js'

const SEARCH_WORK = 12

/** How a usage is held: as a ramp, as a table with a trend or without, or as one amount that `ONLY` one value uses, or all `BUT` one. */
export const [RAMP, STAIRS, TABLE, ONLY, BUT] = [0, 1, 2, 3, 4]

/** The numbers of a term. For `ONLY` and `BUT`, the value is at `FROM`. */
const [WEIGHT, STEP, FROM, TO, NUMBERS] = [0, 1, 2, 3, 4]

type Domains = Pick<PastDomains, 'low' | 'high' | 'allows'>

/** With the largest usage first: with more slack than one of them, the later ones all fit. */
export function heaviestFirst({ scope, usage, limit }: Inequality): Inequality {
  const weights = usage.map(mostUsage)
  if (weights.every((weight, i) => i === 0 || weight <= weights[i - 1])) return { scope, usage, limit }
  const order = [...weights.keys()].sort((i, j) => weights[j] - weights[i])
  return { scope: order.map((i) => scope[i]), usage: order.map((i) => usage[i]), limit }
}

/** What some variables use of sums. Each term is known by its position. */
export class Usages {
  readonly shapes: Int8Array
  readonly trends: Int8Array
  private readonly numbers: Float64Array
  private supports?: Int32Array
  private blamed = new Float64Array(0)

  constructor(
    private readonly store: Store,
    readonly scope: readonly number[],
    private readonly usage: readonly Usage[],
    private readonly pace: Pace,
  ) {
    this.shapes = new Int8Array(usage.length)
    this.trends = new Int8Array(usage.length)
    this.numbers = new Float64Array(NUMBERS * usage.length)
    usage.forEach((own, i) => {
      pace.work += 10 + (isRamp(own) ? 0 : 2 * Math.min(own.length, 2 ** 16))
      this.trends[i] = isRamp(own) && own.slope === 0 ? 1 : trendOf(own)
      this.numbers[NUMBERS * i + WEIGHT] = mostUsage(own)
      if (isRamp(own)) this.hold(i, RAMP, Math.abs(own.slope), own.from, own.to)
      else this.holdTable(i, own)
    })
  }

  private hold(i: number, shape: number, step = 0, from = 0, to = 0): void {
    this.shapes[i] = shape
    this.numbers[NUMBERS * i + STEP] = step
    this.numbers[NUMBERS * i + FROM] = from
    this.numbers[NUMBERS * i + TO] = to
  }

  private holdTable(i: number, row: readonly number[]): void {
    const [trend, most] = [this.trends[i], this.weightOf(i)]
    if (trend === 0) {
      const [free, full] = [row.indexOf(0), row.indexOf(most)]
      if (row.every((used, value) => value === full || used === 0)) this.hold(i, ONLY, 0, full)
      else if (free >= 0 && row.every((used, value) => value === free || used === most))
        this.hold(i, BUT, 0, free)
      else this.hold(i, TABLE)
      return
    }
    const from = row.lastIndexOf(trend > 0 ? 0 : most)
    const to = row.indexOf(trend > 0 ? most : 0)
    const step = Math.abs(row[from + 1] - row[from])
    let value = from
    while (value < to && Math.abs(row[value + 1] - row[value]) === step) value++
    if (from >= 0 && from < to && value === to) this.hold(i, RAMP, step, from, to)
    else this.hold(i, STAIRS)
  }

  /** The most that it can use. */
  weightOf(i: number): number {
    return this.numbers[NUMBERS * i + WEIGHT]
  }

  /** The value that stands out, for `ONLY` and `BUT`. */
  markOf(i: number): number {
    return this.numbers[NUMBERS * i + FROM]
  }

  amountAt(i: number, value: number): number {
    if (this.shapes[i] !== RAMP) return (this.usage[i] as readonly number[])[value]
    const { numbers } = this
    const from = numbers[NUMBERS * i + FROM]
    const to = numbers[NUMBERS * i + TO]
    const own = value < from ? from : value > to ? to : value
    return numbers[NUMBERS * i + STEP] * (this.trends[i] > 0 ? own - from : to - own)
  }

  /** For a usage without a trend: whether the value that last used least is left, and uses this much. */
  isSupported(i: number, amount: number): boolean {
    const value = this.supports?.[i] ?? 0
    return (this.usage[i] as readonly number[])[value] === amount && this.store.allows(this.scope[i], value)
  }

  /** In the store as it is. */
  least(i: number): number {
    const { store } = this
    const trend = this.trends[i]
    if (trend === 0) return this.leastOfTable(i, store)
    return this.amountAt(i, trend > 0 ? store.low(this.scope[i]) : store.high(this.scope[i]))
  }

  /** No less than it can still use. */
  most(i: number): number {
    const { store } = this
    const [x, trend] = [this.scope[i], this.trends[i]]
    if (trend !== 0 || store.sizes[x] === 1) return this.amountAt(i, trend > 0 ? store.high(x) : store.low(x))
    return this.shapes[i] === ONLY && !store.allows(x, this.markOf(i)) ? 0 : this.weightOf(i)
  }

  leastIn(i: number, past: PastDomains): number {
    const trend = this.trends[i]
    if (trend === 0) return this.leastOfTable(i, past)
    return this.amountAt(i, trend > 0 ? past.low(this.scope[i]) : past.high(this.scope[i]))
  }

  private leastOfTable(i: number, domains: Domains): number {
    const x = this.scope[i]
    if (this.shapes[i] === BUT) return domains.allows(x, this.markOf(i)) ? 0 : this.weightOf(i)
    const row = this.usage[i] as readonly number[]
    const from = domains.low(x)
    const to = domains.high(x)
    if (from === to) return row[from]
    if (this.shapes[i] === ONLY) return 0
    let least = Infinity
    let a = from
    const supports = (this.supports ??= new Int32Array(this.scope.length))
    for (; a <= to && least > 0; a++)
      if (row[a] < least && domains.allows(x, a)) least = row[(supports[i] = a)]
    this.pace.work += 2 + a - from
    return least
  }

  /** For a usage with a trend, the furthest value along it that uses at most `room`, which is not negative. */
  private lastWithin(i: number, room: number): number {
    const trend = this.trends[i]
    if (this.shapes[i] !== RAMP) return lastWithin(this.usage[i], trend, room)
    const { numbers } = this
    if (room >= numbers[NUMBERS * i + WEIGHT]) return trend * Infinity
    const step = numbers[NUMBERS * i + STEP]
    const steps = step === 1 ? room : room < step ? 0 : (room - (room % step)) / step
    return trend > 0 ? numbers[NUMBERS * i + FROM] + steps : numbers[NUMBERS * i + TO] - steps
  }

  /** Removes the values that use more than there is room for; false at a dead end. */
  keepWithin(i: number, room: number): boolean {
    const { store } = this
    const x = this.scope[i]
    const trend = this.trends[i]
    if (trend === 0) return this.keepEach(i, room)
    if (this.amountAt(i, trend > 0 ? store.high(x) : store.low(x)) <= room) return true
    this.pace.work += SEARCH_WORK + (store.isListed(x) ? store.size(x) : 0)
    const last = this.lastWithin(i, room)
    return trend > 0 ? store.tighten(x, 0, last) : store.tighten(x, last, Infinity)
  }

  private keepEach(i: number, room: number): boolean {
    const { store } = this
    const x = this.scope[i]
    const row = this.usage[i] as readonly number[]
    if (room >= this.weightOf(i)) return true
    if (this.shapes[i] === ONLY) return store.remove(x, this.markOf(i))
    if (this.shapes[i] === BUT) return store.restrict(x, this.markOf(i), this.markOf(i))
    let low = store.low(x)
    let high = store.high(x)
    this.pace.work += high - low
    if (!store.isListed(x)) {
      // A range has its ends taken off at once, since holes are dear.
      while (row[low] > room) low++
      while (row[high] > room) high--
      if (!store.restrict(x, low, high)) return false
    }
    for (let a = low; a <= high; a++) if (row[a] > room && !store.remove(x, a)) return false
    return true
  }

  /** Blames the loss of the values that use less than an amount. */
  blameBelow(past: PastDomains, i: number, amount: number, low = 0, high = Infinity): void {
    const x = this.scope[i]
    const trend = this.trends[i]
    if (amount <= 0) return
    if (trend > 0) past.blame(x, 0, this.lastWithin(i, amount - 1))
    else if (trend < 0) past.blame(x, this.lastWithin(i, amount - 1), Infinity)
    else if (this.shapes[i] === ONLY && high === Infinity) past.blame(x, 0, Infinity)
    else {
      const row = this.usage[i] as readonly number[]
      const end = Math.min(high + 1, row.length)
      this.pace.work += end - low
      for (let from = low, to = low; from < end; from = ++to) {
        while (to < end && row[to] < amount) to++
        if (to > from) past.blame(x, from, to - 1)
      }
    }
  }

  /** The least usage among the removed values. Any with less were gone already, which it blames. */
  private usageOf(past: PastDomains, i: number, { variable, low, high }: Removal): number {
    const trend = this.trends[i]
    if (trend !== 0) return this.amountAt(i, trend > 0 ? low : high)
    if (this.shapes[i] === BUT) return this.weightOf(i)
    let least = Infinity
    for (let a = low; a <= high; a++)
      if (past.allows(variable, a)) least = Math.min(least, this.amountAt(i, a))
    this.blameBelow(past, i, least, low, high)
    return least
  }

  /**
   * For a limit on the terms from `first` until `end`, the heaviest first: blames what they had to use, less what the limit
   * would have been passed without.
   * @param own The term that the removal was from.
   */
  explain(
    past: PastDomains,
    first: number,
    end: number,
    limit: number,
    own: number,
    removal?: Removal,
  ): void {
    const { scope, store } = this
    const blamed = (this.blamed = grown(this.blamed, end - first))
    let spare = (removal ? this.usageOf(past, own, removal) : 0) - limit - 1
    for (let i = first; i < end; i++) {
      const amount = removal && i === own ? 0 : this.leastIn(i, past)
      spare += amount
      blamed[i - first] = amount > 0 && store.isAsAtRoot(scope[i]) ? 0 : amount
    }
    this.pace.work += 3 * (end - first)
    for (let k = end - first - 1; k >= 0 && spare > 0; k--) {
      if (blamed[k] > spare) continue
      spare -= blamed[k]
      blamed[k] = 0
    }
    for (let i = first; i < end; i++) {
      const amount = blamed[i - first]
      if (amount === 0) continue
      const isGraded = store.declared[scope[i]] > 2 && this.shapes[i] <= TABLE
      const relief = isGraded ? Math.min(spare, amount - 1) : 0
      spare -= relief
      this.blameBelow(past, i, amount - relief)
    }
  }
}

/** Whether a usage is a range itself, or with the slope -1 its negation. */
export const isStep = (usage: Usage, slope: number, x: number, store: Store): boolean =>
  isRamp(usage) &&
  usage.slope === slope &&
  usage.to - usage.from === store.declared[x] - 1 &&
  !store.isListed(x)
