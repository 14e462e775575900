import { show } from '../../show.js'
import type { DomainValue, FactorContext, Limits } from '../model.js'
import { checkKeys, refuse } from '../scope.js'
import { type Cost, type Growth, GROWTHS } from './violations.js'

/** Returns a parameter once it is checked. */
type Check<T> = (value: unknown, place: string) => T

const check =
  <T>(expected: string, holds: (value: unknown) => boolean): Check<T> =>
  (value, place) =>
    holds(value) ? (value as T) : refuse(place, `expected ${expected}, got ${show(value)}`)

export const optional =
  <T>(inner: Check<T>): Check<T | undefined> =>
  (value, place) =>
    value === undefined ? value : inner(value, place)

export const listOf =
  <T>(item: Check<T>): Check<T[]> =>
  (value, place) =>
    check<unknown[]>('an array', Array.isArray)(value, place).map((one, i) => item(one, `${place}[${i}]`))

export const recordOf =
  <T>(fields: { readonly [K in keyof T]: Check<T[K]> }): Check<T> =>
  (value, place) => {
    checkKeys(value, Object.keys(fields), place)
    const given = value as Record<string, unknown>
    const checks = Object.entries<Check<unknown>>(fields)
    return Object.fromEntries(checks.map(([key, one]) => [key, one(given[key], `${place}.${key}`)])) as T
  }

const isCost = (value: unknown) =>
  Number.isFinite(value) || (Array.isArray(value) && value.every(Number.isFinite))

export const cost = check<Cost>('a number, or one for each objective', isCost)
export const costOrNull = check<Cost | null>('a cost, or null', (value) => value === null || isCost(value))
export const whole = check<number>('a whole number', Number.isSafeInteger)
export const count = check<number>(
  'a whole number, 0 or more',
  (n) => Number.isSafeInteger(n) && Number(n) >= 0,
)
export const wholePair = check<readonly [number, number]>(
  'two whole numbers',
  (value) => Array.isArray(value) && value.length === 2 && value.every(Number.isSafeInteger),
)
export const domainValue = check<DomainValue>(
  'a string, a finite number or a boolean',
  (value) => typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value),
)
export const byPosition = optional(check<boolean>('true or false', (value) => typeof value === 'boolean'))
export const growth = optional(
  check<Growth>(
    Object.keys(GROWTHS).join(', '),
    (name) => typeof name === 'string' && Object.hasOwn(GROWTHS, name),
  ),
)
export const limits = { atLeast: optional(whole), atMost: optional(whole) }

export function checkLimits({ atLeast, atMost }: Limits, place: string): void {
  if (atLeast === undefined && atMost === undefined) refuse(place, 'expected "atMost", "atLeast" or both')
  if ((atLeast ?? -Infinity) > (atMost ?? Infinity)) refuse(place, '"atLeast" is above "atMost"')
}

/** A misspelt value would never be counted. Numbers are let through, as files give bounds past a domain. */
export function checkKnown(
  value: DomainValue,
  { domains }: Pick<FactorContext, 'domains'>,
  place: string,
): void {
  if (typeof value !== 'number' && !domains.some((values) => values.includes(value))) {
    refuse(place, `no variable of the scope has the value ${show(value)}`)
  }
}
