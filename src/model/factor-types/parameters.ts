import * as D from 'io-ts/lib/Decoder.js'
import { decodeAs, oneOf, refined } from '../../decoding.js'
import { show } from '../../show.js'
import type { DomainValue, FactorContext } from '../model.js'
import { refuse } from '../scope.js'
import { type Cost, type Growth, GROWTHS } from './violations.js'

/** Checks a typed factor's parameters, and returns them. */
export const checkedBy =
  <T>(decoder: D.Decoder<unknown, T>) =>
  (given: unknown, place: string): T =>
    decodeAs('invalid-model', decoder, given, place)

const isCost = (value: unknown) =>
  Number.isFinite(value) || (Array.isArray(value) && value.every(Number.isFinite))

export const cost = refined<Cost>('a number, or one for each objective', isCost)
export const costOrNull = refined<Cost | null>('a cost, or null', (value) => value === null || isCost(value))
export const whole = refined<number>('a whole number', Number.isSafeInteger)
export const count = refined<number>(
  'a whole number, 0 or more',
  (n) => Number.isSafeInteger(n) && Number(n) >= 0,
)
export const wholePair = refined<readonly [number, number]>(
  'two whole numbers',
  (value) => Array.isArray(value) && value.length === 2 && value.every(Number.isSafeInteger),
)
export const domainValue = refined<DomainValue>(
  'a string, a finite number or a boolean',
  (value) => typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value),
)
export const byPosition = D.boolean
export const growth = oneOf(Object.keys(GROWTHS) as Growth[])
export const limits = { atLeast: whole, atMost: whole }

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
