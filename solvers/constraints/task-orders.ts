import type { Task } from '../../src/expressions/formula.js'
import { ANY, type PastDomains, type Propagator, type Removal } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'
import { blameOutside, highOf, keepWithin, lowOf, type Schedule } from './decomposition.js'
import type { Named } from './named.js'
import type { ArcSource, ExplainedArc } from './differences.js'

/** Of two tasks, what a hint says was inferred: about the start of the second, the first and its length, or the pair. */
const [DELAYED, HASTENED, SHORTENED, REVERSED, ABSENT, KINDS] = [0, 1, 2, 3, 4, 5]

/** The Boolean for two tasks of a machine. It is 1 if the one that is listed first goes first. */
export function orderOf({ firstOrder }: Schedule, a: number, b: number): number {
  const later = a > b ? a : b
  return firstOrder! + ((later * (later - 1)) >> 1) + (a + b - later)
}

/** Its value when `a` goes first. */
export const whenFirst = (a: number, b: number): number => (a < b ? 1 : 0)

/** Keeps the tasks of a machine in the orders that Booleans choose. That of an absent task is left alone. */
export class TaskOrders implements Propagator, ArcSource {
  readonly scope: number[] = []
  readonly wakes = 'change'
  readonly nodes: readonly number[]
  private readonly tasks: readonly Task<Named>[]
  /** By position in the scope, two tasks; or one, and which of its parts has changed as a negative number. */
  private readonly owners: number[] = []
  /** The first of the cells with each task's earliest and latest start as last seen. */
  private readonly seen: number

  constructor(
    private readonly store: Store,
    private readonly machine: Schedule,
    private readonly pace: Pace,
  ) {
    const tasks = (this.tasks = machine.tasks)
    const watch = (x: number, a: number, b: number) => x >= 0 && this.scope.push(x) && this.owners.push(a, b)
    tasks.forEach(({ start, duration, demand }, a) => {
      ;[start, duration, demand].forEach(({ variable }, part) => watch(variable, a, -1 - part))
      for (let b = 0; b < a; b++) watch(orderOf(machine, a, b), a, b)
    })
    this.nodes = tasks.flatMap(({ start }) => (start.variable < 0 ? [] : start.variable))
    this.seen = store.trail.allocate(2 * tasks.length)
    store.trail.cells.fill(NaN, this.seen, this.seen + 2 * tasks.length)
  }

  private isPresent(a: number): boolean {
    return lowOf(this.store, this.tasks[a].demand) > 0
  }

  private hint(kind: number, a: number, b: number): void {
    this.store.hint = KINDS * (a * this.tasks.length + b) + kind
  }

  private fits(a: number, b: number): boolean {
    const { store, tasks } = this
    return lowOf(store, tasks[a].start) + lowOf(store, tasks[a].duration) <= highOf(store, tasks[b].start)
  }

  /** For two tasks that are present: what follows from `a` going first, or from its being too late to. */
  private follow(a: number, b: number): boolean {
    const { store } = this
    const order = orderOf(this.machine, a, b)
    if (store.sizes[order] > 1) {
      if (this.fits(a, b)) return true
      this.hint(REVERSED, a, b)
      return store.remove(order, whenFirst(a, b))
    }
    if (store.low(order) !== whenFirst(a, b)) return true
    const { start, duration } = this.tasks[a]
    const next = this.tasks[b].start
    const earliest = lowOf(store, start)
    const length = lowOf(store, duration)
    const latest = highOf(store, next)
    this.hint(DELAYED, a, b)
    if (earliest + length > lowOf(store, next) && !keepWithin(store, next, earliest + length, Infinity))
      return false
    store.hint++
    if (latest - length < highOf(store, start) && !keepWithin(store, start, -Infinity, latest - length))
      return false
    store.hint++
    return duration.variable < 0 || keepWithin(store, duration, -Infinity, latest - earliest)
  }

  /** For a task that is present, and one that may not be. */
  private excludes(a: number, b: number): boolean {
    if (this.fits(a, b) || this.fits(b, a)) return true
    this.hint(ABSENT, a, b)
    return keepWithin(this.store, this.tasks[b].demand, 0, 0)
  }

