// Some constraints are more than a row or a list of tuples. They stay whole, and most give presolve a formula.

import type { Constraint } from '../model.js'
import type { Domains } from '../scope.js'
import type { IndexedConstraint } from '../rules.js'

export interface WholeType {
  /** Besides `type`, `name` and `scope`. */
  readonly keys: readonly string[]
  index(
    constraint: never,
    domains: Domains,
    place: string,
    indexNested: (constraint: Constraint, place: string) => IndexedConstraint,
  ): IndexedConstraint
}

export type TypedRule = IndexedConstraint & { readonly kind: 'typed' }

export function ruleOver(
  written: readonly number[],
  domains: Domains,
  holds: TypedRule['holds'],
  formula?: TypedRule['formula'],
): TypedRule {
  const distinct = new Set(written)
  const scope = distinct.size < written.length ? [...distinct] : written
  return { kind: 'typed', scope, radices: domains.radicesOf(scope), written, holds, formula }
}

/** For a rule with expressions. Where one of those has no value, neither has its truth, and it is broken. */
export const conditionRule = (
  written: readonly number[],
  domains: Domains,
  truth: NonNullable<TypedRule['truth']>,
  formula: TypedRule['formula'],
): TypedRule => ({ ...ruleOver(written, domains, (assignment) => truth(assignment) === 1, formula), truth })
