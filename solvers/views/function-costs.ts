// A cost that is a function of one amount, as formulas that a linear form can charge.

import type { Formula } from '../../src/expressions/formula.js'
import type { Space } from '../../src/fronts/space.js'
import type { Pace } from '../../src/run/pace.js'
import { listedCost } from '../constraints/curve.js'
import { chargeAt, type Costing } from './costing.js'
import type { Flattening } from './flattening.js'

export interface FunctionCost<A> {
  /** The amount, counted from 0. */
  readonly steps: Formula
  /** By those steps: all of them, or the first two of a straight line. */
  readonly values: readonly (A | null)[]
}

/** Forbids the steps that have no value, and gives a flat formula for each slot that the others charge. */
export function slotFormulasOf<A>(
  { steps, values }: FunctionCost<A>,
  space: Space<A>,
  costing: Costing<A>,
  flattening: Flattening,
  pace: Pace,
): [slot: number, cost: Formula][] {
  const { formulas } = flattening
  const isAllowed = values.map((value) => Number(value !== null))
  const [first, last] = [isAllowed.indexOf(1), isAllowed.lastIndexOf(1)]
  // Whatever stood in for forbidden ends would spoil the shape of the rest.
  if (first >= 0 && last - first + 1 < values.length) {
    flattening.enforce(formulas.within(steps, first, last))
    const own = formulas.sum([flattening.variable(steps, { low: first, high: last })], [1], -first)
    return slotFormulasOf(
      { steps: own, values: values.slice(first, last + 1) },
      space,
      costing,
      flattening,
      pace,
    )
  }
  const rows = space.rows(values.length)
  for (const value of values) rows.pushValue(value ?? values[first] ?? space.algebra.empty)
  if (isAllowed.includes(0)) flattening.enforce(formulas.lookup(steps, isAllowed))
  const charges = costing.chargesOf(rows, 0, rows.length)
  return charges.slots.map((slot, k) => {
    const amounts = values.map((_, row) => chargeAt(charges, row, k))
    const cost =
      values.length > steps.high
        ? listedCost(steps, amounts, formulas, pace)
        : formulas.sum([steps], [amounts[1] - amounts[0]], amounts[0])
    return [slot, flattening.flat(cost)]
  })
}
