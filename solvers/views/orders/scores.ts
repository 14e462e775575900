// The scores of an order as formulas over the totals.

import type { Score, ScoreTerm, Total } from '../../../src/algebra/order-form.js'
import type { Formula } from '../../../src/expressions/formula.js'
import {
  commonMeasure,
  exactly,
  meant,
  nearest,
  over,
  plus,
  type Rational,
  roundedDown,
  times,
} from '../../../src/numbers/rational.js'
import type { Pace } from '../../../src/run/pace.js'
import type { Flattening } from '../flattening.js'
import { curvesUnder } from './curves.js'
import type { Totals } from './totals.js'
import type { Slots } from '../costing.js'

/** Thrown where an order's scores cannot be stated after all. */
export class Unscorable extends Error {}

/** A formula that counts in some unit. */
export interface Measured {
  readonly formula: Formula
  readonly unit: Rational
}

/** Unless it is exact, it is a little less than the score. */
export interface Stated extends Measured {
  readonly isExact: boolean
}

/** Weights with more digits than leave a sum below this are rounded. */
const WIDEST_SCORE = 2 ** 44

export class Scores<A> {
  private readonly known = new Map<Total, Measured[]>()

  constructor(
    private readonly totals: Totals<A>,
    private readonly slots: Slots,
    private readonly flattening: Flattening,
    private readonly pace: Pace,
  ) {}

  private slotFormula(slot: number): Formula {
    const { flattening } = this
    const { formulas } = flattening
    const { scope, amounts, constant } = this.slots.sumOf(slot)
    return formulas.sum(
      amounts.map((own, i) =>
        typeof own === 'number'
          ? flattening.position(scope[i])
          : formulas.lookup(flattening.position(scope[i]), own),
      ),
      amounts.map((own) => (typeof own === 'number' ? own : 1)),
      constant,
    )
  }

  /** One, unless the total is a list. */
  private itemsOf(total: Total): Measured[] {
    if (!this.known.has(total)) {
      const { unit } = this.totals.measures.get(total)!
      const parts = this.totals.slots.get(total)!.map((slot) => this.slotFormula(slot))
      const items = total.kind === 'maximum' ? [this.flattening.formulas.max(parts)] : parts
      this.known.set(
        total,
        items.map((formula) => ({ formula, unit })),
      )
    }
    return this.known.get(total)!
  }

  private curved(items: readonly Measured[], curve: NonNullable<ScoreTerm['curve']>): Stated[] {
    const { flattening } = this
    const functions = items.map(({ formula, unit }, place) => ({
      range: formula,
      at(count: number) {
        try {
          return curve(nearest(times(count, unit)), place)
        } catch {
          // The range of a total may hold values that no assignment gives.
          return NaN
        }
      },
    }))
    const under = curvesUnder(functions, this.pace)
    if (!under) throw new Unscorable()
    return items.map(({ formula }, at) => ({
      formula: flattening.formulas.curve(formula, under.curves[at]),
      unit: exactly(under.unit),
      isExact: under.isExact,
    }))
  }

  /** Amounts that add up to a term. Their units hold its weights. */
  private partsOf({ totals, weights = [], curve }: ScoreTerm): Stated[] {
    const { formulas } = this.flattening
    const plain = totals.flatMap((total) => this.itemsOf(total))
    const items = curve ? this.curved(plain, curve) : plain.map((item) => ({ ...item, isExact: true }))
    if (weights.length === 0 || items.every((_, rank) => weights[rank] === weights[0]))
      return items.map((item) => ({ ...item, unit: times(item.unit, meant(weights[0] ?? 1)) }))
    const unit = commonMeasure(items.map((item) => item.unit))
    const alike = items.map((item) => formulas.sum([item.formula], [nearest(over(item.unit, unit))]))
    return weights.map((weight, rank) => ({
      formula: weights.length === 1 ? formulas.max(alike) : formulas.rank(alike, rank),
      unit: times(unit, meant(weight)),
      isExact: items.every(({ isExact }) => isExact),
    }))
  }

  of({ terms }: Score): Stated {
    const { formulas } = this.flattening
    const parts = terms.flatMap((term) => this.partsOf(term)).filter(({ unit }) => unit !== 0)
    const magnitude = parts.reduce(
      (sum, { formula: { low, high }, unit }) => sum + Math.abs(nearest(unit)) * Math.max(-low, high, 1),
      0,
    )
    const finest = commonMeasure(parts.map(({ unit }) => unit))
    const fits = parts.length === 1 || magnitude <= WIDEST_SCORE * nearest(finest)
    const unit = fits ? finest : exactly(2 ** Math.ceil(Math.log2(magnitude / WIDEST_SCORE)))
    // Counted from their lowest values the amounts are not negative, so weights may be rounded down.
    const start = parts.reduce((sum: Rational, part) => plus(sum, times(part.unit, part.formula.low)), 0)
    const formula = formulas.sum(
      parts.map((part) => formulas.sum([part.formula], [1], -part.formula.low)),
      parts.map((part) => nearest(roundedDown(over(part.unit, unit)))),
      nearest(roundedDown(over(start, unit))),
    )
    return { formula, unit, isExact: fits && parts.every(({ isExact }) => isExact) }
  }
}
