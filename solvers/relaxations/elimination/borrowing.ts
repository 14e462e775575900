import type { Term } from '../../../src/problem/terms.js'
import { Lists } from '../../../src/lists.js'
import type { MiniBucket, Plan } from './plan.js'

/** A message over fewer variables is too small for the terms within its scope to save work. */
const GUARDED_WIDTH = 3

/** Forbidding twice costs nothing, so a mini-bucket may also use the other hard terms that lie within its variables. */
export function borrowing<A>({ buckets }: Plan, terms: readonly Term<A>[], variables: number) {
  const hardTerms = new Lists(variables)
  for (const { variable, terms: own } of buckets)
    for (const t of own) if (terms[t].hard) hardTerms.add(variable, t)
  return ({ variable, scope, terms: own }: MiniBucket): number[] =>
    (scope.length < GUARDED_WIDTH
      ? hardTerms.of(variable)
      : [...scope, variable].flatMap((x) => hardTerms.of(x))
    ).filter((t) => terms[t].scope.every((x) => x === variable || scope.includes(x)) && !own.includes(t))
}
