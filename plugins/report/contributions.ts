import { factorValue, type IndexedFactor } from '../../src/model/factors.js'
import type { FactorData } from './data.js'
import { pack } from './packed.js'
import type { Indices } from '../../src/model/tuples.js'

/**
 * What a factor contributes to each solution. It is priced only on tuples that occur, and on each once
 * where solutions outnumber tuples.
 * @param position Where a solution's contribution is among the report's values.
 */
export function contributionsOf<A>(
  factor: IndexedFactor<A>,
  assignments: readonly Indices[],
  position: (value: A | null, solution: number) => number,
): Omit<FactorData, 'name'> {
  const { scope, radices } = factor
  const price = (solution: number) => position(factorValue(factor, assignments[solution]), solution)
  const tuples = radices.reduce((count, radix) => count * radix, 1)
  if (tuples >= assignments.length) {
    return { scope, byTuple: false, entries: pack(Int32Array.from(assignments, (_, at) => price(at))) }
  }
  const entries = new Int32Array(tuples)
  const seen = new Uint8Array(tuples)
  for (let solution = 0, unseen = tuples; solution < assignments.length && unseen > 0; solution++) {
    const assignment = assignments[solution]
    let tuple = 0
    for (let i = 0; i < scope.length; i++) tuple = tuple * radices[i] + assignment[scope[i]]
    if (seen[tuple]) continue
    seen[tuple] = 1
    unseen--
    entries[tuple] = price(solution)
  }
  return { scope, byTuple: true, entries: pack(entries) }
}
