import type { IndexedFactor } from '../../model/factors.js'
import type { ValueAlgebra } from '../algebra.js'
import type { Survey } from '../packing.js'
import { strideOver } from './trials.js'

const FACTORS_KEPT = 6
const FACTORS_SEEN = 48
const VALUES_KEPT = 3
const ENTRIES_SEEN = 24
const CALLS = 4

/** At most `most` of the items, from all over the list, in time that does not depend on its length. */
function scattered<T>(items: readonly T[], most: number): T[] {
  const stride = strideOver(items.length)
  return Array.from({ length: Math.min(most, items.length) }, (_, i) => items[(i * stride) % items.length])
}

function someEntries<A>(factor: IndexedFactor<A>): (A | null)[] {
  if (factor.kind === 'table') return scattered(factor.entries, ENTRIES_SEEN)
  if (factor.kind === 'sparse') return [factor.fallback, ...scattered(factor.entries, ENTRIES_SEEN)]
  if (factor.range) return scattered(factor.range, ENTRIES_SEEN)
  // Every other variable at its last value, then the others, then all at the first, and all at the last.
  return Array.from({ length: CALLS }, (_, call) =>
    factor.value(factor.radices.map((radix, at) => ((call < 2 ? call + at : call) % 2) * (radix - 1))),
  )
}

/** A few different values from each of a few factors. `empty` is left out, as every pool has it. */
export function sampleOf<A>(algebra: ValueAlgebra<A>, factors: readonly IndexedFactor<A>[]): Survey<A> {
  const survey: A[][] = []
  for (const factor of scattered(factors, FACTORS_SEEN)) {
    const kept = [algebra.empty]
    for (const entry of someEntries(factor)) {
      // Not `equals` alone, which is itself on trial.
      if (entry === null || kept.some((value) => value === entry)) continue
      if (typeof entry === 'object' && kept.length > 1 && kept.some((value) => algebra.equals(value, entry)))
        continue
      if (kept.push(entry) > VALUES_KEPT) break
    }
    if (kept.length > 1 && survey.push(kept.slice(1)) === FACTORS_KEPT) break
  }
  return survey
}
