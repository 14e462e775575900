import * as D from 'io-ts/lib/Decoder.js'
import type { Algebra, Goal } from '../src/algebra/algebra.js'
import type { Codec } from '../src/algebra/codec.js'
import { levelled, type Levels } from '../src/algebra/levels.js'
import type { Packing, Survey } from '../src/algebra/packing.js'
import { proven } from '../src/algebra/trust.js'
import { arrayOf, finiteNumber, strictStruct } from '../src/decoding.js'
import { mostCopies, withCopies } from './multisets.js'
import { sameList } from './name-lists.js'
import { costSign } from '../src/algebra/numeric-sums.js'
import { goalDecoder, readAmount } from './numeric/objectives.js'
import { withOrderForm } from '../src/algebra/order-form.js'
import { sortedForm } from './orders/forms.js'
import { checkParameters, defineAlgebraType } from './parameters.js'

export interface LeximinParameters {
  /** `max` (the default) raises the least amount first, and `min` lowers the greatest first. */
  readonly goal?: Goal
}

/** Sorted, the worst first. */
type Amounts = readonly number[]
type Entry = number | Amounts
type Comparison = (a: number, b: number) => number

const parametersDecoder = strictStruct({}, { goal: goalDecoder })

/** The copies of each amount are the digits of one number, the worst amount's being the most significant. */
function pack(survey: Survey<Amounts>, worstFirst: Comparison): Packing<Amounts> | undefined {
  const most = [...mostCopies(survey)].sort(([a], [b]) => worstFirst(a, b))
  const worth = new Map<number, number>()
  let span = 1
  for (const [amount, copies] of most.toReversed()) {
    worth.set(amount, span)
    span *= copies + 1
  }
  if (!Number.isSafeInteger(span)) return undefined
  const levels = most.map(([amount]) => amount)
  const worthOf = (amount: number) => worth.get(amount) ?? 0
  return {
    width: 1,
    encode: (amounts, lanes, at) => {
      lanes[at] = amounts.reduce((total, amount) => total + worthOf(amount), 0)
    },
    decode: (lanes, at) => {
      let rest = Math.max(0, Math.min(lanes[at], span - 1))
      const digits = levels.map((amount) => {
        const digit = Math.floor(rest / worthOf(amount))
        rest -= digit * worthOf(amount)
        return digit
      })
      return withCopies(levels, digits)
    },
    betterIsDominance: true,
  }
}

/** Each amount is a level, which counts its copies. */
function levels(survey: Survey<Amounts>, worstFirst: Comparison): Levels<Amounts> {
  const amounts = [...new Set(survey.flat(2))].sort(worstFirst)
  const places = new Map(amounts.map((amount, level) => [amount, level]))
  return {
    limits: amounts.map(() => Infinity),
    costs: (value, report) => value.forEach((amount) => report(places.get(amount) ?? 0, 1)),
  }
}

/** Fairness: the worst amount counts first, then the next worst, and so on. An entry is one amount or several. */
export function leximin(
  parameters: LeximinParameters = {},
): Algebra<readonly number[], number | readonly number[]> {
  const { goal = 'max' } = checkParameters(parametersDecoder, parameters)
  const sign = costSign(goal)
  const worstFirst: Comparison = (a, b) => sign * (b - a)
  const better = (a: Amounts, b: Amounts): boolean => {
    for (let at = 0; at < a.length && at < b.length; at++) {
      if (a[at] !== b[at]) return worstFirst(a[at], b[at]) > 0
    }
    // An absent amount must count as the best, or a further factor could reverse the order.
    return a.length < b.length
  }
  const algebra: Algebra<Amounts, Entry> = {
    name: 'leximin',
    spec: { type: 'leximin', goal },
    empty: Object.freeze([]),
    concat: (a, b) => [...a, ...b].sort(worstFirst),
    equals: sameList,
    better,
    covers: (a, b) => !better(b, a),
    ub: (a, b) => (better(b, a) ? b : a),
    cancellative: true,
    readEntry: (entry) => {
      const written: readonly unknown[] = Array.isArray(entry) ? entry : [entry]
      const amounts = Array.from(written, (amount) => readAmount(amount, { name: 'leximin', goal }))
      return amounts.every((amount) => amount !== null) ? amounts.sort(worstFirst) : null
    },
    pack: (survey) => pack(survey, worstFirst),
    ...levelled<Amounts>((survey) => levels(survey, worstFirst)),
  }
  return proven(withOrderForm(algebra, (survey) => sortedForm(survey, sign)))
}

const amountsDecoder = arrayOf(finiteNumber)

const entry: Codec<Entry> = {
  decode: (input) => (Array.isArray(input) ? amountsDecoder : D.number).decode(input),
  // JSON has no infinity, and an infinite cost means forbidden.
  encode: (amounts) => ([amounts].flat().every(Number.isFinite) ? amounts : null),
}

const value: Codec<Amounts> = { decode: amountsDecoder.decode, encode: (amounts) => amounts }

export const leximinType = defineAlgebraType({
  type: 'leximin',
  description: 'the worst amount first, then the next worst, and so on',
  parameters: parametersDecoder,
  create: (parameters) => ({ algebra: leximin(parameters), entry, value }),
})
