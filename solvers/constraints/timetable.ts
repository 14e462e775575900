import type { PastDomains, Propagator } from '../../src/propagator.js'
import type { Task } from '../../src/expressions/formula.js'
import { leastPassing } from '../../src/numbers/bisection.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'
import { highOf, keepWithin, lowOf } from './decomposition.js'
import type { Named } from './named.js'
import { Reasons } from './reasons.js'
import { variablesIn, Windows } from './windows.js'

/**
 * Explained time-tabling (Schutt and others, 2011). A task surely runs from its latest start to its earliest end. Those
 * parts must fit within the capacity, and other tasks must keep clear of where they would not fit on top.
 */
export class Timetable implements Propagator {
  readonly scope: readonly number[]
  private readonly reasons: Reasons
  private readonly directions: readonly Windows[]
  /** The profile: from each of its times to the next, the sure demand. */
  private readonly times: Float64Array
  private readonly heights: Float64Array
  private steps = 0

  constructor(
    private readonly store: Store,
    tasks: readonly Task<Named>[],
    private readonly capacity: Named,
    private readonly pace: Pace,
  ) {
    this.scope = variablesIn(tasks, capacity)
    this.reasons = new Reasons(store)
    this.directions = [false, true].map((isBackward) => new Windows(store, tasks, this.reasons, isBackward))
    this.times = new Float64Array(2 * tasks.length)
    this.heights = new Float64Array(2 * tasks.length)
  }

  /** The first step that begins after a time. */
  private stepAfter(time: number): number {
    return leastPassing(0, this.steps - 1, (step) => this.times[step] > time)
  }

  private buildProfile({ sorted, count, froms, tos, lengths, demands }: Windows): void {
    const { times, heights } = this
    const isSure = (i: number) => demands[i] > 0 && tos[i] - lengths[i] < froms[i] + lengths[i]
    let ends = 0
    for (let at = 0; at < count; at++) {
      const i = sorted[at]
      if (!isSure(i)) continue
      times[ends++] = tos[i] - lengths[i]
      times[ends++] = froms[i] + lengths[i]
    }
    times.subarray(0, ends).sort()
    this.steps = 0
    for (let at = 0; at < ends; at++)
      if (at === 0 || times[at] > times[at - 1]) times[this.steps++] = times[at]
    heights.fill(0, 0, this.steps)
    for (let at = 0; at < count && ends > 0; at++) {
      const i = sorted[at]
      if (!isSure(i)) continue
      heights[this.stepAfter(tos[i] - lengths[i]) - 1] += demands[i]
      heights[this.stepAfter(froms[i] + lengths[i]) - 1] -= demands[i]
    }
    for (let step = 1; step < this.steps; step++) heights[step] += heights[step - 1]
    this.pace.work += 15 * count + 20 * ends
  }

  /** Begins a reason with other tasks that surely run at all these times, until they demand over `room`. Returns their demand. */
  private blameLoad(windows: Windows, first: number, last: number, room: number, own = -1): number {
    const { sorted, count, froms, tos, lengths, demands } = windows
    const running = [...sorted.subarray(0, count)]
      .filter((i) => i !== own && tos[i] - lengths[i] <= first && last < froms[i] + lengths[i])
      .sort((i, j) => demands[j] - demands[i])
    this.reasons.begin()
    let load = 0
    for (let at = 0; load <= room && at < running.length; at++) {
      const i = running[at]
      windows.blame(i, last + 1 - lengths[i], first + lengths[i])
      load += demands[i]
    }
    this.pace.work += 100 + 5 * count
    return load
  }

  private carries(windows: Windows, step: number): boolean {
    const { store, capacity, times } = this
    const middle = Math.floor((times[step] + times[step + 1] - 1) / 2)
    const load = this.blameLoad(windows, middle, middle, highOf(store, capacity))
    this.reasons.close()
    return keepWithin(store, capacity, load, Infinity)
  }

  /** Moves a task past the steps that it does not fit on, and lowers its demand where it surely runs. */
  private sweep(windows: Windows, i: number, most: number): boolean {
    const { store, reasons, capacity, times, heights } = this
    const { froms, tos, lengths, demands } = windows
    const { demand } = windows.tasks[i]
    const length = lengths[i]
    const latest = tos[i] - length
    let from = froms[i]
    for (
      let step = Math.max(0, this.stepAfter(from) - 1);
      step + 1 < this.steps && times[step] < from + length;
      step++
    ) {
      const last = times[step + 1] - 1
      const isOwn = latest <= times[step] && last < froms[i] + length
      const room = most - heights[step] + (isOwn ? demands[i] : 0)
      if (last < from || room >= highOf(store, demand)) continue
      const first = Math.min(last, from + length - 1)
      if (room < demands[i]) {
        const load = this.blameLoad(windows, first, last, most - demands[i], i)
        windows.blame(i, first + 1 - length, Infinity)
        reasons.within(capacity, -Infinity, load + demands[i] - 1).close()
        if (!windows.delay(i, (from = last + 1))) return false
      } else if (latest <= first) {
        this.blameLoad(windows, first, first, Infinity, i)
        windows.blame(i, first + 1 - length, first + length)
        reasons.within(capacity, -Infinity, most).close()
        if (!keepWithin(store, demand, -Infinity, room)) return false
      }
    }
    return true
  }

  propagate(): boolean {
    const { store, capacity, heights } = this
    for (const windows of this.directions) {
      const { sorted, count, tasks } = windows.read()
      this.buildProfile(windows)
      if (this.steps === 0) return true
      let peak = 0
      for (let step = 1; step < this.steps; step++) if (heights[step] > heights[peak]) peak = step
      if (heights[peak] > lowOf(store, capacity) && !this.carries(windows, peak)) return false
      const most = highOf(store, capacity)
      for (let at = 0; at < count; at++) {
        const i = sorted[at]
        const { start, demand } = tasks[i]
        const heaviest = highOf(store, demand)
        const isOpen = heaviest > windows.demands[i] || lowOf(store, start) < highOf(store, start)
        if (isOpen && heights[peak] + heaviest > most && !this.sweep(windows, i, most)) return false
      }
      if (store.changed.size > 0) return true
    }
    return true
  }

  explain(past: PastDomains): void {
    this.reasons.explain(past)
  }
}
