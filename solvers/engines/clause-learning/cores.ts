import { type Ramp, trendOf, usageAt } from '../../../src/model/usage.js'
import type { Removal } from '../../../src/propagator.js'
import type { Pace } from '../../../src/run/pace.js'
import { Linear } from '../../constraints/linear.js'
import type { LinearState } from '../search/linear-state.js'
import type { Lane } from '../../views/gauge.js'

/** Values that cost `weight` more than the bound allows for. Those beyond a bound have the next step behind them. */
interface Penalty extends Removal {
  weight: number
  next?: () => Penalty | undefined
}

/** A core has at most this many penalties, or it is not worth its counter. */
const LARGEST_CORE = 2 ** 12

/** The sizes of the spare variables that `Cores` counts with. */
export const countersFor = ({ scope }: Lane): number[] =>
  new Array<number>(Math.min(8 + 4 * scope.length, 2 ** 12)).fill(LARGEST_CORE + 1)

/**
 * Raises the bound of one lane by unsatisfiable cores (OLL). It assumes that no penalty is paid. Of each set that
 * cannot all be avoided, one is paid into the bound, and a counter of the set makes the second a new penalty.
 */
export class Cores<A> {
  /** No solution that is left has a smaller sum. */
  bound = 0
  /** Whether it has run out of counters. */
  isSpent = false
  private penalties: Penalty[] = []
  /** Cores that are paid for and have no counter yet. They wait, so that the next cores are disjoint from them. */
  private readonly uncounted: { readonly members: readonly Penalty[]; readonly weight: number }[] = []
  /** Lighter penalties are not assumed yet. */
  private stratum: number
  private counter: number

  constructor(
    private readonly state: LinearState<A>,
    private readonly pace: Pace,
  ) {
    const { store, form, totals } = state
    const [{ scope, usage }] = form.lanes
    this.counter = totals[0] + 1
    scope.forEach((variable, i) => {
      const trend = trendOf(usage[i])
      const cost = (value: number) => usageAt(usage[i], value)
      if (trend !== 0)
        return this.add(this.stepFrom(variable, trend > 0 ? 0 : store.declared[variable] - 1, trend, cost))
      for (let value = 0; value < store.declared[variable]; value++)
        this.add({ variable, low: value, high: value, weight: cost(value) })
    })
    this.stratum = this.heaviestBelow(Infinity) / 2
  }

  private add(penalty: Penalty | undefined): void {
    if (penalty && penalty.weight > 0) this.penalties.push(penalty)
  }

  /** The first rise of a cost after a value, along its trend. */
  private stepFrom(
    variable: number,
    from: number,
    trend: number,
    cost: (value: number) => number,
  ): Penalty | undefined {
    const last = this.state.store.declared[variable] - 1
    let value = from + trend
    while (value >= 0 && value <= last && cost(value) === cost(from)) value += trend
    if (value < 0 || value > last) return undefined
    const [low, high] = trend > 0 ? [value, last] : [0, value]
    return {
      variable,
      low,
      high,
      weight: cost(value) - cost(from),
      next: () => this.stepFrom(variable, value, trend, cost),
    }
  }

  private heaviestBelow(limit: number): number {
    return this.penalties.reduce((most, { weight }) => (weight < limit ? Math.max(most, weight) : most), 0)
  }

  assumptions(): readonly Penalty[] {
    this.pace.work += 10 * this.penalties.length
    return this.penalties.filter(({ weight }) => weight >= this.stratum)
  }

  /** Takes in a core, at the root; false if that leaves no solution. */
  pay(members: readonly Penalty[]): boolean {
    const weight = members.reduce((least, member) => Math.min(least, member.weight), Infinity)
    this.bound += weight
    for (const member of members) {
      member.weight -= weight
      this.add(member.next?.())
      member.next = undefined
    }
    this.penalties = this.penalties.filter((penalty) => penalty.weight > 0)
    if (members.length > 1) this.uncounted.push({ members, weight })
    return this.state.store.restrict(this.state.totals[0], this.bound, Infinity)
  }

  /** Once the assumptions can all be met, makes more of them, at the root; false if that leaves no solution. */
  tighten(): boolean {
    if (this.uncounted.length === 0) this.stratum = Math.max(1, this.heaviestBelow(this.stratum) / 2)
    return this.uncounted.splice(0).every(({ members, weight }) => this.count(members, weight))
  }

  private count(members: readonly Penalty[], weight: number): boolean {
    const { store, queue } = this.state
    const { length } = members
    this.isSpent ||= this.counter === store.sizes.length || length > LARGEST_CORE
    if (this.isSpent) return true
    const counter = this.counter++
    const isPaid = ({ variable, low, high }: Penalty): Ramp | number[] => {
      if (low === 0) return { slope: -1, from: high, to: high + 1 }
      if (high === store.declared[variable] - 1) return { slope: 1, from: low - 1, to: low }
      return Array.from({ length: store.declared[variable] }, (_, value) => Number(value === low))
    }
    const scope = [...members.map(({ variable }) => variable), counter]
    const usage = [...members.map(isPaid), { slope: -1, from: 0, to: length }]
    this.add(this.stepFrom(counter, 1, 1, (paid) => weight * Math.min(paid, length)))
    return (
      store.restrict(counter, 1, length) &&
      queue.post(new Linear(store, [{ scope, usage, limit: length }], this.pace))
    )
  }

  /** At the root, rules out each penalty that would take the sum over its limit; false if that leaves no solution. */
  harden(): boolean {
    const { store, totals } = this.state
    const gap = store.high(totals[0]) - this.bound
    return this.penalties.every(
      ({ variable, low, high, weight }) => weight <= gap || store.exclude(variable, low, high),
    )
  }
}
