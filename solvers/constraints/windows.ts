import type { Task } from '../../src/expressions/formula.js'
import type { Store } from '../kernel/store.js'
import { highOf, keepWithin, lowOf } from './decomposition.js'
import type { Named } from './named.js'
import type { Reasons } from './reasons.js'

export const variablesIn = (tasks: readonly Task<Named>[], ...others: Named[]): number[] => [
  ...new Set(
    [...tasks.flatMap(({ start, duration, demand }) => [start, duration, demand]), ...others].flatMap(
      ({ variable }) => (variable < 0 ? [] : variable),
    ),
  ),
]

/**
 * The tasks of a resource as they were last read, each at its shortest and lightest. With time running backward, one
 * rule serves both ends of a window.
 */
export class Windows {
  /** The earliest start and the latest end of each. */
  readonly froms: Float64Array
  readonly tos: Float64Array
  readonly lengths: Float64Array
  readonly demands: Float64Array
  /** Those that take some time and may be present, by their earliest starts, up to `count`. */
  readonly sorted: Int32Array
  count = 0
  /** All of them. They are nearly in order from the last time. */
  private readonly ranked: Int32Array

  constructor(
    private readonly store: Store,
    readonly tasks: readonly Task<Named>[],
    private readonly reasons: Reasons,
    private readonly isBackward: boolean,
  ) {
    ;[this.froms, this.tos, this.lengths, this.demands] = [0, 1, 2, 3].map(
      () => new Float64Array(tasks.length),
    )
    this.ranked = Int32Array.from(tasks.keys())
    this.sorted = this.ranked.slice()
  }

  read(): this {
    const { store, tasks, froms, tos, lengths, demands, ranked, sorted } = this
    for (let i = 0; i < tasks.length; i++) {
      const { start, duration, demand } = tasks[i]
      lengths[i] = highOf(store, demand) > 0 ? lowOf(store, duration) : 0
      if (lengths[i] <= 0) continue
      const from = lowOf(store, start)
      const to = highOf(store, start) + lengths[i]
      froms[i] = this.isBackward ? -to : from
      tos[i] = this.isBackward ? -from : to
      demands[i] = lowOf(store, demand)
    }
    for (let next = 1; next < ranked.length; next++) {
      const i = ranked[next]
      let at = next
      for (; at > 0 && froms[ranked[at - 1]] > froms[i]; at--) ranked[at] = ranked[at - 1]
      ranked[at] = i
    }
    this.count = 0
    for (let at = 0; at < ranked.length; at++) if (lengths[ranked[at]] > 0) sorted[this.count++] = ranked[at]
    return this
  }

  /** Notes that a task is as long and as heavy as it was read, and lies within these times. */
  blame(i: number, from: number, to: number): void {
    const { start, duration, demand } = this.tasks[i]
    const length = this.lengths[i]
    if (this.isBackward) this.reasons.within(start, -to, -from - length)
    else this.reasons.within(start, from, to - length)
    this.reasons.within(duration, length, Infinity).within(demand, this.demands[i], Infinity)
  }

  delay(i: number, from: number): boolean {
    const { start } = this.tasks[i]
    return this.isBackward
      ? keepWithin(this.store, start, -Infinity, -from - this.lengths[i])
      : keepWithin(this.store, start, from, Infinity)
  }
}
