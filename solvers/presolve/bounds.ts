// Bound propagation on rows, in whole numbers of any length. An end may be infinite.

import {
  type Formula,
  type Interval,
  limitsOf,
  type LongRow,
  termsOf,
} from '../../src/expressions/formula.js'
import { Heap } from '../../src/heap.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import { floorDivide } from '../../src/numbers/big-fraction.js'

/** An upper limit on a weighted sum. The intervals are narrowed in place. */
export interface BoundRow extends LongRow {
  readonly terms: readonly Interval[]
}

/** A smaller narrowing than this share is not passed on, so that propagation ends soon. */
const NOTABLE_SHARE = 1 / 16
/** Past this, a bound is of no use. */
const FARTHEST = 2n ** 52n - 2n

/** The least that each term can add, or with `sign` -1 the most; undefined where there is no end to it. */
export const extremesOf = ({ terms, coefficients }: BoundRow, sign = 1): (bigint | undefined)[] =>
  terms.map(({ low, high }, i) => {
    const end = coefficients[i] > 0n === sign > 0 ? low : high
    return Number.isFinite(end) ? coefficients[i] * BigInt(end) : undefined
  })

/** For each term, the bound that keeps the row when the others add these amounts; undefined where one has none. */
export function boundsAgainst({ coefficients, limit }: BoundRow, amounts: readonly (bigint | undefined)[]) {
  const open = amounts.filter((amount) => amount === undefined).length
  const room = amounts.reduce((left: bigint, amount) => left - (amount ?? 0n), limit)
  return amounts.map((amount, i) => {
    if (open > Number(amount === undefined) || coefficients[i] === 0n) return undefined
    const sign = coefficients[i] > 0n ? 1n : -1n
    const bound = sign * floorDivide(room + (amount ?? 0n), sign * coefficients[i])
    return bound > FARTHEST ? Infinity : bound < -FARTHEST ? -Infinity : Number(bound)
  })
}

/**
 * Narrows some intervals by what the rows imply; false if one is left empty.
 * @param wanted The others stay as they are.
 */
export function* narrow(rows: readonly BoundRow[], wanted: Iterable<Interval>, pace: Pace): Steps<boolean> {
  const rowsOf = new Map(Array.from(wanted, (interval) => [interval, [] as BoundRow[]]))
  for (const row of rows) for (const term of row.terms) rowsOf.get(term)?.push(row)
  // The shortest row goes first, or a long one would be read again at each link of a chain.
  const [queue, waiting] = [new Heap<BoundRow>(), new Set<BoundRow>()]
  const wake = (row: BoundRow) => waiting.size < waiting.add(row).size && queue.push(row.terms.length, row)
  for (const own of rowsOf.values()) own.forEach(wake)
  while (queue.size > 0) {
    const row = queue.pop()
    waiting.delete(row)
    for (const [i, bound] of boundsAgainst(row, extremesOf(row)).entries()) {
      const term = row.terms[i]
      const [end, sign] = row.coefficients[i] > 0n ? (['high', 1] as const) : (['low', -1] as const)
      const gain = Number.isFinite(bound) && rowsOf.has(term) ? sign * (term[end] - bound!) : 0
      if (gain <= 0) continue
      term[end] = bound! + 0
      if (term.low > term.high) return false
      if (gain >= NOTABLE_SHARE * (term.high - term.low)) rowsOf.get(term)!.forEach(wake)
    }
    if (pace.due(100 * row.terms.length)) yield
  }
  return true
}

export interface SumRow extends BoundRow {
  readonly operands: readonly Formula[]
}

/** A condition as rows, if it limits a sum. */
export function rowsOf(condition: Formula, bounds: readonly Interval[]): SumRow[] | undefined {
  const termsFor = (operands: readonly Formula[]) =>
    operands.map((own) => (own.op === 'variable' ? bounds[own.variable] : own))
  if (condition.op === 'predicate') {
    const { row, operands } = condition
    return row && [{ ...row, operands, terms: termsFor(operands) }]
  }
  const limits = limitsOf(condition)
  if (!limits) return undefined
  const { operands, coefficients } = termsOf(limits.limited)
  return [1, -1].flatMap((sign) => {
    const limit = sign > 0 ? limits.atMost : -limits.atLeast
    const signed = coefficients.map((coefficient) => BigInt(sign * coefficient))
    return limit === Infinity
      ? []
      : { operands, terms: termsFor(operands), coefficients: signed, limit: BigInt(limit) }
  })
}
