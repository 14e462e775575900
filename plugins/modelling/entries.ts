import type { Algebra } from '../../src/algebra/algebra.js'
import { entryReader } from '../../src/model/factors.js'
import { refuse } from '../../src/model/scope.js'
import { show } from '../../src/show.js'

export function checkPenalty<A, E>(algebra: Algebra<A, E>, penalty: E, place: string): void {
  if (penalty === null) refuse(place, 'null forbids; for a rule that must hold, use hardRule')
  const value = entryReader(algebra)(penalty, () => place)
  if (value !== null && algebra.better(value, algebra.empty)) {
    const advice = 'under the goal max a penalty is negative, and for a reward use factor'
    refuse(place, `${show(penalty)} would reward breaking the rule; ${advice}`)
  }
}

/** The entry that changes no total. It need not be `empty`: a probability of 1 is read as the logarithm 0. */
export function neutralEntry<A, E>(algebra: Algebra<A, E>, like: E, place: string): E {
  const { readEntry, empty } = algebra
  const isNeutral = (entry: unknown): entry is E => {
    try {
      const value = readEntry ? readEntry(entry as E) : (entry as A)
      return value !== null && algebra.equals(value, empty)
    } catch {
      return false
    }
  }
  const candidates: unknown[] = [empty, Array.isArray(like) ? like.map(() => 0) : 1, {}]
  return (
    candidates.find(isNeutral) ??
    refuse(
      place,
      `no entry of ${show(algebra.name)} is known to cost nothing; use factor, and give both entries`,
    )
  )
}
