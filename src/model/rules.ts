// Constraints over indices, and what they allow.
import type { ConstraintMeaning, DomainValue } from './model.js'
import { tupleKey, type TupleKey } from './tuples.js'
import type { Sum } from './usage.js'
import type { Expression } from '../expressions/expression.js'
import type { Formula } from '../expressions/formula.js'
import type { Normaliser } from '../expressions/normaliser.js'
import type { Rational } from '../numbers/rational.js'

/** @internal */
export interface Automaton {
  readonly start: DomainValue
  /** By state and then by value, the next state. */
  readonly moves: ReadonlyMap<DomainValue, ReadonlyMap<DomainValue, DomainValue>>
  readonly accepts: (state: DomainValue) => boolean
}

export type Rule =
  | {
      readonly kind: 'tuples'
      readonly allow: boolean
      readonly tuples: readonly (readonly number[])[]
      readonly positions: ReadonlyMap<TupleKey, number>
    }
  | { readonly kind: 'sums'; readonly sums: readonly Sum[] }
  /** `codes` numbers each variable's values so that equal values share a number. */
  | { readonly kind: 'all-different'; readonly codes: readonly (readonly number[])[] }
  | {
      readonly kind: 'typed'
      /** Takes an assignment of value indices to all the model's variables. */
      readonly holds: (assignment: ArrayLike<number>) => boolean
      /** The scope as it was written, which is what `propagator` expects. */
      readonly written: readonly number[]
      readonly propagator?: ConstraintMeaning['propagator']
      /** @internal The same rule as a formula. Its variables then need not be listed. */
      readonly formula?: (normaliser: Normaliser, isRequired?: boolean) => Formula
      /** @internal 1 or 0, and undefined where an expression has no value. */
      readonly truth?: (assignment: ArrayLike<number>) => Rational | undefined
      /** @internal If it was written as a variable that equals an expression of others. */
      readonly defines?: { readonly variable: number; readonly value: Expression }
      /** @internal */
      readonly automaton?: Automaton
      /** @internal After presolve: the condition itself. */
      readonly whole?: Formula
    }

export type IndexedConstraint = Rule & {
  readonly scope: readonly number[]
  readonly radices: readonly number[]
}

/** What a complete assignment of value indices adds up to, in the sum's whole numbers. */
export const totalOf = ({ usage }: Sum, scope: readonly number[], assignment: ArrayLike<number>): number =>
  scope.reduce((total, x, i) => total + usage[i][assignment[x]], 0)

/** Whether a complete assignment of value indices satisfies the constraint. */
export function holds(constraint: IndexedConstraint, assignment: ArrayLike<number>): boolean {
  if (constraint.kind === 'typed') return constraint.holds(assignment)
  const { scope } = constraint
  // Most clauses are met by their first variables.
  if (constraint.kind === 'tuples' && constraint.tuples.length === 1) {
    const only = constraint.tuples[0]
    let i = 0
    while (i < scope.length && assignment[scope[i]] === only[i]) i++
    return (i === scope.length) === constraint.allow
  }
  const tuple = scope.map((variable) => assignment[variable])
  switch (constraint.kind) {
    case 'tuples':
      return constraint.positions.has(tupleKey(tuple, constraint.radices)) === constraint.allow
    case 'all-different':
      return new Set(tuple.map((value, i) => constraint.codes[i][value])).size === tuple.length
    case 'sums':
      return constraint.sums.every((sum) => {
        const total = totalOf(sum, constraint.scope, assignment)
        return sum.atLeast <= total && total <= sum.atMost
      })
  }
}
