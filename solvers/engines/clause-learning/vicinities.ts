// Large neighbourhoods, as removals that confine a search for a while. What it learns in one holds in all the others.

import type { Chance } from '../../../src/chance.js'
import type { Removal } from '../../../src/propagator.js'
import type { Pace } from '../../../src/run/pace.js'
import type { Successor } from '../../constraints/decomposition.js'
import type { Named } from '../../constraints/named.js'
import type { LinearState } from '../search/linear-state.js'
import { amountIn, forEachOrder, type Values } from '../search/sequencing.js'

/** A way to choose what stays as it is in a solution, which learns how much it can leave open. */
interface Kind {
  share: number
  keep(values: Values, share: number): void
}

const FIRST_SHARE = 0.2
/** The factor on a share after a neighbourhood has been searched through, and its inverse after one has not. */
const GROWTH = 1.1

export class Vicinities<A> {
  private readonly kinds: Kind[]
  private turn = 0
  private removals: Removal[] = []

  /** @param count The problem's own variables. */
  constructor(
    private readonly state: LinearState<A>,
    count: number,
    private readonly chance: Chance,
    private readonly pace: Pace,
  ) {
    const { form, sequencing } = state
    const { starts } = sequencing
    const stops = form.tours.flat()
    const choices = [...form.sizes.keys()].filter(
      (x) => x < count && form.sizes[x] <= pace.thresholds.listedValues,
    )
    const ways: Kind['keep'][] = []
    if (stops.length > 0)
      ways.push(
        (values, share) => this.keepValues(values, this.outsideStretches(this.inOrder(values), share, 1)),
        (values, share) => this.keepValues(values, this.outsideStretches(this.inOrder(values), share, 4)),
        (values, share) =>
          this.keepValues(
            values,
            this.sample(stops, share).map(({ variable }) => variable),
          ),
      )
    if (starts.length > 0) {
      const byVariable = starts.toSorted((a, b) => a.variable - b.variable)
      const byTime = (values: Values) => starts.toSorted((a, b) => amountIn(values, a) - amountIn(values, b))
      ways.push(
        (values, share) => this.keepOrders(values, this.outsideStretches(byTime(values), share, 1)),
        // Tasks that are listed together tend to belong to one job, or to one machine.
        (values, share) => this.keepOrders(values, this.outsideStretches(byVariable, share, 2)),
        (values, share) => this.keepOrders(values, this.outsideStretches(starts, share, 2)),
        (values, share) => this.keepOrders(values, this.sample(starts, share)),
      )
    }
    if (ways.length === 0 && choices.length > 1)
      ways.push(
        (values, share) => this.keepValues(values, this.sample(choices, share)),
        (values, share) => this.keepValues(values, this.outsideStretches(choices, share, 2)),
      )
    this.kinds = ways.map((keep) => ({ share: FIRST_SHARE, keep }))
  }

  get exist(): boolean {
    return this.kinds.length > 0
  }

  /** All but about a share of some items. */
  private sample<T>(items: readonly T[], share: number): T[] {
    return items.filter(() => this.chance.next() >= share)
  }

  /** The same, leaving out a few stretches of neighbours. */
  private outsideStretches<T>(items: readonly T[], share: number, count: number): T[] {
    const length = Math.ceil((share * items.length) / count)
    const firsts = Array.from({ length: count }, () => this.chance.below(items.length + length) - length)
    return items.filter((_, at) => !firsts.some((first) => first <= at && at < first + length))
  }

  /** The variables of the successors, along each round, and the stops that it skips in between. */
  private inOrder(values: Values): number[] {
    return this.state.form.tours.flatMap((tour) => {
      const seen = new Set<Successor>()
      for (const first of tour)
        for (
          let own = first;
          !seen.has(own);
          own = tour[own.stops[own.variable < 0 ? 0 : values[own.variable]]]
        )
          seen.add(own)
      return Array.from(seen, ({ variable }) => variable)
    })
  }

  private keepValues(values: Values, variables: readonly number[]): void {
    const { declared } = this.state.store
    for (const variable of variables) {
      const value = values[variable]
      if (value > 0) this.removals.push({ variable, low: 0, high: value - 1 })
      if (value < declared[variable] - 1)
        this.removals.push({ variable, low: value + 1, high: declared[variable] - 1 })
    }
  }

  /** The tasks with these starts stay on their resources, and after those of each other that they were after. */
  private keepOrders(values: Values, starts: readonly Named[]): void {
    const { form, store } = this.state
    const kept = new Set([-1, ...starts.map(({ variable }) => variable)])
    const stays = ({ start, demand }: { start: Named; demand: Named }) =>
      kept.has(start.variable) && amountIn(values, demand) > 0
    for (const { tasks, before } of form.schedules) {
      const own = tasks.filter(stays)
      this.keepValues(
        values,
        own.map(({ demand }) => demand.variable),
      )
      for (const {
        start: { variable },
      } of before ? [] : own)
        if (values[variable] < store.declared[variable] - 1)
          this.removals.push({ variable, low: values[variable] + 1, high: store.declared[variable] - 1 })
      this.pace.work += before ? 10 * tasks.length ** 2 : 0
    }
    forEachOrder(form.schedules, ({ variable, offset, on }, first, second) => {
      if (values[variable] === on - offset && stays(first) && stays(second))
        this.keepValues(values, [variable])
    })
  }

  /** What confines a search to the next neighbourhood of a solution. */
  around(values: Values): Removal[] {
    const kind = this.kinds[++this.turn % this.kinds.length]
    this.removals = []
    kind.keep(values, kind.share)
    this.pace.work += 20 * this.removals.length
    return this.removals
  }

  /** Says how the search of the last one ended. */
  adapt(wasExhausted: boolean): void {
    const kind = this.kinds[this.turn % this.kinds.length]
    kind.share = Math.min(0.9, wasExhausted ? kind.share * GROWTH : kind.share / GROWTH)
  }
}
