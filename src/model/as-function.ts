import type { DomainValue, FunctionFactor } from './model.js'
import type { Domains } from './scope.js'
import type { IndexedFunction } from './factors.js'

/** An indexed function as a user would write it, over names and values. Its entries have been read. */
export function asWrittenFunction<A>(
  { scope, value, bound, range }: IndexedFunction<A>,
  domains: Domains,
): FunctionFactor<A> {
  // An open variable's `undefined` is in no domain, which gives the index that stands for open.
  const indices = (values: readonly (DomainValue | undefined)[]) =>
    values.map((own, i) => domains.valueIndex(scope[i], own as DomainValue))
  return {
    scope: scope.map((x) => domains.variables[x].name),
    value: (...values) => value(indices(values)),
    ...(bound && { bound: (...values) => bound(indices(values))! }),
    ...(range && { range }),
  }
}
