// How a linear form reads the values of terms: as whole amounts, which it adds up in numbered slots.

import type { Rows } from '../../src/fronts/space.js'

/** What some values of one term add: by row from `first`, an amount for each of these slots. */
export interface Charges {
  readonly slots: readonly number[]
  readonly amounts: ArrayLike<number>
  readonly first: number
}

export const NO_CHARGES: Charges = { slots: [], amounts: [], first: 0 }

export const chargeAt = ({ slots, amounts, first }: Charges, row: number, at: number): number =>
  amounts[(row - first) * slots.length + at]

export interface Costing<A> {
  /** Whether it also reads the amounts that the algebra does not add. */
  readonly takesPlain?: boolean
  /** It is asked once about each term. */
  chargesOf(rows: Rows<A>, first: number, last: number): Charges
}
