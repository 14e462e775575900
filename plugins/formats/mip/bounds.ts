import { type BoundRow, narrow } from '../../../solvers/presolve/bounds.js'
import type { Column, Row } from './program.js'
import { type Interval, widthOf } from '../../../src/expressions/formula.js'
import { drain, Pace } from '../../../src/run/pace.js'
import {
  asBig,
  meant,
  meantBeside,
  minus,
  plus,
  type Rational,
  times,
} from '../../../src/numbers/rational.js'
import { THRESHOLDS } from '../../../src/run/thresholds.js'
import { commonUnits } from '../../../src/numbers/big-fraction.js'

function statedInterval({ lower, upper, isSemi, isInteger }: Column): Interval {
  const [low, high] = isInteger ? [Math.ceil(lower), Math.floor(upper)] : [lower, upper]
  return isSemi ? { low: Math.min(low, 0), high: Math.max(high, 0) } : { low, high }
}

/** Each limit of a row in whole numbers. A continuous column has one value, which moves the limit. */
function boundRowsOf({ terms, atLeast, atMost }: Row, intervals: ReadonlyMap<Column, Interval>): BoundRow[] {
  const read = meantBeside([...terms.values()])
  const whole = [...terms.keys()].filter(({ isInteger }) => isInteger)
  let fixed: Rational = 0
  for (const [column, coefficient] of terms)
    if (!column.isInteger) fixed = plus(fixed, times(read(coefficient), meant(intervals.get(column)!.low)))
  return [1, -1].flatMap((sign) => {
    const limit = sign > 0 ? atMost : atLeast
    if (!Number.isFinite(limit)) return []
    const numbers = [...whole.map((column) => read(terms.get(column)!)), minus(read(limit), fixed)]
    const coefficients = commonUnits(numbers.map((number) => asBig(times(sign, number))))
    return { terms: whole.map((column) => intervals.get(column)!), limit: coefficients.pop()!, coefficients }
  })
}

/** The values that each column can take. Where the file leaves very many, the rows narrow them. */
export function intervalsOf(columns: readonly Column[], rows: readonly Row[]): Map<Column, Interval> {
  const intervals = new Map(columns.map((column) => [column, statedInterval(column)]))
  const isEmpty = ({ low, high }: Interval) => low > high || low === Infinity || high === -Infinity
  if ([...intervals.values()].some(isEmpty)) return intervals
  const wide = new Set(columns.filter((column) => widthOf(intervals.get(column)!) > THRESHOLDS.listedRange))
  const telling = rows.filter(
    ({ indicator, terms }) => !indicator && [...terms.keys()].some((column) => wide.has(column)),
  )
  drain(
    narrow(
      telling.flatMap((row) => boundRowsOf(row, intervals)),
      Array.from(wide, (column) => intervals.get(column)!),
      new Pace(),
    ),
  )
  return intervals
}
