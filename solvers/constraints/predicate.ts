import { OPEN } from '../../src/model/tuples.js'
import type { DomainStore, Propagator } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import { type Conditions, firstAllowed, nextAllowed } from '../kernel/conditions.js'

/** Anything that forbids some tuples of its scope, and can only be asked about whole ones. */
export interface Predicate {
  readonly scope: readonly number[]
  forbids(assignment: Int32Array): boolean
}

/** With over two open variables, supports are looked for once they have at most this many tuples left. */
const MOST_TUPLES = 1024

/** Makes propagators that remove the values which no allowed tuple supports, by trying tuples. */
export class SupportSearch implements Conditions {
  /** The tuple being tried. */
  readonly assignment: Int32Array
  private readonly open: number[] = []

  /** @param full Without it, a predicate waits for its last open variable: forward checking. */
  constructor(
    private readonly store: DomainStore,
    private readonly sizes: readonly number[],
    private readonly pace: Pace,
    readonly full: boolean,
  ) {
    this.assignment = new Int32Array(sizes.length)
  }

  allows(variable: number, value: number): boolean {
    return this.store.allows(variable, value)
  }

  propagatorOf(predicate: Predicate): Propagator {
    return {
      scope: predicate.scope,
      wakes: this.full ? 'last' : 'fixed',
      propagate: () => this.revise(predicate),
    }
  }

  private revise(predicate: Predicate): boolean {
    const { store, assignment, open } = this
    const { scope } = predicate
    let [count, tuples] = [0, 1]
    for (let i = 0; i < scope.length; i++) {
      const size = store.size(scope[i])
      if (size === 1) assignment[scope[i]] = store.low(scope[i])
      else if (count > 0 && !this.full) return true
      else {
        open[count++] = scope[i]
        tuples *= size
      }
    }
    this.pace.work += 2 * scope.length
    if (count === 0) return !predicate.forbids(assignment)
    if (count > 2 && tuples > MOST_TUPLES) return true
    for (let i = 0; i < count; i++) {
      const x = open[i]
      const others = count === 1 ? undefined : open.slice(0, count).filter((y) => y !== x)
      for (let value = store.next(x, -1); value >= 0; value = store.next(x, value)) {
        assignment[x] = value
        this.pace.work += 4 + scope.length
        const isSupported = others ? this.hasSupport(predicate, others) : !predicate.forbids(assignment)
        if (!isSupported && !store.remove(x, value)) return false
      }
    }
    return true
  }

  private hasSupport(predicate: Predicate, others: readonly number[]): boolean {
    const { assignment, sizes } = this
    for (const y of others) assignment[y] = OPEN
    for (let more = firstAllowed(others, sizes, this); more; more = nextAllowed(others, sizes, this)) {
      this.pace.work += 2 + predicate.scope.length
      if (!predicate.forbids(assignment)) return true
    }
    return false
  }
}
