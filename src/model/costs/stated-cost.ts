// A factor whose entry is made of a few amounts, which presolve can read as formulas.

import type { Combination } from '../../expressions/combination.js'
import type { Exact, ExactTotals } from '../../algebra/exact-totals.js'
import type { Formula } from '../../expressions/formula.js'
import type { Goal } from '../../algebra/algebra.js'
import type { Normaliser } from '../../expressions/normaliser.js'
import { asBig, type Rational } from '../../numbers/rational.js'
import { bigProduct, bigSum } from '../../numbers/big-fraction.js'

/** The part of an entry that some of the amounts make. */
export interface Piece<A> {
  /** The positions of its amounts. */
  readonly keys: readonly number[]
  readonly valueOf: (amounts: readonly number[]) => A | null
  /** If the algebra adds these entries, the value of one unit of each amount. Each term can then be priced by itself. */
  readonly units?: readonly A[]
  /** Whether a built-in algebra takes its one amount as it is. */
  readonly isPlain?: boolean
  /** For each amount, the way in which the value is known never to get worse. */
  readonly goals: readonly (Goal | undefined)[]
}

export interface StatedCost<A> {
  readonly scope: readonly number[]
  /** Whether its entry is a function of the user's, which may be slow. */
  readonly callsUser?: boolean
  /** Whether an expression may divide by zero or look outside a list, or an entry be `null`. */
  readonly mayForbid: () => boolean
  /** Undefined where an expression has no value. */
  readonly amountsUnder: (assignment: ArrayLike<number>) => readonly Rational[] | undefined
  /** Lists of combinations, one for each amount, which add up to the amounts. */
  readonly addends: (normaliser: Normaliser) => (readonly Combination[])[]
  readonly valueOf: (amounts: readonly number[]) => A | null
  /** Their product is its value. */
  readonly pieces: () => readonly Piece<A>[]
}

/** After presolve: a function of the values of some formulas. */
export interface WholeFunction<A> {
  readonly operands: readonly Formula[]
  readonly valueAt: (amounts: readonly number[]) => A | null
  readonly goals: readonly (Goal | undefined)[]
  /**
   * With one operand: `listed` if the factor's range has every value, and `linear` if each step adds the same, so that
   * the range needs only the first two and the last. `plain` if the entry is the amount itself, under an algebra that does not add it.
   */
  readonly shape?: 'listed' | 'linear' | 'plain'
}

/** The value of a piece that adds, with every digit. Undefined unless built-in sums are all that it holds. */
export function exactValue<A>({ units }: Piece<A>, amounts: readonly Rational[], totals: ExactTotals<A>) {
  const exact = units?.map(totals.of)
  if (!exact?.every(totals.isSumsAlone)) return undefined
  const { rest, sums } = totals.algebra.empty
  const sumOf = (k: number) => bigSum(exact.map((unit, i) => bigProduct(unit.sums[k], asBig(amounts[i]))))
  return { rest, sums: sums.map((_, k) => sumOf(k)) } as Exact<A>
}
