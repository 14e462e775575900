import type { PastDomains, Propagator, Removal } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'

/** A list of allowed tuples of any arity, by simple tabular reduction (Ullmann): it keeps those still possible. */
export class Table implements Propagator {
  /** The possible ones come first, and the cell counts them. */
  private readonly tuples: (readonly number[])[]
  private readonly cell: number

  constructor(
    private readonly store: Store,
    readonly scope: readonly number[],
    allowed: readonly (readonly number[])[],
    private readonly pace: Pace,
  ) {
    this.tuples = [...allowed]
    this.cell = store.trail.allocate(1)
    store.trail.cells[this.cell] = allowed.length
  }

  propagate(): boolean {
    const { store, scope, tuples } = this
    const supported = scope.map(() => new Set<number>())
    let count = store.trail.cells[this.cell]
    this.pace.work += (20 + 3 * count) * scope.length
    for (let t = count - 1; t >= 0; t--) {
      const tuple = tuples[t]
      let i = 0
      while (i < scope.length && store.allows(scope[i], tuple[i])) i++
      if (i < scope.length) {
        tuples[t] = tuples[--count]
        tuples[count] = tuple
      } else
        for (i = 0; i < scope.length; i++)
          if (supported[i].size < store.size(scope[i])) supported[i].add(tuple[i])
    }
    store.trail.set(this.cell, count)
    if (count === 0) return false
    scope.forEach((x, i) => {
      this.pace.work += 10 * (store.size(x) - supported[i].size)
      for (let value = -1; supported[i].size < store.size(x);)
        if (!supported[i].has((value = store.next(x, value)))) store.remove(x, value)
    })
    return true
  }

  /** Each tuple with the value had lost another. */
  explain(past: PastDomains, removal?: Removal): void {
    const { scope } = this
    const own = removal ? scope.indexOf(removal.variable) : -1
    this.pace.work += this.tuples.length * scope.length
    for (const tuple of this.tuples) {
      if (removal && tuple[own] !== removal.low) continue
      const lost = scope.findIndex((x, i) => !past.allows(x, tuple[i]))
      past.blame(scope[lost], tuple[lost], tuple[lost])
    }
  }
}
