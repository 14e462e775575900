import type { Objective } from '../../src/algebra/algebra.js'
import { floorUnits, fromUnits, toUnits } from '../../src/decimal.js'
import { fitsAt, totalRange, type Column } from './column.js'
import { costSign } from './objectives.js'

/** One quantity as whole units of cost: smaller is better, and every total is a safe integer. */
export interface Scale {
  readonly toCost: (amount: number) => number
  readonly toAmount: (cost: number) => number
  /** Every total, partial or complete, costs between `least` and `most`. */
  readonly least: number
  readonly most: number
  /** The greatest acceptable cost; `Infinity` for no limit. */
  readonly limit: number
}

/** Undefined when the column's totals have too many digits. */
export function scaleOf(column: Column, { goal, limit }: Omit<Objective, 'name'>): Scale | undefined {
  const { places } = column
  if (!fitsAt(column, places)) return undefined
  const sign = costSign(goal)
  const [low, high] = totalRange(column, places)
  return {
    toCost: (amount) => toUnits(sign * amount, places),
    toAmount: (cost) => fromUnits(sign * cost, places),
    least: sign > 0 ? low : 0 - high,
    most: sign > 0 ? high : 0 - low,
    limit: limit === undefined ? Infinity : floorUnits(sign * limit, places),
  }
}

/** A scale for each objective, or undefined unless all fit. */
export function scalesOf(columns: readonly Column[], objectives: readonly Objective[]): Scale[] | undefined {
  const scales = columns.map((column, at) => scaleOf(column, objectives[at]))
  return scales.every((scale) => scale !== undefined) ? scales : undefined
}
