import { PrefsolveError } from '../../errors.js'
import { exactProduct, exactSum } from '../../numbers/exact.js'
import { MAX_SCALED_DECIMAL } from '../../numbers/decimal.js'
import { fractionUnit, unitsMeant } from '../../numbers/unit.js'
import { commonDenominator, intended } from '../../numbers/fraction.js'
import { show } from '../../show.js'
import type { DomainValue, LinearConstraint, Variable } from '../model.js'
import { isRange } from '../range.js'
import { checkLimits, checkList, type Domains, refuse, type Scope } from '../scope.js'
import type { Addend, Lowerable } from './target.js'
import { statedRule, type StatedType } from './contract.js'

export const timesValue = (coefficient: number, value: number): number =>
  Number.isInteger(value) ? exactProduct(coefficient, value) + 0 : intended(coefficient * value)

export const weightedSum = (coefficients: readonly number[], values: readonly DomainValue[]): number =>
  coefficients.reduce((sum, coefficient, i) => exactSum(sum, timesValue(coefficient, Number(values[i]))), 0)

/** A variable as its own one addend. */
export const asAddend = ({ variables }: Domains, variable: number): Addend[] => [
  { variable, amounts: variables[variable].values as readonly number[] },
]

/** The least and the greatest value of each variable of a scope, which must all be numeric. */
export function endsOf({ written, domains }: Scope, place: string): (readonly [number, number])[] {
  return written.map((x, i) => {
    const variable = domains.variables[x]
    if (isRange(variable)) return [variable.from, variable.to]
    let [low, high] = [Infinity, -Infinity]
    for (const value of variable.values) {
      if (typeof value !== 'number')
        refuse(
          `${place}.scope[${i}]`,
          `expected a variable of numbers, but ${show(variable.name)} has ${show(value)}`,
        )
      low = Math.min(low, value)
      high = Math.max(high, value)
    }
    return [low, high]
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

/** Engines shift each term to start at zero, and digits reach past the end of a range. Each can double a total. */
export const MOST_MAGNITUDE = 2 ** 50

export function checkExact(magnitude: number, place?: string): void {
  if (magnitude > MOST_MAGNITUDE)
    throw new PrefsolveError('overflow', 'the sum could pass 2^50, and would not be exact', { place })
}

/** Coefficients of fewer digits than this are meant as they stand, and are never rounded. */
const LONG_COEFFICIENTS = 1e12

/** Refuses a sum that is too large to be exact. Gives what makes its coefficients whole, unless they are too long. */
export function checkMagnitude(
  coefficients: readonly number[],
  ends: ReturnType<typeof endsOf>,
  place: string,
): number | undefined {
  const most = ends.reduce((sum, [low, high], i) => sum + Math.abs(coefficients[i]) * Math.max(-low, high), 0)
  checkExact(most, place)
  const scale = commonDenominator(coefficients.map(intended))
  if (scale === 1 || scale * most <= MAX_SCALED_DECIMAL / 2) return scale
  if (!(scale * coefficients.reduce((sum, each) => sum + Math.abs(each), 0) < LONG_COEFFICIENTS))
    return undefined
  const detail = 'with its fractions, the sum has too many digits to be exact; narrow its variables'
  throw new PrefsolveError('overflow', detail, { place })
}

const isWhole = (variable: Variable): boolean => isRange(variable) || variable.values.every(Number.isInteger)

/** The same constraint in whole numbers, where there is one. */
function inWholeNumbers(constraint: LinearConstraint, scope: Scope, place: string) {
  const { coefficients } = constraint
  const scale = checkMagnitude(coefficients, endsOf(scope, place), place)
  const [atLeast, atMost] = checkLimits(constraint, place)
  if (scale === undefined || !scope.distinct.every((x) => isWhole(scope.domains.variables[x])))
    return { coefficients, atLeast: intended(atLeast), atMost: intended(atMost) }
  const unit = fractionUnit(scale)
  return {
    coefficients: coefficients.map(unit.count),
    atLeast: 0 - unitsMeant(-atLeast, unit),
    atMost: unitsMeant(atMost, unit),
  }
}

export const linearType: StatedType = {
  keys: ['coefficients', 'atLeast', 'atMost'],
  index(constraint: LinearConstraint, scope, place) {
    const { coefficients: given } = constraint
    checkCoefficientCount(given, scope, place)
    const odd = given.findIndex((coefficient) => !Number.isFinite(coefficient))
    if (odd >= 0) refuse(`${place}.coefficients[${odd}]`, `expected a finite number, got ${show(given[odd])}`)
    const { coefficients, atLeast, atMost } = inWholeNumbers(constraint, scope, place)
    const sums: NonNullable<Lowerable['sums']> = (target) => {
      const merged = scope.distinct.map(() => 0)
      scope.slots.forEach((slot, i) => (merged[slot] = exactSum(merged[slot], intended(coefficients[i]))))
      const terms = scope.distinct.flatMap((x, i) =>
        target.addendsOf(x).map(({ variable, amounts }) => ({
          variable,
          usage: amounts.map((amount) => timesValue(merged[i], amount)),
        })),
      )
      return target.sumOf(
        terms.map(({ variable }) => variable),
        terms.map(({ usage }) => usage),
        { atLeast, atMost },
        place,
      )
    }
    function holds(assignment: ArrayLike<number>) {
      const total = weightedSum(coefficients, scope.valuesIn(assignment))
      return atLeast <= total && total <= atMost
    }
    return statedRule(scope, holds, { listed: [], sums, lower: (target) => target.addSums(sums(target)) })
  },
}
