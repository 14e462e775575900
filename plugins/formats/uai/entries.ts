import type { Scanner } from '../scanner.js'
import { LOWER_E, MINUS, PLUS, POINT, UPPER_E, ZERO } from '../characters.js'

/** Digits past this size of significand are below a double's precision. */
const FULL_SIGNIFICAND = 1e18
/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`))
const MINUS_INFINITY = /^-inf(inity)?$/i

/** A decimal as a significand and a power of ten, so that 1e-400 is not zero. One serves a whole file. */
class Decimal {
  significand = 0
  exponent = 0

  /** False when the characters are not a decimal. */
  readonly parse = (text: string, start: number, end: number): boolean => {
    const sign = text.charCodeAt(start)
    let at = sign === MINUS || sign === PLUS ? start + 1 : start
    let significand = 0
    let exponent = 0
    let digits = 0
    let fraction = false
    for (; at < end; at++) {
      const code = text.charCodeAt(at)
      if (code >= ZERO && code <= ZERO + 9) {
        digits++
        if (significand < FULL_SIGNIFICAND) significand = significand * 10 + (code - ZERO)
        else exponent++
        if (fraction) exponent--
      } else if (code === POINT && !fraction) fraction = true
      else break
    }
    this.significand = sign === MINUS ? 0 - significand : significand
    this.exponent = at < end ? exponent + exponentOf(text, at, end) : exponent
    return digits > 0 && Number.isFinite(this.exponent)
  }

  get value(): number {
    const { significand, exponent } = this
    if (significand === 0) return 0
    const power = POWERS[Math.abs(exponent)] ?? 10 ** Math.abs(exponent)
    return exponent < 0 ? significand / power : significand * power
  }

  get logarithm(): number {
    const { significand, exponent } = this
    return Math.abs(exponent) < POWERS.length
      ? Math.log(this.value)
      : Math.log(significand) + exponent * Math.LN10
  }
}

/** The number in an ending such as `e-12`, or NaN. */
function exponentOf(text: string, start: number, end: number): number {
  const letter = text.charCodeAt(start)
  const sign = text.charCodeAt(start + 1)
  let at = sign === MINUS || sign === PLUS ? start + 2 : start + 1
  if ((letter !== LOWER_E && letter !== UPPER_E) || at >= end) return NaN
  let exponent = 0
  for (; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO
    if (digit < 0 || digit > 9) return NaN
    exponent = exponent * 10 + digit
  }
  return sign === MINUS ? -exponent : exponent
}

/** Makes a function that reads the next entry as a natural logarithm, or null for a probability of 0. */
export type EntryReader = (scanner: Scanner) => () => number | null

function inRange(logarithm: number, scanner: Scanner): number {
  if (Math.abs(logarithm) <= Number.MAX_SAFE_INTEGER) return logarithm
  return scanner.fail('the logarithm of this entry is past 2^53, where sums stop being exact', 'overflow')
}

export const probabilities: EntryReader = (scanner) => {
  const what = 'a probability (0 or more)'
  const decimal = new Decimal()
  return () => {
    if (!scanner.inPlace(what, decimal.parse) || decimal.significand < 0) scanner.refuseLastWord(what)
    return decimal.significand === 0 ? null : inRange(decimal.logarithm, scanner)
  }
}

export const logarithms: EntryReader = (scanner) => {
  const what = 'a logarithm (a number or -inf)'
  const decimal = new Decimal()
  return () => {
    if (scanner.inPlace(what, decimal.parse)) return inRange(decimal.value, scanner)
    return MINUS_INFINITY.test(scanner.lastWord) ? null : scanner.refuseLastWord(what)
  }
}
