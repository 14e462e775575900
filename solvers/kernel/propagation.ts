import { ANY, type Propagator } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from './store.js'

/** What the queue knows of a propagator, in one shape whatever its class. */
interface Entry {
  readonly propagator: Propagator
  readonly isLast: boolean
  isWaiting: boolean
}

interface Watch {
  readonly entry: Entry
  readonly position: number
}

/** Runs a store's propagators until none has more to remove. */
export class PropagationQueue {
  /** The propagator that failed last. */
  failed?: Propagator
  /** By variable. */
  private readonly onChange: (Watch[] | undefined)[]
  private readonly onFixed: (Watch[] | undefined)[]
  /** Those that wait for the changes to die down, in their order of arrival. */
  private readonly waiting: Entry[] = []
  /** All that wake last. */
  private readonly patient: Entry[] = []

  constructor(
    private readonly store: Store,
    private readonly pace: Pace,
  ) {
    this.onChange = Array.from(store.sizes, () => undefined)
    this.onFixed = [...this.onChange]
  }

  /** Adds a propagator for the rest of this subtree, and starts it; false at a dead end. `run` must follow. */
  post(propagator: Propagator): boolean {
    const { scope, wakes } = propagator
    const watches = wakes === 'fixed' ? this.onFixed : this.onChange
    const entry = { propagator, isLast: (wakes ?? 'last') === 'last', isWaiting: false }
    if (entry.isLast) this.patient.push(entry)
    scope.forEach((x, position) => (watches[x] ??= []).push({ entry, position }))
    this.pace.work += 10 + 4 * scope.length
    this.store.onUndo(() => {
      for (const x of scope) watches[x]?.pop()
      if (entry.isLast) this.patient.pop()
    })
    const isAlive = this.call(propagator, ANY)
    this.store.reason = undefined
    return isAlive
  }

  get isAtRest(): boolean {
    return this.store.changed.size === 0 && this.waiting.length === 0
  }

  /**
   * False at a dead end, after which the store must be restored.
   * @param until The work at which it stops short of rest. The caller then runs it again, or clears it.
   */
  run(until = Infinity): boolean {
    const { store, waiting, pace } = this
    let isAlive = true
    do {
      if (store.changed.size > 0) isAlive = this.follow(store.changed.pop())
      else if (waiting.length > 0) {
        const entry = waiting.shift()!
        entry.isWaiting = false
        isAlive = this.call(entry.propagator, ANY)
      } else break
    } while (isAlive && pace.work < until)
    if (!isAlive) this.clear()
    store.reason = undefined
    return isAlive
  }

  /** Has those that wake last run again, though none of their variables may have changed. */
  wakeAll(): void {
    for (const entry of this.patient) this.defer(entry)
  }

  private defer(entry: Entry): void {
    if (!entry.isWaiting) this.waiting.push(entry)
    entry.isWaiting = true
  }

  clear(): void {
    while (this.waiting.length > 0) this.waiting.pop()!.isWaiting = false
  }

  private follow(x: number): boolean {
    const size = this.store.sizes[x]
    return size > 0 && (size > 1 || this.wake(this.onFixed[x])) && this.wake(this.onChange[x])
  }

  private wake(watches: readonly Watch[] | undefined): boolean {
    if (!watches) return true
    this.pace.work += 3 * watches.length
    for (let i = 0; i < watches.length; i++) {
      const { entry, position } = watches[i]
      if (entry.isLast) this.defer(entry)
      else if (!this.call(entry.propagator, position)) return false
    }
    return true
  }

  private call(propagator: Propagator, position: number): boolean {
    this.store.reason = propagator
    if (propagator.propagate(position)) return true
    this.failed = propagator
    return false
  }
}
