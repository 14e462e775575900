// What a kind of constraint may use to state itself as rows, clauses and propagators.

import type { Formula, Interval, Task } from '../../src/expressions/formula.js'
import type { Formulas } from '../../src/expressions/formulas.js'
import type { Pace } from '../../src/run/pace.js'
import type { PastDomains, Propagator } from '../../src/propagator.js'
import type { Store } from '../kernel/store.js'
import { unlessTooLong } from '../../src/expressions/normaliser.js'
import { MOST_MAGNITUDE } from '../../src/numbers/exact.js'
import type { Named } from './named.js'
import type { Separator } from './separator.js'

/** A condition that holds when a quantity has a value. */
export interface Switch extends Named {
  readonly on: number
}

/** The tasks of a resource. */
export interface Schedule {
  readonly tasks: readonly Task<Named>[]
  /** If they take turns, the first of the Booleans that order their pairs. */
  readonly firstOrder?: number
  /** Whether one task ends before another starts, if search decides that. */
  readonly before?: (a: number, b: number) => Switch
}

/** The successor of a stop: by the position of its variable's value, the next stop. */
export interface Successor extends Named {
  readonly stops: readonly number[]
  /** By the same positions, if the tour has a counter: a first tour does best to take the lowest. */
  ranks?: readonly number[]
}

/** What the relaxation and search get to know of whole constraints. */
export interface Structure {
  readonly separators: Separator[]
  readonly schedules: Schedule[]
  readonly tours: (readonly Successor[])[]
}

/**
 * A formula is flat if it is a sum of variables, and of functions that can be listed over one variable each. Every
 * auxiliary variable is a function of the model's, so no solution counts twice.
 */
export interface Decomposer {
  readonly formulas: Formulas
  /** Adds a propagator. Absent where only rows, clauses and predicates are of use. */
  readonly post?: (create: (store: Store, pace: Pace) => Propagator) => void
  readonly structure: Structure
  /** Those of all the variables. */
  readonly sizes: readonly number[]
  /** The first of so many new variables, which stand for no formula. */
  booleans(count: number): number
  /** The position of a variable's value. */
  position(variable: number): Formula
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

type Bounds = Pick<PastDomains, 'low' | 'high'>

export const lowOf = (domains: Bounds, { variable, offset }: Named): number =>
  variable < 0 ? offset : domains.low(variable) + offset

export const highOf = (domains: Bounds, { variable, offset }: Named): number =>
  variable < 0 ? offset : domains.high(variable) + offset

export const intervalIn = (domains: Bounds, quantity: Named): Interval => ({
  low: lowOf(domains, quantity),
  high: highOf(domains, quantity),
})

/** False at a dead end. */
export const keepWithin = (store: Store, { variable, offset }: Named, low: number, high: number): boolean =>
  variable < 0
    ? low <= offset && offset <= high
    : store.tighten(variable, Math.max(0, low - offset), high - offset)

/** Names as a cause that a quantity lay between these. */
export function blameOutside(
  past: Pick<PastDomains, 'blame'>,
  { variable, offset }: Named,
  low: number,
  high: number,
): void {
  if (variable < 0) return
  if (low > offset) past.blame(variable, 0, low - offset - 1)
  if (high < Infinity) past.blame(variable, high - offset + 1, Infinity)
}

/** Adds a row that only helps the relaxation, unless it has too many digits. */
export function implied(decomposer: Decomposer, row: () => Formula): void {
  unlessTooLong(() => {
    const condition = row()
    if (condition.operands.every(({ low, high }) => high - low < MOST_MAGNITUDE))
      decomposer.enforce(condition)
  })
}
