import type { Task } from '../../../src/expressions/formula.js'
import type { Pace } from '../../../src/run/pace.js'
import {
  highOf,
  lowOf,
  type Schedule,
  type Structure,
  type Successor,
  type Switch,
} from '../../constraints/decomposition.js'
import type { Named } from '../../constraints/named.js'
import type { Store } from '../../kernel/store.js'

/** By variable of a linear form, the position of its value. */
export type Values = ArrayLike<number>

export const amountIn = (values: Values, { variable, offset }: Named): number =>
  variable < 0 ? offset : values[variable] + offset

/** Reports each pair of tasks that has a Boolean for whether the first ends before the second starts. */
export function forEachOrder(
  schedules: readonly Schedule[],
  report: (order: Switch, first: Task<Named>, second: Task<Named>) => void,
): void {
  for (const { tasks, before } of schedules)
    for (let a = 0; before && a < tasks.length; a++)
      for (let b = 0; b < tasks.length; b++) {
        const order = a === b ? undefined : before(a, b)
        if (order && order.variable >= 0) report(order, tasks[a], tasks[b])
      }
}

/** What a search needs to know of a linear form's tours and tasks, and of the Booleans that order those. */
export class Sequencing {
  readonly isOrder: Uint8Array
  readonly isStart: Uint8Array
  /** For a start, whether it is on a resource that has no such Booleans. */
  readonly isUnordered: Uint8Array
  readonly starts: readonly Named[]
  /** By Boolean of a machine, those of its two tasks' demands that may be 0. */
  private readonly demands: (readonly Named[] | undefined)[]

  constructor(
    private readonly structure: Structure,
    private readonly store: Store,
    private readonly pace: Pace,
  ) {
    const { schedules } = structure
    const { length } = store.declared
    ;[this.isOrder, this.isStart] = [new Uint8Array(length), new Uint8Array(length)]
    this.isUnordered = new Uint8Array(length)
    for (const { tasks, before } of schedules)
      for (const { start } of before ? [] : tasks) this.isUnordered[start.variable] = 1
    this.demands = new Array<undefined>(schedules.length > 0 ? length : 0).fill(undefined)
    for (const schedule of schedules)
      forEachOrder([schedule], ({ variable }, first, second) => {
        this.isOrder[variable] = 1
        const optional = [first.demand, second.demand].filter((own) => own.variable >= 0)
        if (schedule.firstOrder !== undefined && optional.length > 0) this.demands[variable] = optional
      })
    const starts = schedules.flatMap(({ tasks }) =>
      tasks.flatMap(({ start }) => (start.variable < 0 ? [] : start)),
    )
    this.starts = starts.filter(({ variable }) => !this.isStart[variable] && (this.isStart[variable] = 1))
  }

  /** Whether a variable orders a task that is absent, so that its value says nothing. */
  isIdle(x: number): boolean {
    const demands = x < this.demands.length ? this.demands[x] : undefined
    return demands !== undefined && demands.some((demand) => highOf(this.store, demand) === 0)
  }

  /** The open start that can be earliest, and among those the most urgent; -1 if there is none. */
  earliest(): number {
    const { store } = this
    let best: Named | undefined
    for (const start of this.starts) {
      if (store.sizes[start.variable] === 1) continue
      const lead = best
        ? lowOf(store, best) - lowOf(store, start) || highOf(store, best) - highOf(store, start)
        : 1
      if (lead > 0) best = start
    }
    this.pace.work += 4 * this.starts.length
    return best?.variable ?? -1
  }

  /** The first open successor on the way from the first stop of a tour. */
  endOfPath(): Successor | undefined {
    const { store } = this
    for (const tour of this.structure.tours) {
      this.pace.work += 4 * tour.length
      for (let [own, left] = [tour[0], tour.length]; left > 0; left--) {
        if (own.variable >= 0 && store.sizes[own.variable] > 1) return own
        own = tour[own.stops[own.variable < 0 ? 0 : store.low(own.variable)]]
      }
    }
    return undefined
  }

  /** Gives the idle Booleans of a solution the order of their tasks' starts, which they would best have if those were present. */
  complete(values: Float64Array): void {
    forEachOrder(this.structure.schedules, ({ variable, offset, on }, first, second) => {
      this.pace.work += 10
      if (this.demands[variable] && amountIn(values, first.start) < amountIn(values, second.start))
        values[variable] = on - offset
    })
  }
}
