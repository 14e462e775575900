import { PrefsolveError } from '../../../src/errors.js'
import type { Scanner } from '../scanner.js'

/** The file's strict upper bound. It often stands for "forbidden" alone, and may then be past 2^53. */
export interface Top {
  readonly exact: bigint
  readonly rounded: number
  readonly place: string
}

const DIGITS = /^\d+$/

const exactly = (rounded: number, word: string): bigint => BigInt(DIGITS.test(word) ? word : rounded)

export function readTop(scanner: Scanner): Top {
  const rounded = scanner.integer('the upper bound', 0)
  return { exact: exactly(rounded, scanner.lastWord), rounded, place: scanner.place }
}

/** The entry for the cost that the scanner has just read: null at or above the top. */
export function entryOf(cost: number, top: Top, scanner: Scanner): number | null {
  if (cost <= Number.MAX_SAFE_INTEGER) return cost < top.rounded ? cost : null
  if (cost > top.rounded || exactly(cost, scanner.lastWord) >= top.exact) return null
  return scanner.fail(
    `the cost ${scanner.lastWord} is below the upper bound but past 2^53, where whole numbers stop being exact`,
    'overflow',
  )
}

/** The inclusive limit on totals, or undefined when no total can reach the top. */
export function limitBelow({ exact, place }: Top, largestTotal: bigint): number | undefined {
  if (largestTotal < exact) return undefined
  const limit = Number(exact - 1n)
  if (Number.isSafeInteger(limit)) return limit
  throw new PrefsolveError(
    'overflow',
    `costs can add up to the upper bound ${exact}, which is past 2^53, where whole numbers stop being exact`,
    { place },
  )
}
