import { show } from '../show.js'
import type { Variables } from './model.js'
import { type Domains, refuse } from './scope.js'
import { withValues } from './range.js'

const ORIGIN = Symbol('the variables that a constraint was worked out from')

/** Notes, out of sight, the variables over whose values a function was turned into rows or tuples. */
export const withOrigin = <C extends object>(constraint: C, variables: Variables): C =>
  Object.defineProperty(constraint, ORIGIN, {
    value: variables.map(withValues).map(({ name, values }) => ({ name, values })),
  })

/** Over other values, or the same in another order, such a constraint would silently mean something else. */
export function checkOrigin(constraint: object, domains: Domains, place: string): void {
  for (const { name, values } of (constraint as { [ORIGIN]?: Variables })[ORIGIN] ?? []) {
    const own = domains.variables[domains.variableIndex(name) ?? -1]?.values ?? values
    if (own === values || (own.length === values.length && own.every((value, i) => value === values[i])))
      continue
    refuse(
      place,
      `it was made for ${show(name)} with the values ${show(values)}, but the model has ${show(own)}`,
    )
  }
}
