import type { PastDomains, Propagator } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'
import { Reasons } from './reasons.js'
import type { Roads } from './roads.js'

/** Each stop of a circuit needs a way in. One that cannot be reached from the round, or cannot get back, is skipped. */
export class Connectivity implements Propagator {
  readonly scope: readonly number[]
  private readonly reasons: Reasons
  /** For each stop, two that lately led to it. */
  private readonly entries: Int32Array
  /** The stops, those that have been reached first. */
  private readonly stops: Int32Array

  constructor(
    private readonly store: Store,
    private readonly roads: Roads,
    private readonly pace: Pace,
  ) {
    const { tour, count } = roads
    this.scope = tour.flatMap(({ variable }) => (variable < 0 ? [] : variable))
    this.reasons = new Reasons(store)
    this.entries = new Int32Array(2 * count)
    this.stops = Int32Array.from(tour.keys())
  }

  private isEntered(to: number): boolean {
    const { store, roads, entries, reasons } = this
    const { count, tour } = roads
    const one = entries[2 * to]
    const other = entries[2 * to + 1]
    if (roads.isOpen(store, one, to)) {
      const { variable } = tour[one]
      if (variable < 0 || store.sizes[variable] === 1 || (one !== other && roads.isOpen(store, other, to)))
        return true
    }
    let found = 0
    for (let step = 0; step < count && found < 2; step++)
      if (roads.isOpen(store, (one + step) % count, to)) entries[2 * to + found++] = (one + step) % count
    this.pace.work += 2 * count
    if (found === 2) return true
    reasons.begin()
    for (let from = 0; from < count; from++)
      if (!roads.isOpen(store, from, to)) roads.blame(reasons, from, to)
    reasons.close()
    return found === 1 && roads.take(store, entries[2 * to], to)
  }

  private reachesAll(root: number, isBackward: boolean): boolean {
    const { store, roads, stops, reasons } = this
    const { count } = roads
    stops[stops.indexOf(root)] = stops[0]
    stops[0] = root
    let reached = 1
    for (let next = 0; next < reached && reached < count; next++) {
      const own = stops[next]
      this.pace.work += 2 * (count - reached)
      for (let at = reached; at < count; at++) {
        const other = stops[at]
        if (!(isBackward ? roads.isOpen(store, other, own) : roads.isOpen(store, own, other))) continue
        stops[at] = stops[reached]
        stops[reached++] = other
      }
    }
    if (reached === count) return true
    const cutOff = stops.subarray(reached)
    if (
      cutOff.every((stop) => roads.isOpen(store, stop, stop) && store.sizes[roads.tour[stop].variable] === 1)
    )
      return true
    roads.blame(reasons.begin(), root, root)
    for (const own of stops.subarray(0, reached))
      for (const other of cutOff) roads.blame(reasons, isBackward ? other : own, isBackward ? own : other)
    reasons.close()
    return cutOff.every((stop) => roads.take(store, stop, stop))
  }

  propagate(): boolean {
    const { store, roads } = this
    this.pace.work += 10 * roads.count
    for (let stop = 0; stop < roads.count; stop++) if (!this.isEntered(stop)) return false
    const root = roads.tour.findIndex((_, stop) => !roads.isOpen(store, stop, stop))
    return store.changed.size > 0 || root < 0 || (this.reachesAll(root, false) && this.reachesAll(root, true))
  }

  explain(past: PastDomains): void {
    this.reasons.explain(past)
  }
}
