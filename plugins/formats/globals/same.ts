import type { Limits, Variables } from '../../../src/model/model.js'
import { cardinality, type ValueBounds } from './counting.js'
import { halvesOf, type Meaning, refuseParameters, together, widestOf } from './meaning.js'
import { type Penalty, total } from './sums.js'
import { checkWeights, valueCount } from './weights.js'

/** For each value, limits its uses in the first half of the scope less those in the second. */
function balance(scope: Variables, penalty: Penalty, limits: Limits): Meaning {
  const [{ length: half }] = halvesOf(scope)
  const size = widestOf(scope)
  checkWeights(size * valueCount(scope))
  return together(
    Array.from({ length: size }, (_, counted) =>
      total(scope, penalty, limits, (position, value) => (value !== counted ? 0 : position < half ? 1 : -1)),
    ),
  )
}

/** `wsame`: each value costs by the difference between its uses in the two halves of the scope. */
export const same = (scope: Variables, penalty: Penalty): Meaning =>
  balance(scope, penalty, { atLeast: 0, atMost: 0 })

/** `ssame`: the cost of each variable that would have to change for one list to be a permutation of the other. */
export function sameByChanges(first: Variables, second: Variables, cost: number): Meaning {
  if (first.length !== second.length)
    refuseParameters(`expected two lists of one length, got ${first.length} and ${second.length} variables`)
  const [scope, penalty] = [[...first, ...second], { growth: 'linear', cost } as const]
  // Each change mends one surplus use. Where none is allowed, the second limit lets propagation start sooner.
  return Number.isFinite(cost) ? balance(scope, penalty, { atMost: 0 }) : same(scope, penalty)
}

/** `wsamegcc`: `wsame`, and `wgcc` on each half. */
export const sameWithCardinality = (
  scope: Variables,
  penalty: Penalty,
  bounds: readonly ValueBounds[],
): Meaning =>
  together([
    same(scope, penalty),
    ...halvesOf(scope).map((half) => cardinality(half, penalty.growth, penalty.cost, bounds)),
  ])
