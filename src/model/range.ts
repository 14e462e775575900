import { PrefsolveError } from '../errors.js'
import { MAX_SCALED_DECIMAL } from '../numbers/decimal.js'
import { exactProduct } from '../numbers/exact.js'
import { fractionOf, intended } from '../numbers/fraction.js'
import { show } from '../show.js'
import type { DomainValue, Variable } from './model.js'

/** The whole numbers between two, inclusive. An end may be infinite, if the rest of the model bounds it. */
export interface RangeDefinition<Name extends string = string> {
  readonly name: Name
  readonly from: number
  readonly to: number
  /** The values are the multiples of this instead, such as 0.01 for money. */
  readonly step?: number
}

/** Its `values` are listed when they are first read. */
export interface RangeVariable<Name extends string = string> extends RangeDefinition<Name> {
  readonly values: readonly number[]
}

export const MOST_LISTED = 2 ** 22
/** An infinite end stands here, so that every value has a position which a double holds. */
const FAR = 2 ** 52 - 1

const RANGE = Symbol('range')

/** A variable that lists its values may have data of its own called `from` and `to`. */
export const isRange = (variable: Variable | RangeDefinition): variable is RangeDefinition =>
  ('from' in variable || 'to' in variable) && (RANGE in variable || !('values' in variable))

/** How many steps from 0 a value of a range lies. */
export const stepsTo = (value: number, { step = 1 }: RangeDefinition): number => Math.round(value / step) + 0

const stepsToEnd = (end: number, range: RangeDefinition): number =>
  Number.isFinite(end) ? stepsTo(end, range) : Math.sign(end) * FAR

/** The steps to the value at position 0. */
export const originOf = (range: RangeDefinition): number => stepsToEnd(range.from, range)

export const valueOfSteps = (steps: number, { step = 1 }: RangeDefinition): number =>
  step === 1 ? steps : exactProduct(step, steps) + 0

export const sizeOf = (variable: Variable | RangeDefinition): number =>
  isRange(variable) ? stepsToEnd(variable.to, variable) - originOf(variable) + 1 : variable.values.length

export const valueAt = (variable: Variable, index: number): DomainValue =>
  isRange(variable) ? valueOfSteps(originOf(variable) + index, variable) : variable.values[index]

/** -1 if the range has no such value. */
export function positionIn(range: RangeDefinition, value: DomainValue): number {
  if (typeof value !== 'number') return -1
  const position = stepsTo(value, range) - originOf(range)
  const isWithin = position >= 0 && position < sizeOf(range)
  return isWithin && valueOfSteps(stepsTo(value, range), range) === intended(value) ? position : -1
}

export function checkRange(range: RangeDefinition, place: string): void {
  const { name, from, to, step = 1 } = range
  const refuse = (key: string, detail: string): never => {
    throw new PrefsolveError('invalid-model', detail, { place: place + key })
  }
  const fraction =
    (Number.isFinite(step) && step > 0 && fractionOf(intended(step))) ||
    refuse('.step', `expected a decimal or a fraction above 0, got ${show(step)}`)
  const most = step === 1 ? Number.MAX_SAFE_INTEGER : MAX_SCALED_DECIMAL / fraction.numerator
  const isValue = (end: number) =>
    typeof end === 'number' &&
    Math.abs(stepsTo(end, range)) <= most &&
    valueOfSteps(stepsTo(end, range), range) === intended(end)
  const kind = step === 1 ? 'a whole number' : `a multiple of ${step}`
  if (!isValue(from) && (from !== -Infinity || step !== 1))
    refuse('.from', `expected ${kind}, got ${show(from)}`)
  if (!isValue(to) && (to !== Infinity || step !== 1)) refuse('.to', `expected ${kind}, got ${show(to)}`)
  if (from > to) refuse('', `${show(name)} has no values from ${from} to ${to}`)
  if (!Number.isSafeInteger(sizeOf(range)) || sizeOf(range) < 1) {
    const detail = `${show(name)} has 2^53 values or more, where whole numbers stop being exact`
    throw new PrefsolveError('overflow', detail, { place })
  }
}

export const isUnbounded = (variable: Variable): boolean =>
  isRange(variable) && variable.to - variable.from === Infinity

/**
 * @param advice What stands in the way, or what to do instead.
 * @param size How many of its values are left.
 */
export function checkListable(variable: Variable, advice: string, size = sizeOf(variable)): void {
  if (!isRange(variable) || size <= MOST_LISTED) return
  const count = size === sizeOf(variable) && isUnbounded(variable) ? 'endless' : size
  throw new PrefsolveError(
    'unsupported',
    `${show(variable.name)} has ${count} values, and at most ${MOST_LISTED} can be listed; ${advice}`,
  )
}

/** A range gains `values`, which copies and JSON leave out. Any other variable is itself. */
export function withValues(variable: Variable | RangeDefinition): Variable {
  if (!isRange(variable) || RANGE in variable) return variable as Variable
  let listed: DomainValue[] | undefined
  function get() {
    checkListable(range, 'narrow it, or use it only in expressions')
    return (listed ??= Array.from({ length: sizeOf(range) }, (_, at) => valueAt(range, at)))
  }
  const properties = { [RANGE]: { value: true }, values: { get } }
  const range = Object.defineProperties({ ...variable }, properties) as RangeVariable
  return range
}
