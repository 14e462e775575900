import type { PastDomains, Propagator } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'
import { keepWithin, type Schedule } from './decomposition.js'
import { Reasons } from './reasons.js'
import { orderOf, whenFirst } from './task-orders.js'
import { variablesIn, Windows } from './windows.js'

const MOST_RESTS = 3

/**
 * What sets of tasks on one machine imply, and pairs do not (Vilím, 2004): those in a window must fit in it, a task that
 * would not fit beside them goes after them all, and a task waits for all the work that goes before it.
 */
export class EdgeFinding implements Propagator {
  readonly scope: readonly number[]
  private readonly reasons: Reasons
  private readonly directions: readonly Windows[]
  /** By place in the order of earliest starts, the work from there on that must be done by the deadline in hand. */
  private readonly loads: Float64Array
  /** The calls in a row that have found nothing, and those that it will let pass for that. Others keep the tasks apart. */
  private barren = 0
  private rests = 0

  constructor(
    private readonly store: Store,
    private readonly machine: Schedule,
    private readonly pace: Pace,
  ) {
    const { tasks, firstOrder } = machine
    this.scope = variablesIn(tasks)
    this.reasons = new Reasons(store)
    this.directions = (firstOrder === undefined ? [false] : [false, true]).map(
      (isBackward) => new Windows(store, tasks, this.reasons, isBackward),
    )
    this.loads = new Float64Array(tasks.length + 1)
  }

  /** The value of their Boolean that would put `b` before `a`, in this direction of time. */
  private against(windows: Windows, a: number, b: number): number {
    return windows === this.directions[0] ? whenFirst(b, a) : whenFirst(a, b)
  }

  private precedes(windows: Windows, a: number, b: number): boolean {
    return !this.store.allows(orderOf(this.machine, a, b), this.against(windows, a, b))
  }

  /** Begins a reason with the present tasks from a place on that end by a deadline. They would overrun any before `end`. */
  private blameWindow(windows: Windows, first: number, deadline: number, end: number): void {
    const { sorted, count, froms, tos, demands } = windows
    this.reasons.begin()
    for (let at = first; at < count; at++)
      if (demands[sorted[at]] > 0 && tos[sorted[at]] <= deadline)
        windows.blame(sorted[at], froms[sorted[first]], end - 1)
  }

  /** A task does not fit beside those from a place on. */
  private putLast(windows: Windows, task: number, first: number, deadline: number): boolean {
    const { store, reasons, machine } = this
    const { sorted, count, froms, tos, lengths, demands } = windows
    const from = froms[sorted[first]]
    const end = from + this.loads[first] + lengths[task]
    if (demands[task] === 0) {
      if (tos[task] >= end) return true
      this.blameWindow(windows, first, deadline, end)
      windows.blame(task, from, end - 1)
      reasons.close()
      return keepWithin(store, machine.tasks[task].demand, 0, 0)
    }
    let isNoted = false
    for (let at = first; at < count && machine.firstOrder !== undefined; at++) {
      const other = sorted[at]
      if (demands[other] === 0 || tos[other] > deadline || this.precedes(windows, other, task)) continue
      if (!isNoted) {
        this.blameWindow(windows, first, deadline, end)
        windows.blame(task, from, Infinity)
        reasons.close()
      }
      isNoted = true
      if (!store.remove(orderOf(machine, other, task), this.against(windows, other, task))) return false
    }
    return true
  }

  private meets(windows: Windows, deadline: number): boolean {
    const { loads } = this
    const { sorted, count, froms, tos, lengths, demands } = windows
    loads[count] = 0
    for (let at = count - 1; at >= 0; at--) {
      const task = sorted[at]
      loads[at] = loads[at + 1] + (tos[task] <= deadline ? demands[task] * lengths[task] : 0)
      if (loads[at] === loads[at + 1] || froms[task] + loads[at] <= deadline) continue
      this.blameWindow(windows, at, deadline, froms[task] + loads[at])
      this.reasons.close()
      return false
    }
    for (let at = 0, first = 0, end = -Infinity; at < count && loads[at] > 0; at++) {
      const task = sorted[at]
      const own = froms[task] + loads[at]
      if (loads[at] > loads[at + 1]) {
        if (own > end) [first, end] = [at, own]
      } else if (Math.max(own, end) + lengths[task] > deadline) {
        if (!this.putLast(windows, task, end + lengths[task] > deadline ? first : at, deadline)) return false
      }
    }
    return true
  }

  private waits(windows: Windows, task: number): boolean {
    const { sorted, count, froms, lengths, demands } = windows
    let first = -1
    let start = froms[task]
    for (let at = count - 1, load = 0; at >= 0; at--) {
      const other = sorted[at]
      if (froms[other] >= froms[task] || demands[other] === 0 || !this.precedes(windows, other, task))
        continue
      load += lengths[other]
      if (froms[other] + load > start) [first, start] = [at, froms[other] + load]
    }
    if (first < 0) return true
    const reasons = this.reasons.begin()
    for (let at = first; at < count; at++) {
      const other = sorted[at]
      if (other === task || demands[other] === 0 || !this.precedes(windows, other, task)) continue
      windows.blame(other, froms[sorted[first]], Infinity)
      const lost = this.against(windows, other, task)
      reasons.blame(orderOf(this.machine, other, task), lost, lost)
    }
    windows.blame(task, -Infinity, Infinity)
    reasons.close()
    return windows.delay(task, start)
  }

  propagate(): boolean {
    if (this.store.level > 0 && this.rests-- > 0) return true
    const isAlive = this.filter()
    this.barren = isAlive && this.store.changed.size === 0 ? this.barren + 1 : 0
    this.rests = Math.min(MOST_RESTS, this.barren >> 2)
    return isAlive
  }

  private filter(): boolean {
    const { store, machine } = this
    for (const windows of this.directions) {
      const { sorted, count, tos, demands } = windows.read()
      this.pace.work += 15 * machine.tasks.length + 2 * count ** 2
      for (let at = 0; at < count; at++) {
        const task = sorted[at]
        if (demands[task] === 0) continue
        if (!this.meets(windows, tos[task])) return false
        if (machine.firstOrder !== undefined && !this.waits(windows, task)) return false
      }
      if (store.changed.size > 0) return true
    }
    return true
  }

  explain(past: PastDomains): void {
    this.reasons.explain(past)
  }
}
