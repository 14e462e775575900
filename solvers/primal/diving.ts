import { indicesFor } from '../../src/model/tuples.js'
import type { Steps } from '../../src/run/pace.js'
import type { Run } from '../../src/run/run.js'
import type { Store } from '../kernel/store.js'
import { INTEGRALITY } from '../relaxations/linear/columns.js'
import type { LinearRelaxation } from '../relaxations/linear/relaxation.js'

interface Propagating {
  readonly store: Store
  propagate(): Steps<boolean>
}

/**
 * Rounds one column of the relaxation's solution after another, and turns back only by one step. True if it ends
 * with a whole solution in the relaxation. The store is left as it was.
 */
export function* dive<A>(relaxation: LinearRelaxation<A>, node: Propagating): Steps<boolean> {
  const { columns, simplex, certificate } = relaxation
  const { store } = node
  const { level } = store
  store.save()
  let isAlive = (yield* relaxation.solve()) === 'optimal'
  // With one lane, it first tries to stay at the bound, where a solution ends the search.
  let target = relaxation.lanes.length === 1 ? [certificate.least] : undefined
  function* rounds(column: number, value: number, isUp: boolean): Steps<boolean> {
    store.save()
    const holds =
      (isUp
        ? columns.atLeast(store, column, Math.ceil(value))
        : columns.atMost(store, column, Math.floor(value))) &&
      (yield* node.propagate()) &&
      (yield* relaxation.solve(target)) === 'optimal' &&
      !(target && certificate.gapAt(target) < 0)
    if (!holds) store.restore(store.level - 1)
    return holds
  }
  // Wide columns could be rounded a step at a time for ever.
  for (let left = 2 * columns.count; isAlive && left > 0; left--) {
    let [column, value, nearest] = [-1, 0, Infinity]
    columns.fractional(simplex.values, (other, own) => {
      const distance = Math.ceil(own) - own
      if (distance < nearest && simplex.lower[other] < own && own < simplex.upper[other])
        [column, value, nearest] = [other, own, distance]
    })
    if (column < 0) break
    for (;;) {
      isAlive = (yield* rounds(column, value, true)) || (yield* rounds(column, value, false))
      if (isAlive || !target) break
      target = undefined
    }
  }
  store.restore(level)
  return isAlive
}

/** Down keeps to a packing's limits, and up to a covering's. Either loses less than a long dive. */
const SHIFTS = [
  (value: number) => Math.floor(value + INTEGRALITY),
  (value: number) => Math.ceil(value - INTEGRALITY),
]

/** Looks for a solution near that of the relaxation; true if the archive gains one. */
export function* findNearby<A>(
  run: Run<A>,
  node: Propagating,
  relaxation: LinearRelaxation<A>,
): Steps<boolean> {
  const offer = (shift?: (value: number) => number) =>
    run.offer(relaxation.round(indicesFor(run.problem.sizes), shift), true)
  return offer() || SHIFTS.some(offer) || ((yield* dive(relaxation, node)) && offer())
}
