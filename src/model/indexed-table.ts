import type { Alternatives } from './usage.js'
import type { Exact } from '../algebra/exact-totals.js'

/** Scopes are distinct variable indices, and tuples are value indices. */
export interface Shape {
  readonly scope: readonly number[]
  readonly radices: readonly number[]
  /** @internal */
  readonly alternatives?: Alternatives
}

export interface IndexedTable<A> extends Shape {
  readonly kind: 'table'
  readonly entries: readonly (A | null)[]
  /** @internal Where the entries are only the doubles nearest to these. */
  readonly exact?: readonly Exact<A>[]
}
