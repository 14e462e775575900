import type { Formula } from '../expressions/formula.js'
import { holds, type IndexedConstraint } from './rules.js'
import { type Normaliser, unlessTooLong } from '../expressions/normaliser.js'
import type { Sum } from './usage.js'

/** A longer list of tuples is quicker to look up than to evaluate. */
const FEW_TUPLES = 32

/** The condition that the variables take the values of a tuple. */
export const takesTuple = (
  normaliser: Normaliser,
  scope: readonly number[],
  tuple: readonly number[],
): Formula => normaliser.formulas.all(scope.map((x, i) => normaliser.takes(x, tuple[i])))

/** Whether some tuples say far less than it would take to list the values of their variables. */
export const areSparse = (count: number, radices: readonly number[], mostListed: number): boolean =>
  radices.some((radix) => radix > Math.max(mostListed, FEW_TUPLES * count))

/**
 * Any constraint as a condition.
 * @param isRequired Whether it must hold, and is used in no other way.
 */
export function formulaOf(
  constraint: IndexedConstraint,
  normaliser: Normaliser,
  isRequired = false,
): Formula {
  const { formulas } = normaliser
  const { scope, radices } = constraint
  const lookups = (rows: Sum['usage']) =>
    rows.map((row, i) => formulas.lookup(normaliser.position(scope[i]), row))
  if (constraint.kind === 'typed' && constraint.formula) return constraint.formula(normaliser, isRequired)
  if (constraint.kind === 'all-different') return formulas.allDifferent(lookups(constraint.codes))
  if (constraint.kind === 'sums') {
    const limitOf = ({ usage, atLeast, atMost }: Sum) =>
      formulas.within(formulas.total(lookups(usage)), atLeast, atMost)
    const sums = unlessTooLong(() => formulas.all(constraint.sums.map(limitOf)))
    if (sums) return sums
  }
  if (constraint.kind === 'tuples') {
    const { tuples, allow } = constraint
    if (tuples.length <= FEW_TUPLES || areSparse(tuples.length, radices, 0)) {
      const isListed = formulas.any(tuples.map((tuple) => takesTuple(normaliser, scope, tuple)))
      return allow ? isListed : formulas.not(isListed)
    }
  }
  return normaliser.predicate(scope, (assignment) => holds(constraint, assignment))
}
