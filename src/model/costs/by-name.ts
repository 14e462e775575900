import type { Algebra } from '../../algebra/algebra.js'
import { checkKeys, refuse } from '../scope.js'
import { follow, pathOf } from '../../algebra/amounts.js'
import { isRecord } from '../../decoding.js'
import { show } from '../../show.js'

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
