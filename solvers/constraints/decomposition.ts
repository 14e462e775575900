// What a kind of constraint may use to state itself as rows, clauses and propagators.

import type { Formula, Interval } from '../../src/expressions/formula.js'
import type { Formulas } from '../../src/expressions/formulas.js'
import type { Pace } from '../../src/run/pace.js'
import type { PastDomains, Propagator } from '../../src/propagator.js'
import type { Store } from '../kernel/store.js'
import { unlessTooLong } from '../../src/expressions/normaliser.js'
import { MOST_MAGNITUDE } from '../../src/numbers/exact.js'

/** A quantity that is a variable's position, and so much more. A constant has the variable -1. */
export interface Named {
  readonly variable: number
  readonly offset: number
}

/**
 * A formula is flat if it is a sum of variables, and of functions that can be listed over one variable each. Every
 * auxiliary variable is a function of the model's, so no solution counts twice.
 */
export interface Decomposer {
  readonly formulas: Formulas
  /** Adds a propagator. Absent where only rows, clauses and predicates are of use. */
  readonly post?: (create: (store: Store, pace: Pace) => Propagator) => void
  /** A new variable for the value of a formula, which the caller must tie to it. */
  auxiliary(definition: Formula, range?: Interval): Formula
  /** Whether a formula is a function of one variable that is best given by its values. */
  isListed(formula: Formula): boolean
  flat(formula: Formula): Formula
  /** Says that a variable stands for a formula from now on. */
  alias(formula: Formula, flat: Formula): void
  /** A flat formula of one variable, or a constant. */
  unary(formula: Formula): Formula
  /** A variable plus a constant, or a constant. Values outside the range are forbidden anyway. */
  variable(formula: Formula, range?: Interval): Formula
  /** States that a condition holds wherever the guard does. */
  enforce(condition: Formula, guard?: Formula): void
  /** States a condition on the variables of flat formulas that can only be asked about whole tuples. */
  test(condition: Formula): void
}

/** For a formula that is a variable plus a constant. */
export const namedOf = ({ sole, low }: Formula): Named => ({ variable: sole, offset: low })

export const intervalIn = (
  domains: Pick<PastDomains, 'low' | 'high'>,
  { variable, offset }: Named,
): Interval =>
  variable < 0
    ? { low: offset, high: offset }
    : { low: domains.low(variable) + offset, high: domains.high(variable) + offset }

/** Adds a row that only helps the relaxation, unless it has too many digits. */
export function implied(decomposer: Decomposer, row: () => Formula): void {
  const condition = unlessTooLong(row)
  if (condition && condition.operands.every(({ low, high }) => high - low < MOST_MAGNITUDE))
    decomposer.enforce(condition)
}
