import { type AllDifferent, largest } from '../../src/problem/problem.js'
import type { Propagator } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import { Cardinality } from './cardinality.js'
import { type Store } from '../kernel/store.js'

/** All-different by matching: a cardinality in which each value is taken at most once. */
export function allDifferent(store: Store, { scope, codes }: AllDifferent, pace: Pace): Propagator {
  const atMost = new Array<number>(largest(codes.map(largest)) + 1).fill(1)
  return new Cardinality(store, { kind: 'counts', scope, codes, atLeast: atMost.map(() => 0), atMost }, pace)
}
