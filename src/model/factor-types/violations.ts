import { exactProduct } from '../../numbers/exact.js'
import { PrefsolveError } from '../../errors.js'
import type { DomainValue, FactorContext, Limits, Pricing } from '../model.js'
import { totalEnds } from '../usage.js'

/** The violations that a gap of some size counts for. */
export const GROWTHS = {
  flat: (gap: number) => Math.min(gap, 1),
  linear: (gap: number) => gap,
  pairs: (gap: number) => (gap * (gap + 1)) / 2,
  quadratic: (gap: number) => gap * gap,
}

export type Growth = keyof typeof GROWTHS

/** The cost of one violation: a number, or one for each objective. */
export type Cost = number | readonly number[]

export type PartialTuple = readonly (DomainValue | undefined)[]

/** The fewest and the most violations of any completion, equal for a whole tuple; null if none is allowed. */
export type Span = readonly [fewest: number, most: number] | null

const MOST_LEVELS = 2 ** 20

/** How far the nearest and the furthest of the numbers from `low` to `high` are from the limits. */
export function gaps(low: number, high: number, { atLeast = -Infinity, atMost = Infinity }: Limits) {
  return [Math.max(0, atLeast - high, low - atMost), Math.max(0, atLeast - low, high - atMost)] as const
}

/** Every count up to `most`, for a factor that can have any of them. */
export function upTo(most: number): number[] {
  if (most > MOST_LEVELS) {
    throw new PrefsolveError('unsupported', `it can have ${most} violations, and the limit is ${MOST_LEVELS}`)
  }
  return Array.from({ length: Math.floor(most) + 1 }, (_, count) => count)
}

export const rising = (counts: Iterable<number>): number[] => [...new Set(counts)].sort((a, b) => a - b)

/** In rising order, a list that holds every total of one whole amount from each row. */
export function totalsOf(rows: readonly (readonly number[])[]): number[] {
  const [least, most] = totalEnds(rows)
  if (Math.max(-least, most) > Number.MAX_SAFE_INTEGER)
    throw new PrefsolveError('overflow', 'a total is past 2^53, where whole numbers stop being exact')
  // A few large amounts have far fewer totals than there are numbers between the ends.
  let totals = [0]
  let work = 0
  for (const row of rows) {
    work += totals.length * row.length
    if (work > Math.min(most - least, MOST_LEVELS)) return upTo(most - least).map((step) => least + step)
    totals = rising(totals.flatMap((total) => row.map((amount) => total + amount)))
  }
  return totals
}

function positionsIn(domains: FactorContext['domains']): (values: PartialTuple) => PartialTuple {
  const maps = new Map(
    [...new Set(domains)].map((values) => [values, new Map(values.map((v, at) => [v, at]))]),
  )
  const lookUps = domains.map((values) => maps.get(values))
  return (values) => values.map((value, i) => (value === undefined ? value : lookUps[i]?.get(value)))
}

/** Charges the cost for each violation. `levels` lists every count that can occur, in rising order. */
export function perViolation(
  { cost, byPosition }: { readonly cost: Cost; readonly byPosition?: boolean },
  { domains, covers }: FactorContext<Cost>,
  levels: readonly number[],
  spanOf: (values: PartialTuple) => Span,
): Pricing<Cost> {
  const price = (count: number) =>
    typeof cost === 'number' ? exactProduct(cost, count) : cost.map((part) => exactProduct(part, count))
  const range = levels.map(price)
  const fewerIsBetter = range.every((entry, i) => i === 0 || covers(range[i - 1], entry))
  const moreIsBetter = range.every((entry, i) => i === 0 || covers(entry, range[i - 1]))
  const seen = byPosition ? positionsIn(domains) : (values: PartialTuple) => values
  return {
    range,
    value(...values) {
      const span = spanOf(seen(values))
      return span && price(span[0])
    },
    bound(...values) {
      const span = spanOf(seen(values))
      if (!span) return []
      if (fewerIsBetter || moreIsBetter) return [price(span[fewerIsBetter ? 0 : 1])]
      return range.filter((_, i) => span[0] <= levels[i] && levels[i] <= span[1])
    },
  }
}

/** How often each value is taken, and the number of open variables. */
export function tally(values: PartialTuple) {
  const uses = new Map<DomainValue, number>()
  let open = 0
  for (const value of values) {
    if (value === undefined) open++
    else uses.set(value, (uses.get(value) ?? 0) + 1)
  }
  return { uses, open }
}
