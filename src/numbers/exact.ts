import { PrefsolveError } from '../errors.js'
import { decimalPlaces, fromUnits, MAX_SCALED_DECIMAL, toUnits } from './decimal.js'
import { fractionOf, fromFraction, intended, lcm, MAX_HEIGHT } from './fraction.js'

function sumOfFractions(a: number, b: number): number | undefined {
  const x = fractionOf(intended(a))
  const y = x && fractionOf(intended(b))
  if (!x || !y) return undefined
  const common = lcm(x.denominator, y.denominator)
  const [left, right] = [x, y].map(({ numerator, denominator }) => numerator * (common / denominator))
  const isExact = Math.max(Math.abs(left), Math.abs(right)) * common <= MAX_HEIGHT
  return isExact ? fromFraction(left + right, common) : undefined
}

/**
 * Adds two numbers as the decimals or simple fractions that they stand for: `exactSum(0.1, 0.2) === 0.3`, and
 * `exactSum(1 / 3, 1 / 6) === 0.5`. Others are added as floats. A whole total past 2^53 throws `overflow`.
 */
export function exactSum(a: number, b: number): number {
  if (Number.isInteger(a) && Number.isInteger(b)) {
    if (Number.isSafeInteger(a + b)) return a + b
    throw new PrefsolveError('overflow', `${a} + ${b} is past 2^53, where whole numbers stop being exact`)
  }
  if (!Number.isFinite(a + b)) return a + b
  const places = Math.max(decimalPlaces(a), decimalPlaces(b))
  if (places < Infinity) {
    const x = toUnits(a, places)
    const y = toUnits(b, places)
    if (Math.max(Math.abs(x), Math.abs(y), Math.abs(x + y)) <= MAX_SCALED_DECIMAL)
      return fromUnits(x + y, places)
  }
  return sumOfFractions(a, b) ?? a + b
}

/** A number taken a whole number of times: `exactProduct(0.1, 3) === 0.3`. Past 2^53 it throws `overflow`. */
export function exactProduct(x: number, times: number): number {
  if (Math.abs(x * times) > Number.MAX_SAFE_INTEGER) {
    throw new PrefsolveError('overflow', `${times} × ${x} is past 2^53, where whole numbers stop being exact`)
  }
  const meant = intended(x)
  const fraction = Number.isFinite(meant) ? fractionOf(meant) : undefined
  return fraction ? fromFraction(fraction.numerator * times, fraction.denominator) : x * times
}

/** A coefficient times any value, as a user would mean it. */
export const timesValue = (coefficient: number, value: number): number =>
  Number.isInteger(value) ? exactProduct(coefficient, value) + 0 : intended(coefficient * value)

/** Engines shift each term of a sum to start at zero, and a condition on the sum doubles it again. */
export const MOST_MAGNITUDE = 2 ** 50

export function checkExact(magnitude: number, place?: string): void {
  if (magnitude > MOST_MAGNITUDE)
    throw new PrefsolveError('overflow', 'the sum could pass 2^50, and would not be exact', { place })
}