  private revise(a: number, endsLater: boolean, startsSooner: boolean): boolean {
    const { store, tasks } = this
    const isPresent = this.isPresent(a)
    this.pace.work += 4 * tasks.length
    for (let b = 0; b < tasks.length; b++) {
      if (b === a || highOf(store, tasks[b].demand) === 0) continue
      if (!this.isPresent(b)) {
        if (isPresent && !this.excludes(a, b)) return false
      } else if (!isPresent) {
        if (!this.excludes(b, a)) return false
        if (highOf(store, tasks[a].demand) === 0) return true
      } else if ((endsLater && !this.follow(a, b)) || (startsSooner && !this.follow(b, a))) return false
    }
    return true
  }

  propagate(position: number): boolean {
    const { store, tasks, owners } = this
    if (position === ANY)
      return tasks.every(({ demand }, a) => highOf(store, demand) === 0 || this.revise(a, true, true))
    const a = owners[2 * position]
    const b = owners[2 * position + 1]
    if (highOf(store, tasks[a].demand) === 0) return true
    if (b >= 0) return !this.isPresent(a) || !this.isPresent(b) || (this.follow(a, b) && this.follow(b, a))
    if (b < -1) return this.revise(a, true, true)
    const { trail } = store
    const endsLater = trail.renew(this.seen + 2 * a, lowOf(store, tasks[a].start))
    return this.revise(a, endsLater, trail.renew(this.seen + 2 * a + 1, highOf(store, tasks[a].start)))
  }

  private blameOrder(past: PastDomains, a: number, b: number): void {
    past.blame(orderOf(this.machine, a, b), whenFirst(b, a), whenFirst(b, a))
    for (const { demand } of [this.tasks[a], this.tasks[b]]) blameOutside(past, demand, 1, Infinity)
  }

  /** Returns the least that it was. */
  private blameLength(past: PastDomains, a: number): number {
    const { duration } = this.tasks[a]
    const length = lowOf(past, duration)
    blameOutside(past, duration, length, Infinity)
    return length
  }

  private blameLateness(past: PastDomains, a: number, b: number): void {
    const { start } = this.tasks[a]
    const next = this.tasks[b].start
    const length = this.blameLength(past, a)
    const latest = highOf(past, next)
    const middle = latest + Math.floor((lowOf(past, start) + length - latest - 1) / 2)
    blameOutside(past, start, middle + 1 - length, Infinity)
    blameOutside(past, next, -Infinity, middle)
  }

  explain(past: PastDomains, removal?: Removal): void {
    const { tasks } = this
    const kind = past.hint % KINDS
    const pair = (past.hint - kind) / KINDS
    const b = pair % tasks.length
    const a = (pair - b) / tasks.length
    const { start, duration, demand } = tasks[a]
    const next = tasks[b].start
    if (kind >= REVERSED) {
      this.blameLateness(past, a, b)
      blameOutside(past, demand, 1, Infinity)
      return kind === ABSENT
        ? this.blameLateness(past, b, a)
        : blameOutside(past, tasks[b].demand, 1, Infinity)
    }
    this.blameOrder(past, a, b)
    if (kind === DELAYED)
      return blameOutside(
        past,
        start,
        next.offset + (removal?.high ?? 0) + 1 - this.blameLength(past, a),
        Infinity,
      )
    const earliest = kind === HASTENED ? start.offset + (removal?.low ?? 0) : lowOf(past, start)
    if (kind === SHORTENED) blameOutside(past, start, earliest, Infinity)
    const length = kind === SHORTENED ? duration.offset + removal!.low : this.blameLength(past, a)
    blameOutside(past, next, -Infinity, earliest + length - 1)
  }

  arcsInForce(): ExplainedArc[] {
    const { store, tasks } = this
    const present = [...tasks.keys()].filter((a) => this.isPresent(a) && tasks[a].start.variable >= 0)
    const arcs: ExplainedArc[] = []
    for (const a of present) {
      for (const b of present) {
        if (a === b || store.allows(orderOf(this.machine, a, b), whenFirst(b, a))) continue
        const [from, to] = [tasks[a].start, tasks[b].start]
        arcs.push({
          from: from.variable,
          to: to.variable,
          weight: from.offset + lowOf(store, tasks[a].duration) - to.offset,
          explain: (past) => (this.blameOrder(past, a, b), void this.blameLength(past, a)),
        })
      }
    }
    return arcs
  }
}
