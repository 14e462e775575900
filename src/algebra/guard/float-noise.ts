import type { Relation, ValueAlgebra } from '../algebra.js'
import { judgeLaw, type Law } from '../laws.js'

/** A few dozen units in the last place of the largest number involved. */
const NOISE = 64 * Number.EPSILON
const MAX_DEPTH = 6

export const FLOAT_ADVICE =
  'This is floating-point rounding, which can split a tie or hide one; add with `exactSum`, or use whole numbers.'

function leavesOf(value: unknown, depth = 0): unknown[] {
  if (typeof value !== 'object' || value === null || depth > MAX_DEPTH) return [value]
  const parts = Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.entries(value)
  return parts.flatMap((part) => leavesOf(part, depth + 1))
}

const magnitudeOf = (value: unknown): number =>
  leavesOf(value).reduce<number>(
    (most, leaf) =>
      typeof leaf === 'number' && Number.isFinite(leaf) ? Math.max(most, Math.abs(leaf)) : most,
    0,
  )

/** Whether two values differ, and only in the last digits of their floats. */
function differByNoise(a: unknown, b: unknown, scale: number): boolean {
  const [left, right] = [leavesOf(a), leavesOf(b)]
  const close = (x: unknown, y: unknown) =>
    typeof x === 'number' &&
    typeof y === 'number' &&
    Number.isFinite(x - y) &&
    !(Number.isSafeInteger(x) && Number.isSafeInteger(y) && scale <= Number.MAX_SAFE_INTEGER) &&
    Math.abs(x - y) <= NOISE * Math.max(scale, Math.abs(x), Math.abs(y))
  return (
    left.length === right.length &&
    left.some((leaf, at) => leaf !== right[at]) &&
    left.every((leaf, at) => leaf === right[at] || close(leaf, right[at]))
  )
}

/** Whether a law that these values break would hold if the last digits of floats did not count. */
export function isFloatNoise<A>(law: Law, algebra: ValueAlgebra<A>, values: readonly A[]): boolean {
  const scale = magnitudeOf(values)
  const lenient =
    (holds: Relation<A>): Relation<A> =>
    (a, b) =>
      holds.call(algebra, a, b) || differByNoise(a, b, scale)
  const { one, all } = algebra.pruning ?? {}
  const blurred: ValueAlgebra<A> = Object.create(algebra, {
    equals: { value: lenient(algebra.equals) },
    covers: { value: lenient(algebra.covers) },
    better: { value: (a: A, b: A) => algebra.better(a, b) && !differByNoise(a, b, scale) },
    pruning: { value: { one: one && lenient(one), all: all && lenient(all) } },
  })
  return judgeLaw(law, blurred, values) !== 'broken'
}
