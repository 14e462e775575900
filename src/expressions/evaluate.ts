// Expressions as they were written, in exact arithmetic. Solutions are held to this, and no engine uses it.
import type { DomainValue } from '../model/model.js'
import { valueAt } from '../model/range.js'
import type { Domains } from '../model/scope.js'
import { compare, meant, minus, over, plus, type Rational, times, towardZero } from '../numbers/rational.js'
import { type Expression, type Operation, operandsOf, type Operator } from './expression.js'

const least = (a: Rational, b: Rational) => (compare(a, b) <= 0 ? a : b)
const greatest = (a: Rational, b: Rational) => (compare(a, b) >= 0 ? a : b)
const comparing = (holds: (order: number) => boolean) => (operands: readonly Rational[]) =>
  Number(holds(compare(operands[0], operands[1])))

type Arithmetic = (operands: readonly Rational[]) => Rational | undefined

const MEANINGS: Record<Exclude<Operator, 'is' | 'position'>, Arithmetic> = {
  add: (operands) => operands.reduce(plus),
  mul: (operands) => operands.reduce(times),
  min: (operands) => operands.reduce(least),
  max: (operands) => operands.reduce(greatest),
  sub: ([a, b]) => minus(a, b),
  div: ([a, b]) => (b === 0 ? undefined : towardZero(over(a, b))),
  mod: ([a, b]) => (b === 0 ? undefined : minus(a, times(b, towardZero(over(a, b))))),
  neg: ([a]) => times(-1, a),
  abs: ([a]) => greatest(a, times(-1, a)),
  eq: comparing((order) => order === 0),
  ne: comparing((order) => order !== 0),
  lt: comparing((order) => order < 0),
  le: comparing((order) => order <= 0),
  gt: comparing((order) => order > 0),
  ge: comparing((order) => order >= 0),
  and: (operands) => Number(!operands.includes(0)),
  or: (operands) => Number(operands.includes(1)),
  not: ([a]) => Number(a === 0),
  imp: ([a, b]) => Number(a === 0 || b === 1),
  if: ([condition, a, b]) => (condition === 1 ? a : b),
  element: ([index, ...items]) => (typeof index === 'number' ? items[index] : undefined),
}

/**
 * The values of checked expressions. Undefined when any part of one divides by zero or looks outside a list.
 */
export function evaluate(
  expressions: readonly Expression[],
  domains: Domains,
  assignment: ArrayLike<number>,
): Rational[] | undefined {
  const known = new Map<Expression, Rational>()
  let isDefined = true
  function valueOf(expression: Expression): Rational {
    if (typeof expression === 'number') return meant(expression)
    if (typeof expression === 'string') {
      const x = domains.variableIndex(expression)!
      return meant(Number(valueAt(domains.variables[x], assignment[x])))
    }
    const operation = expression as Operation
    const [operator, name] = operation
    if (operator === 'is' || operator === 'position') {
      const x = domains.variableIndex(name as string)!
      const isTaken = (value: unknown) => domains.valueIndex(x, value as DomainValue) === assignment[x]
      return operator === 'is' ? Number(operation.slice(2).some(isTaken)) : assignment[x]
    }
    const value = known.get(expression) ?? MEANINGS[operator](operandsOf(operation).map(valueOf))
    isDefined &&= value !== undefined
    known.set(expression, value ?? 0)
    return value ?? 0
  }
  const values = expressions.map(valueOf)
  return isDefined ? values : undefined
}
