import type { IndexedFactor } from './factors.js'
import type { ModelDefinition, Variables } from './model.js'
import { checkNames, type Domains } from './scope.js'

export function checkedHidden(
  hidden: readonly string[] | undefined,
  domains: Domains,
): ReadonlySet<number> | undefined {
  if (hidden === undefined) return undefined
  checkNames(hidden, domains, 'hidden')
  return hidden.length > 0 ? new Set(hidden.map((name) => domains.variableIndex(name)!)) : undefined
}

/** The variables that results show. */
export function shownIn({
  variables,
  hidden,
}: Pick<ModelDefinition<unknown>, 'variables' | 'hidden'>): Variables {
  const names = new Set(hidden)
  return variables.filter(({ name }) => !names.has(name))
}

/** The variables that tell one solution from another: those that are shown, and those that a factor reads. Undefined if all do. */
export function tellingIn<A>({
  domains: { hidden, sizes },
  factors,
}: {
  readonly domains: Domains
  readonly factors: readonly IndexedFactor<A>[]
}): number[] | undefined {
  const read = hidden && new Set(factors.flatMap(({ scope }) => scope))
  return read && [...sizes.keys()].filter((x) => !hidden.has(x) || read.has(x))
}
