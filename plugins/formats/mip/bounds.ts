import { Heap } from '../../../src/heap.js'
import { THRESHOLDS } from '../../../src/run/thresholds.js'
import type { Column, Row } from './program.js'

export type Interval = [low: number, high: number]

/** Far more than a sum of doubles can be off by, against the size of its terms. The rows stay, so a loose bound is harmless. */
const MARGIN = 1e-9

/** Each term's bound from `sign × sum ≤ limit`, where the other terms are all bounded the other way. */
function* boundsBy(
  { terms }: Row,
  sign: number,
  limit: number,
  intervals: ReadonlyMap<Column, Interval>,
): Generator<[column: Column, side: 0 | 1, bound: number]> {
  const leastOf = (column: Column, coefficient: number) =>
    sign * coefficient * (intervals.get(column) as Interval)[Number(sign * coefficient < 0)]
  const leasts = Array.from(terms, ([column, coefficient]) => leastOf(column, coefficient))
  const finite = leasts.filter(Number.isFinite)
  const open = leasts.length - finite.length
  if (open > 1 || !Number.isFinite(limit)) return
  const size = finite.reduce((sum, least) => sum + Math.abs(least), Math.abs(limit))
  const room = finite.reduce((left, least) => left - least, limit) + MARGIN * size
  let at = 0
  for (const [column, coefficient] of terms) {
    const least = leasts[at++]
    if (open > 0 && Number.isFinite(least)) continue
    const bound = (room + (open > 0 ? 0 : least)) / (sign * coefficient)
    yield sign * coefficient > 0 ? [column, 1, Math.floor(bound)] : [column, 0, Math.ceil(bound)]
  }
}

function statedInterval({ lower, upper, isSemi, isInteger }: Column): Interval {
  const [low, high] = isInteger ? [Math.ceil(lower), Math.floor(upper)] : [lower, upper]
  return isSemi ? [Math.min(low, 0), Math.max(high, 0)] : [low, high]
}

/** Narrowing by less than this factor is not passed on, so that it ends soon. */
const NOTABLE_NARROWING = 1024

/** The values that each column can take. Where the file leaves very many, the rows narrow them. */
export function intervalsOf(columns: readonly Column[], rows: readonly Row[]): Map<Column, Interval> {
  const intervals = new Map(columns.map((column) => [column, statedInterval(column)]))
  const rowsOfWide = new Map<Column, Row[]>()
  for (const [column, [low, high]] of intervals)
    if (high - low >= THRESHOLDS.listedRange) rowsOfWide.set(column, [])
  for (const row of rows)
    if (!row.indicator) for (const column of row.terms.keys()) rowsOfWide.get(column)?.push(row)

  // The shortest row goes first, or a long one would be read again at each link of a chain.
  const [queue, waiting] = [new Heap<Row>(), new Set<Row>()]
  const wake = (row: Row) => waiting.size < waiting.add(row).size && queue.push(row.terms.size, row)
  for (const own of rowsOfWide.values()) own.forEach(wake)
  while (queue.size > 0) {
    const row = queue.pop()
    waiting.delete(row)
    const found = [...boundsBy(row, 1, row.atMost, intervals), ...boundsBy(row, -1, -row.atLeast, intervals)]
    for (const [column, side, bound] of found) {
      const interval = intervals.get(column) as Interval
      const [before, widthBefore] = [interval[side], interval[1] - interval[0]]
      if (
        !rowsOfWide.has(column) ||
        !Number.isFinite(bound) ||
        !(side === 0 ? bound > before : bound < before)
      )
        continue
      interval[side] = bound + 0
      const isNotable = widthBefore > NOTABLE_NARROWING * Math.max(1, interval[1] - interval[0])
      if (isNotable || !Number.isFinite(before)) rowsOfWide.get(column)?.forEach(wake)
    }
  }
  return intervals
}
