// Expressions by plain evaluation, apart from the exact arithmetic and the formulas that a solve uses.

import type { DomainValue } from '../../src/model/model.js'
import type { Expression } from '../../src/expressions/expression.js'
import { exactSum } from '../../src/numbers/exact.js'
import { intended } from '../../src/numbers/fraction.js'

/** A variable's value, and its place in the domain. */
export type Reader = (name: string) => { readonly value: DomainValue; readonly position: number }

const product = (a: number, b: number): number => intended(a * b)
const truth = (test: (...operands: number[]) => boolean) => (operands: number[]) => Number(test(...operands))

const MEANINGS: Readonly<Record<string, (operands: number[]) => number>> = {
  add: (operands) => operands.reduce(exactSum),
  mul: (operands) => operands.reduce(product),
  min: (operands) => Math.min(...operands),
  max: (operands) => Math.max(...operands),
  sub: ([a, b]) => exactSum(a, -b),
  div: ([a, b]) => (a - (a % b)) / b,
  mod: ([a, b]) => a % b,
  neg: ([a]) => -a,
  abs: ([a]) => Math.abs(a),
  eq: truth((a, b) => a === b),
  ne: truth((a, b) => a !== b),
  lt: truth((a, b) => a < b),
  le: truth((a, b) => a <= b),
  gt: truth((a, b) => a > b),
  ge: truth((a, b) => a >= b),
  and: truth((...operands) => operands.every(Boolean)),
  or: truth((...operands) => operands.some(Boolean)),
  not: truth((a) => !a),
  imp: truth((a, b) => !a || b === 1),
  if: ([condition, a, b]) => (condition ? a : b),
  element: ([index, ...items]) => items[index] ?? NaN,
}

/** `NaN` when any part of it has no value. */
export function plainValue(expression: Expression, read: Reader): number {
  if (typeof expression !== 'object')
    return intended(Number(typeof expression === 'string' ? read(expression).value : expression))
  const [operator, ...rest] = expression
  if (operator === 'is') return Number(rest.slice(1).includes(read(rest[0] as string).value))
  if (operator === 'position') return read(rest[0] as string).position
  const operands = (
    (operator === 'element' ? [rest[0], ...(rest[1] as unknown[])] : rest) as Expression[]
  ).map((each) => plainValue(each, read))
  return operands.some(Number.isNaN) ? NaN : MEANINGS[operator](operands) + 0
}
