import type { Survey } from '../src/algebra/packing.js'

/** For each item of the surveyed multisets, the most copies that a total can hold. */
export function mostCopies<T>(survey: Survey<readonly T[]>): Map<T, number> {
  const totals = new Map<T, number>()
  for (const multisets of survey) {
    const most = new Map<T, number>()
    for (const multiset of multisets) {
      // Multisets are sorted, so copies are adjacent.
      let copies = 0
      multiset.forEach((item, at) => {
        copies = item === multiset[at - 1] ? copies + 1 : 1
        most.set(item, Math.max(most.get(item) ?? 0, copies))
      })
    }
    for (const [item, copies] of most) totals.set(item, (totals.get(item) ?? 0) + copies)
  }
  return totals
}

export const withCopies = <T>(items: readonly T[], copies: readonly number[]): T[] =>
  items.flatMap((item, at) => new Array<T>(copies[at]).fill(item))
