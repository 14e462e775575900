import type { DomainValue, Variables } from '../../src/model/model.js'
import { sizeOf } from '../../src/model/range.js'
import { everyTuple } from '../../src/model/tuples.js'
import { valuesOf } from './variables.js'

export const MOST_TUPLES = 2 ** 18

export const isTabulable = (scope: Variables): boolean =>
  [...new Set(scope)].reduce((count, item) => count * sizeOf(item), 1) <= MOST_TUPLES

/** Every tuple of a scope. A repeated variable has one value, so no function is asked about two. */
export function* tuplesOf(scope: Variables): Generator<DomainValue[]> {
  const distinct = [...new Set(scope)]
  const slots = scope.map((item) => distinct.indexOf(item))
  const domains = distinct.map(valuesOf)
  for (const tuple of everyTuple(domains.map(({ length }) => length)))
    yield slots.map((slot) => domains[slot][tuple[slot]])
}
