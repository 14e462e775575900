import {
  blameOutside,
  type Decomposer,
  highOf,
  implied,
  intervalIn,
  lowOf,
  namedOf,
} from './decomposition.js'
import type { Named } from './named.js'
import { type Formula, isConstant, widthOf } from '../../src/expressions/formula.js'
import type { Pace } from '../../src/run/pace.js'
import type { PastDomains, Propagator, Removal } from '../../src/propagator.js'
import type { Store } from '../kernel/store.js'
import { encloseProduct } from '../../src/expressions/intervals.js'
import { MOST_MAGNITUDE } from '../../src/numbers/exact.js'
import type { Separator } from './separator.js'

/** A factor with up to this many values is taken one value at a time, which is exact. Without propagators, the second. */
const [FEW_VALUES, MOST_VALUES] = [16, 256]
const RESULT = 2

/** The third quantity is the product of the first two, by their bounds. */
class Product implements Propagator {
  readonly scope: readonly number[]
  private readonly isSquare: boolean
  private readonly result = { low: 0, high: 0 }

  constructor(
    private readonly store: Store,
    private readonly parts: readonly Named[],
    private readonly pace: Pace,
  ) {
    const [a, b] = parts
    this.scope = parts.map(({ variable }) => variable)
    this.isSquare = a.variable === b.variable && a.offset === b.offset
  }

  private keep(part: number, low: number, high: number): boolean {
    const { variable, offset } = this.parts[part]
    this.store.hint = 2 * part
    if (!this.store.tighten(variable, low - offset, Infinity)) return false
    this.store.hint++
    return this.store.tighten(variable, 0, high - offset)
  }

  private divide(part: number): boolean {
    const { store, parts } = this
    const least = lowOf(store, parts[1 - part])
    const most = highOf(store, parts[1 - part])
    const low = lowOf(store, parts[RESULT])
    const high = highOf(store, parts[RESULT])
    if (this.isSquare) {
      const root = Math.floor(Math.sqrt(Math.max(0, high)))
      return this.keep(part, least < 0 ? -root : Math.ceil(Math.sqrt(Math.max(0, low))), root)
    }
    if (least <= 0 && most >= 0 && ((low <= 0 && high >= 0) || least === most)) return true
    let [from, to] = [Infinity, -Infinity]
    // The quotient is furthest out at the ends of the divisor's range, or next to 0.
    for (let end = 0; end < 4; end++) {
      const divisor = end < 2 ? 2 * end - 1 : end === 2 ? least : most
      if (divisor === 0 || divisor < least || divisor > most) continue
      from = Math.min(from, low / divisor, high / divisor)
      to = Math.max(to, low / divisor, high / divisor)
    }
    return this.keep(part, Math.ceil(from), Math.floor(to))
  }

  propagate(): boolean {
    const { store, parts, result } = this
    const a = intervalIn(store, parts[0])
    encloseProduct(a, this.isSquare ? a : intervalIn(store, parts[1]), result)
    this.pace.work += 40
    return this.keep(RESULT, result.low, result.high) && this.divide(0) && this.divide(1)
  }

  /** Where no factor is negative, one end of each other quantity decides, and otherwise either may. */
  explain(past: PastDomains, removal?: Removal): void {
    const { parts } = this
    const own = past.hint >> 1
    const isUpper = past.hint % 2 === 1
    const bound = parts[own].offset + (isUpper ? removal!.low - 1 : removal!.high + 1)
    const other = parts[own === RESULT ? 0 : 1 - own]
    const isMonotone = parts[0].offset >= 0 && parts[1].offset >= 0 && !this.isSquare
    if (isMonotone && own === RESULT) {
      for (const factor of [parts[0], parts[1]])
        blameOutside(
          past,
          factor,
          isUpper ? -Infinity : lowOf(past, factor),
          isUpper ? highOf(past, factor) : Infinity,
        )
    } else if (isMonotone && isUpper && lowOf(past, other) > 0) {
      blameOutside(past, other, lowOf(past, other), Infinity)
      blameOutside(
        past,
        parts[RESULT],
        -Infinity,
        Math.max(highOf(past, parts[RESULT]), (bound + 1) * lowOf(past, other) - 1),
      )
    } else if (isMonotone && !isUpper && lowOf(past, parts[RESULT]) > 0) {
      blameOutside(past, other, -Infinity, highOf(past, other))
      blameOutside(past, parts[RESULT], Math.max(1, (bound - 1) * highOf(past, other) + 1), Infinity)
    } else
      parts.forEach(
        (each, part) => part === own || blameOutside(past, each, lowOf(past, each), highOf(past, each)),
      )
  }
}

