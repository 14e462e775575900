import { exactSum, timesValue } from '../../../src/numbers/exact.js'
import type { Column, Expression, Terms } from './program.js'

export const constant = (amount: number): Expression => ({ terms: new Map(), constant: amount })

export const single = (column: Column): Expression => ({ terms: new Map([[column, 1]]), constant: 0 })

export function addTerm(terms: Terms, column: Column, coefficient: number): void {
  const total = exactSum(terms.get(column) ?? 0, coefficient)
  if (total === 0) terms.delete(column)
  else terms.set(column, total)
}

/** Adds a multiple of the second expression to the first. */
export function add(sum: Expression, other: Expression, times = 1): Expression {
  const scaled = (amount: number) =>
    Number.isInteger(times) ? timesValue(amount, times) : timesValue(times, amount)
  sum.constant = exactSum(sum.constant, scaled(other.constant))
  for (const [column, coefficient] of other.terms) addTerm(sum.terms, column, scaled(coefficient))
  return sum
}

export const sumOf = (parts: readonly Expression[]): Expression =>
  parts.reduce((sum, part) => add(sum, part), constant(0))

/** No sum gets near a limit that is too large to be moved exactly. */
export const moved = (limit: number, by: number): number =>
  Math.abs(limit) + Math.abs(by) < Number.MAX_SAFE_INTEGER ? exactSum(limit, by) : limit + by
