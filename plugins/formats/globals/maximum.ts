import type { Variable, Variables } from '../../../src/model/model.js'
import { type Meaning, namesOf, soft, together } from './meaning.js'
import { FORBIDDING, total } from './sums.js'
import { type Amount, checkWeights, commonUnit, valueCount } from './weights.js'

export const MAXIMUM_KEYWORDS = ['max', 'smaxdp']

export interface ValueCost {
  /** A position in the scope. */
  readonly position: number
  readonly value: number
  readonly cost: number
}

/** The largest cost of a value taken. When a value is listed twice, its last cost holds. */
export function maximum(
  written: Variables,
  fallback: number,
  listed: readonly ValueCost[],
  amount: Amount,
): Meaning {
  const scope = [...new Set(written)]
  const weights = checkWeights(valueCount(scope))
  const rows = new Map<Variable, number[]>(
    scope.map((variable) => [variable, variable.values.map(() => fallback)]),
  )
  for (const { position, value, cost } of listed) rows.get(written[position])?.splice(value, 1, cost)
  const costs = [...rows.values()]
  const forbids = (cost: number) => amount(cost) === Infinity
  const allowed = costs.map((row) => row.map((cost) => (forbids(cost) ? 0 : cost)))
  const unit = commonUnit(allowed.flat())
  const usage = allowed.map((row) => row.map((cost) => cost && cost / unit))
  const most = usage.flat().reduce((a, b) => Math.max(a, b), 0)
  const cost = amount(unit)
  const priced = soft({ type: 'soft-maximum', scope: namesOf(scope), usage, cost }, cost, most)
  const limits = scope.flatMap((variable, i) =>
    costs[i].some(forbids)
      ? [total([variable], FORBIDDING, { atMost: 0 }, (_, value) => Number(forbids(costs[i][value])))]
      : [],
  )
  return { ...together(unit === 0 ? limits : [priced, ...limits]), weights }
}
