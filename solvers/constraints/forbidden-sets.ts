import type { Task } from '../../src/expressions/formula.js'
import type { PastDomains, Propagator } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'
import { highOf, keepWithin, lowOf, type Switch } from './decomposition.js'
import type { Named } from './named.js'
import { Reasons } from './reasons.js'
import { variablesIn, Windows } from './windows.js'

/**
 * Tasks of which none ends before another starts all run at some time, and must fit together. Its reasons speak of
 * orders alone, so what is learnt from them holds at any time of day.
 */
export class ForbiddenSets implements Propagator {
  readonly scope: readonly number[]
  private readonly reasons: Reasons
  private readonly windows: Windows

  /** @param before For two tasks, whether the first ends before the second starts. */
  constructor(
    private readonly store: Store,
    tasks: readonly Task<Named>[],
    private readonly capacity: Named,
    private readonly before: readonly (readonly Switch[])[],
    private readonly pace: Pace,
  ) {
    this.scope = variablesIn(tasks, capacity, ...before.flat())
    this.reasons = new Reasons(store)
    this.windows = new Windows(store, tasks, this.reasons, false)
  }

  private mayPrecede(a: number, b: number): boolean {
    const { variable, offset, on } = this.before[a][b]
    return variable < 0 ? offset === on : this.store.allows(variable, on - offset)
  }

  /** The orders between a task and some others that are not ruled out, up to two. */
  private waysOut(a: number, set: readonly number[]): Switch[] {
    const ways: Switch[] = []
    for (let at = 0; at < set.length && ways.length < 2; at++) {
      if (this.mayPrecede(a, set[at])) ways.push(this.before[a][set[at]])
      if (this.mayPrecede(set[at], a)) ways.push(this.before[set[at]][a])
    }
    this.pace.work += 10 + 5 * set.length
    return ways
  }

  /** Begins a reason with the first of these tasks, until they demand over `room`. Returns their demand. */
  private blame(set: readonly number[], room: number): number {
    const { tasks, demands } = this.windows
    const reasons = this.reasons.begin()
    let load = 0
    for (let at = 0; load <= room && at < set.length; at++) {
      const a = set[at]
      reasons.within(tasks[a].duration, 1, Infinity).within(tasks[a].demand, demands[a], Infinity)
      for (const b of set.slice(0, at))
        for (const own of [this.before[a][b], this.before[b][a]])
          reasons.blame(own.variable, own.on - own.offset, own.on - own.offset)
      load += demands[a]
    }
    return load
  }

  /** @param running Tasks that would all run at once if each started at its earliest, the heaviest first. */
  private separates(latest: number, running: readonly number[]): boolean {
    const { store, capacity, reasons } = this
    const { demands } = this.windows
    const set = [latest]
    let load = demands[latest]
    for (const a of running) if (this.waysOut(a, set).length === 0) load += demands[set[set.push(a) - 1]]
    const most = highOf(store, capacity)
    if (load > lowOf(store, capacity)) {
      const needed = this.blame(
        set.toSorted((a, b) => demands[b] - demands[a]),
        most,
      )
      reasons.close()
      if (!keepWithin(store, capacity, needed, Infinity)) return false
    }
    for (const a of running) {
      if (load + demands[a] <= most) break
      const ways = set.includes(a) ? [] : this.waysOut(a, set)
      const [way] = ways
      if (ways.length !== 1 || way.variable < 0 || store.sizes[way.variable] === 1) continue
      reasons.within(capacity, -Infinity, this.blame([a, ...set], most) - 1).close()
      if (!keepWithin(store, way, way.on, way.on)) return false
    }
    return true
  }

  propagate(): boolean {
    const { sorted, count, froms, lengths, demands } = this.windows.read()
    const running: number[] = []
    this.pace.work += 30 * count
    for (let at = 0; at < count; at++) {
      const task = sorted[at]
      if (demands[task] === 0) continue
      let [kept, load] = [0, demands[task]]
      for (const a of running) if (froms[a] + lengths[a] > froms[task]) load += demands[(running[kept++] = a)]
      running.length = kept
      if (load > lowOf(this.store, this.capacity) && !this.separates(task, running)) return false
      let place = running.push(task) - 1
      for (; place > 0 && demands[running[place - 1]] < demands[task]; place--)
        running[place] = running[place - 1]
      running[place] = task
    }
    return true
  }

  explain(past: PastDomains): void {
    this.reasons.explain(past)
  }
}