/** McCormick's envelope: the product of two distances from the ends of the ranges is never negative. */
function envelop(a: Formula, b: Formula, result: Formula, decomposer: Decomposer): void {
  const { formulas } = decomposer
  for (const [p, aSign] of [
    [a.low, 1],
    [a.high, -1],
  ])
    for (const [q, bSign] of [
      [b.low, 1],
      [b.high, -1],
    ])
      implied(decomposer, () => {
        const distances = formulas.sum([result, a, b, formulas.constant(p * q)], [1, -q, -p, 1])
        return formulas.within(formulas.sum([distances], [aSign * bSign]), 0, Infinity)
      })
}

/** For x (x + shift): no whole x lies between two neighbours, so the square lies over the line through them. */
const chordsOf = (x: Named, shift: number, result: Named): Separator => ({
  implied: [result],
  separate(point) {
    const k = Math.floor(point.meanOf(x))
    return [
      {
        terms: [
          [2 * k + 1 + shift, x],
          [-1, result],
        ],
        atMost: k * (k + 1),
      },
    ]
  },
})

/** States that a variable is the product of two formulas. */
function tie(result: Formula, factors: readonly Formula[], decomposer: Decomposer): void {
  const { formulas, post } = decomposer
  const [a, b] = factors.map((factor) => decomposer.variable(factor)).sort((x, y) => widthOf(x) - widthOf(y))
  if (
    widthOf(a) <= (post ? FEW_VALUES : MOST_VALUES) &&
    Math.max(-a.low, a.high) * Math.max(-b.low, b.high) <= MOST_MAGNITUDE
  ) {
    for (let value = a.low; value <= a.high; value++)
      decomposer.enforce(formulas.equal(result, formulas.sum([b], [value])), formulas.within(a, value, value))
  } else if (isConstant(result)) decomposer.enforce(formulas.equal(result, formulas.product(a, b)))
  else if (post) post((store, pace) => new Product(store, [a, b, result].map(namedOf), pace))
  else decomposer.test(formulas.predicate([a, b, result], ([x, y, product]) => x * y === product))
  envelop(a, b, result, decomposer)
  if (post && a.sole >= 0 && a.sole === b.sole)
    decomposer.structure.separators.push(chordsOf(namedOf(a), b.low - a.low, namedOf(result)))
}

export function decomposeProduct(formula: Formula, decomposer: Decomposer): Formula {
  const result = decomposer.auxiliary(formula)
  tie(result, formula.operands, decomposer)
  return result
}

/** The quotient of an amount that is never negative by a positive number, which needs no variable for its remainder. */
export const isLongDivision = ({ op, operands: [a, b] }: Formula): boolean =>
  op === 'quotient' && a.low >= 0 && b.low > 0 && isConstant(b)

/** The dividend is a multiple of the divisor and a remainder, which is smaller than the divisor and has the dividend's sign. */
export function decomposeDivision(formula: Formula, decomposer: Decomposer): Formula {
  const { formulas } = decomposer
  const [a, b] = formula.operands
  const quotient = formulas.division('quotient', a, b)
  const remainder = formulas.division('remainder', a, b)
  if (isLongDivision(formula)) {
    const own = decomposer.auxiliary(formula)
    decomposer.enforce(formulas.within(formulas.sum([a, own], [1, -b.low]), 0, b.low - 1))
    return own
  }
  if (isLongDivision(quotient)) return decomposer.variable(formulas.sum([a, quotient], [1, -b.low]), formula)
  const [whole, rest] = [quotient, remainder].map((part) => decomposer.auxiliary(part))
  decomposer.alias(quotient, whole)
  decomposer.alias(remainder, rest)
  const multiple = formulas.minus(decomposer.flat(a), rest)
  if (isConstant(b) || isConstant(whole))
    decomposer.enforce(formulas.equal(multiple, formulas.product(whole, b)))
  else tie(decomposer.variable(multiple), [whole, b], decomposer)
  const size = formulas.max([b, formulas.sum([b], [-1])])
  for (const sign of [1, -1]) {
    decomposer.enforce(formulas.within(formulas.sum([rest, size], [sign, -1]), -Infinity, -1))
    const isPositive = (amount: Formula) => formulas.within(formulas.sum([amount], [sign]), 1, Infinity)
    decomposer.enforce(formulas.any([formulas.not(isPositive(rest)), isPositive(a)]))
  }
  return formula.op === 'quotient' ? whole : rest
}
