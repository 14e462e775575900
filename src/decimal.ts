import { PrefsolveError } from './errors.js'

/** Every decimal of up to 15 digits survives the trip to a double and back. */
export const MAX_SCALED_DECIMAL = 1e15

/** The largest power of ten that a double holds exactly. */
export const MAX_PLACES = 22

const POWERS = Array.from({ length: MAX_PLACES + 1 }, (_, places) => Number(`1e${places}`))

export const powerOfTen = (places: number): number => POWERS[places]

/** The decimal places that `x` is written with, at least `from`; `Infinity` past 15 digits. */
export function decimalPlaces(x: number, from = 0): number {
  if (Number.isInteger(x)) return from
  for (let places = from; places <= MAX_PLACES; places++) {
    const scaled = Math.round(x * POWERS[places])
    if (!(Math.abs(scaled) <= MAX_SCALED_DECIMAL)) break
    if (scaled / POWERS[places] === x) return places
  }
  return Infinity
}

/** `x` in units of its last decimal place. Adding zero turns -0 into 0. */
export const toUnits = (x: number, places: number): number => Math.round(x * POWERS[places]) + 0

export const fromUnits = (units: number, places: number): number => units / POWERS[places] + 0

/** The most units that do not exceed `x`, which may have more places than the units do. */
export function floorUnits(x: number, places: number): number {
  const nearest = toUnits(x, places)
  return fromUnits(nearest, places) > x ? nearest - 1 : nearest
}

/**
 * Adds two numbers as the decimals that they are written as: `exactSum(0.1, 0.2) === 0.3`.
 * Fractions of more than 15 digits are added as floats. A whole total past 2^53 throws `overflow`.
 */
export function exactSum(a: number, b: number): number {
  if (Number.isInteger(a) && Number.isInteger(b)) {
    if (Number.isSafeInteger(a + b)) return a + b
    throw new PrefsolveError('overflow', `${a} + ${b} is past 2^53, where whole numbers stop being exact`)
  }
  const places = Math.max(decimalPlaces(a), decimalPlaces(b))
  if (places === Infinity) return a + b
  const x = toUnits(a, places)
  const y = toUnits(b, places)
  return Math.max(Math.abs(x), Math.abs(y)) <= MAX_SCALED_DECIMAL ? fromUnits(x + y, places) : a + b
}

/** A decimal taken a whole number of times: `exactProduct(0.1, 3) === 0.3`. Past 2^53 it throws `overflow`. */
export function exactProduct(x: number, times: number): number {
  if (Math.abs(x * times) > Number.MAX_SAFE_INTEGER) {
    throw new PrefsolveError('overflow', `${times} × ${x} is past 2^53, where whole numbers stop being exact`)
  }
  const places = decimalPlaces(x)
  return places === Infinity ? x * times : fromUnits(toUnits(x, places) * times, places)
}
