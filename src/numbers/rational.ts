import { type BigFraction, bigGcd, bigPlus, bigProduct, compareBig, fromBig, toBig } from './big-fraction.js'
import { intended, sharedDenominator } from './fraction.js'

/** An exact number. A safe integer is always itself, so that whole arithmetic stays quick. */
export type Rational = number | BigFraction

export const asBig = (a: Rational): BigFraction => (typeof a === 'number' ? toBig(a) : a)

export function ratio(numerator: bigint, denominator: bigint): Rational {
  const divisor = denominator < 0n ? -bigGcd(numerator, denominator) : bigGcd(numerator, denominator)
  const [top, bottom] = [numerator / divisor, denominator / divisor]
  return bottom === 1n && Number.isSafeInteger(Number(top))
    ? Number(top)
    : { numerator: top, denominator: bottom }
}

const reduced = ({ numerator, denominator }: BigFraction): Rational => ratio(numerator, denominator)

/** What a finite double stands for. */
export const exactly = (x: number): Rational => (Number.isSafeInteger(x) ? x + 0 : reduced(toBig(x)))

/** What a user means by it. */
export const meant = (x: number): Rational => exactly(intended(x))

export const nearest = (a: Rational): number => (typeof a === 'number' ? a : fromBig(a))

export function plus(a: Rational, b: Rational): Rational {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b
  return a === 0 ? b : b === 0 ? a : reduced(bigPlus(asBig(a), asBig(b)))
}

export function times(a: Rational, b: Rational): Rational {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b + 0
  return a === 1 ? b : b === 1 ? a : reduced(bigProduct(asBig(a), asBig(b)))
}

export const minus = (a: Rational, b: Rational): Rational => plus(a, times(-1, b))

/** The divisor is not zero. */
export function over(a: Rational, b: Rational): Rational {
  if (typeof a === 'number' && typeof b === 'number' && a % b === 0) return a / b + 0
  const [x, y] = [asBig(a), asBig(b)]
  return ratio(x.numerator * y.denominator, x.denominator * y.numerator)
}

export function towardZero(a: Rational): Rational {
  return typeof a === 'number' ? a : ratio(a.numerator / a.denominator, 1n)
}

export function roundedDown(a: Rational): Rational {
  const whole = towardZero(a)
  return compare(whole, a) > 0 ? plus(whole, -1) : whole
}

/** Negative when the first is less, and zero for a tie. */
export const compare = (a: Rational, b: Rational): number =>
  typeof a === 'number' && typeof b === 'number' ? a - b : compareBig(asBig(a), asBig(b))

/** The greatest number of which these are all whole multiples; 1 if they are all zero. */
export function commonMeasure(amounts: Iterable<Rational>): Rational {
  let measure: Rational = 0
  for (const amount of amounts) {
    if (typeof measure === 'number' && typeof amount === 'number') {
      for (let rest = Math.abs(amount); rest > 0 && measure !== 1;) [measure, rest] = [rest, measure % rest]
      continue
    }
    const [a, b] = [asBig(measure), asBig(amount)]
    const shared = bigGcd(a.numerator * b.denominator, b.numerator * a.denominator)
    measure = ratio(shared, a.denominator * b.denominator)
  }
  return measure === 0 ? 1 : measure
}

/** Gives what a user means by a number beside these amounts: a whole number of their unit, if it is one. */
export function meantBeside(amounts: readonly number[]): (x: number) => Rational {
  const perOne = amounts.every(Number.isInteger) ? Infinity : sharedDenominator(amounts.map(intended))
  return (x) => {
    const count = Math.round(x * perOne)
    return Number.isSafeInteger(count) && count / perOne === x ? over(count + 0, perOne) : meant(x)
  }
}

/** Negative when a total is below a user's limit, and zero when it is on it. */
export const compareToLimit = (total: Rational, limit: number): number =>
  Number.isFinite(limit) ? compare(total, meant(limit)) : -limit
