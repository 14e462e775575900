import type { Algebra } from '../../src/algebra/algebra.js'
import { isRecord } from '../../src/decoding.js'
import { entryReader } from '../../src/model/factors.js'
import { checkKeys, refuse } from '../../src/model/scope.js'
import { show } from '../../src/show.js'
import { follow, pathOf } from '../../src/algebra/amounts.js'

/** An amount left out is 0, except in a bottleneck, where 0 could be the worst entry. */
const blankAmount = (neutral: unknown) => (neutral === Infinity || neutral === -Infinity ? neutral : 0)

/** The entry with these amounts by objective, which leaves the others neutral. */
export function amountsByName<A, E>(
  { name, objectives, empty, readEntry }: Algebra<A, E>,
  amounts: unknown,
): unknown {
  if (!objectives || typeof empty !== 'object') {
    refuse('cost', `the entries of ${show(name)} are not lists of named objectives; write the entry itself`)
  }
  const names = objectives.map((objective) => objective.name)
  if (!isRecord(amounts))
    refuse('cost', `expected amounts by name (${names.join(', ')}), got ${show(amounts)}`)
  checkKeys(amounts, names, 'cost')
  // An algebra that reads its entries takes a missing key as neutral, and its neutral value may be no entry.
  const blank = (like: unknown): object =>
    Array.isArray(like) ? like.map(blankAmount) : readEntry ? {} : { ...(like as object) }
  const entry = blank(empty)
  objectives.forEach((objective, at) => {
    if (!Object.hasOwn(amounts, objective.name)) return
    // An amount that is there but undefined is a failed look-up, not a zero.
    const amount = amounts[objective.name]
    if (typeof amount !== 'number' || Number.isNaN(amount))
      refuse('cost', `expected a number for ${show(objective.name)}, got ${show(amount)}`)
    const path = pathOf(objective, at, empty)
    path.reduce(
      (holder: Record<string | number, unknown>, key, depth) => {
        const like = follow(empty, path.slice(0, depth + 1))
        const isFresh = !Object.hasOwn(holder, key) || holder[key] === like
        holder[key] = depth === path.length - 1 ? amount : isFresh ? blank(like) : holder[key]
        return holder[key] as typeof holder
      },
      entry as Record<string | number, unknown>,
    )
  })
  return entry
}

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
