import { PrefsolveError } from '../../../src/errors.js'
import type { Variables } from '../../../src/model/model.js'
import { gcd } from '../../../src/numbers/fraction.js'

/** A function may keep a number for each value of its scope, and the file's length does not bound those. */
const MOST_WEIGHTS = 50_000_000

export const valueCount = (scope: Variables): number =>
  scope.reduce((sum, { values }) => sum + values.length, 0)

/** Returns a count of weights that is safe to allocate for. */
export function checkWeights(count: number, place?: string): number {
  if (count <= MOST_WEIGHTS) return count
  const detail = `the constraints need ${count} weights, and the limit is ${MOST_WEIGHTS}`
  throw new PrefsolveError('unsupported', detail, { place })
}

/** Turns a reader's whole cost, 0 or more, into the model's: `Infinity` if it forbids. */
export type Amount = (cost: number) => number

/** The greatest cost of which all these are multiples, since a typed factor charges one cost so many times. */
export function commonUnit(costs: readonly number[]): number {
  if (costs.every(Number.isSafeInteger)) return costs.reduce(gcd, 0)
  throw new PrefsolveError('overflow', 'a cost has too many digits to be exact')
}
