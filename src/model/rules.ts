// Constraints over indices, and what they allow.
import type { ConstraintMeaning } from './model.js'
import type { Lowerable } from './stated/target.js'
import { tupleKey, type TupleKey } from './tuples.js'
import type { Sum } from './usage.js'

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
      /** @internal */
      readonly lowerable?: Lowerable
    }

export type IndexedConstraint = Rule & {
  readonly scope: readonly number[]
  readonly radices: readonly number[]
}

export const lowerableOf = (constraint: IndexedConstraint): Lowerable | undefined =>
  constraint.kind === 'typed' ? constraint.lowerable : undefined

/** What a complete assignment of value indices adds up to, in the sum's whole numbers. */
export const totalOf = ({ usage }: Sum, scope: readonly number[], assignment: ArrayLike<number>): number =>
  scope.reduce((total, x, i) => total + usage[i][assignment[x]], 0)

/** Whether a complete assignment of value indices satisfies the constraint. */
export function holds(constraint: IndexedConstraint, assignment: ArrayLike<number>): boolean {
  const tuple = constraint.scope.map((variable) => assignment[variable])
  switch (constraint.kind) {
    case 'tuples':
      return constraint.positions.has(tupleKey(tuple, constraint.radices)) === constraint.allow
    case 'all-different':
      return new Set(tuple.map((value, i) => constraint.codes[i][value])).size === tuple.length
    case 'typed':
      return constraint.holds(assignment)
    case 'sums':
      return constraint.sums.every((sum) => {
        const total = totalOf(sum, constraint.scope, assignment)
        return sum.atLeast <= total && total <= sum.atMost
      })
  }
}
