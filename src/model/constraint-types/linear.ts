import type { CapacityConstraint, DomainValue, LinearConstraint } from '../model.js'
import { Combination } from '../../expressions/combination.js'
import type { Normaliser } from '../../expressions/normaliser.js'
import { compare, meant, meantBeside, plus, type Rational, times } from '../../numbers/rational.js'
import { checkLimits, checkList, refuse, Scope } from '../scope.js'
import { ruleOver, type TypedRule, type WholeType } from './contract.js'
import { isRange } from '../range.js'
import { show } from '../../show.js'

export function checkNumeric({ written, domains }: Scope, place: string): void {
  written.forEach((x, i) => {
    const variable = domains.variables[x]
    const other = isRange(variable) ? undefined : variable.values.find((value) => typeof value !== 'number')
    if (other !== undefined)
      refuse(
        `${place}.scope[${i}]`,
        `expected a variable of numbers, but ${show(variable.name)} has ${show(other)}`,
      )
  })
}

export function checkCoefficientCount(
  coefficients: readonly unknown[],
  { written }: Scope,
  place: string,
): void {
  checkList(coefficients, `${place}.coefficients`)
  if (coefficients.length !== written.length)
    refuse(
      `${place}.coefficients`,
      `expected ${written.length}, one for each variable, got ${coefficients.length}`,
    )
}

/** A weighted sum of the values of a scope. */
export const dot = (coefficients: readonly Rational[], values: readonly DomainValue[]): Rational =>
  coefficients.reduce(
    (sum: Rational, coefficient, i) => plus(sum, times(coefficient, meant(Number(values[i])))),
    0,
  )

type WrittenSum = CapacityConstraint | LinearConstraint

/** A capacity or a linear constraint with its numbers as they were meant. An infinite limit is left out. */
export function exactSumOf(sum: WrittenSum, scope: Scope) {
  const read = sum.type === 'linear' ? meantBeside(sum.coefficients) : meant
  const coefficients = sum.type === 'linear' ? sum.coefficients.map(read) : []
  const [atLeast, atMost] = [sum.atLeast, sum.atMost].map((limit = NaN) =>
    Number.isFinite(limit) ? read(limit) : undefined,
  )
  const totalUnder = (assignment: ArrayLike<number>): Rational =>
    sum.type === 'linear'
      ? dot(coefficients, scope.valuesIn(assignment))
      : scope.written.reduce((total: Rational, x, i) => plus(total, meant(sum.usage[i][assignment[x]])), 0)
  return { coefficients, atLeast, atMost, totalUnder }
}

/** It is held to its numbers exactly, however many digits they have. */
export function exactSumRule(sum: WrittenSum, scope: Scope, place: string): TypedRule {
  const limits = checkLimits(sum, place)
  const isHopeless = limits[0] === Infinity || limits[1] === -Infinity
  const { coefficients, atLeast, atMost, totalUnder } = exactSumOf(sum, scope)
  function holds(assignment: ArrayLike<number>) {
    const total = totalUnder(assignment)
    return !isHopeless && compare(total, atLeast ?? total) >= 0 && compare(total, atMost ?? total) <= 0
  }
  function formula(normaliser: Normaliser, isRequired?: boolean) {
    if (isHopeless) return normaliser.formulas.constant(0)
    const total = new Combination()
    scope.written.forEach((x, i) =>
      sum.type === 'linear'
        ? total.add(normaliser.value(x), coefficients[i])
        : total.add(normaliser.lookup(normaliser.position(x), sum.usage[i].map(meant))),
    )
    return normaliser.between(total, atLeast, atMost, isRequired)
  }
  return ruleOver(scope.written, scope.domains, holds, formula)
}

export const linearType: WholeType = {
  keys: ['coefficients', 'atLeast', 'atMost'],
  index(constraint: LinearConstraint, domains, place) {
    const scope = new Scope(domains, constraint.scope, place)
    const { coefficients } = constraint
    checkCoefficientCount(coefficients, scope, place)
    const odd = coefficients.findIndex((coefficient) => !Number.isFinite(coefficient))
    if (odd >= 0)
      refuse(`${place}.coefficients[${odd}]`, `expected a finite number, got ${show(coefficients[odd])}`)
    checkNumeric(scope, place)
    return exactSumRule(constraint, scope, place)
  },
}
