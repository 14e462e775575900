import { costSign } from '../../../src/algebra/numeric-sums.js'
import { specOf } from '../../../src/algebra/origin.js'
import { decimalPlaces, MAX_SCALED_DECIMAL, powerOfTen, toUnits } from '../../../src/numbers/decimal.js'
import { PrefsolveError } from '../../../src/errors.js'
import { type IndexedModel, indexModel } from '../../../src/model/indexed.js'
import type { Model, Variables } from '../../../src/model/model.js'
import { decimalUnit, unitsWithin } from '../../../src/numbers/unit.js'
import { show } from '../../../src/show.js'
import { type CostTable, everyEntry, type Knapsack, mapTable } from './tables.js'
import { isShort } from '../../../src/numbers/fraction.js'
import { PartReader } from '../../../solvers/presolve/part-reader.js'
import { checkListable } from '../../../src/model/range.js'
import { partsOfConstraint, partsOfFactor } from './whole-parts.js'

/** A model as toulbar2 sees one: whole costs to minimise, where an amount is `sign × cost / 10^places`. */
export interface Network {
  readonly sign: 1 | -1
  readonly places: number
  /** Each with the least cost that it allows, or 0 if it allows none. */
  readonly tables: readonly (CostTable & { readonly least: number })[]
  readonly knapsacks: readonly Knapsack[]
  /** Totals from here up are forbidden. */
  readonly top: number
  /** Whether the tables can add up to the top. If not, any higher top means the same. */
  readonly limited: boolean
}

/** The algebras whose values are numbers under addition. */
const SUMS: readonly unknown[] = ['weighted', 'probabilistic']
const MOST_PLACES = 15
/** A cost that forbids must outweigh the whole span of totals, on top of its own table's least. */
const HEADROOM = 4

/** Only entries that no decimal holds are rounded, such as logarithms, and not where a limit could then decide otherwise. */
function choosePlaces(
  tables: readonly CostTable[],
  isLimited: boolean,
  warn: (warning: string) => void,
): number {
  let [needed, neededAsWritten] = [0, 0]
  let magnitude = 0
  for (const table of tables) {
    let largest = 0
    for (const entry of everyEntry(table)) {
      if (entry === null) continue
      const own = decimalPlaces(entry)
      needed = Math.max(needed, own)
      if (own > neededAsWritten && own < Infinity && isShort(entry)) neededAsWritten = own
      largest = Math.max(largest, Math.abs(entry))
    }
    magnitude += largest
  }
  let places = Math.min(needed, MOST_PLACES)
  while (places > 0 && HEADROOM * magnitude * powerOfTen(places) > MAX_SCALED_DECIMAL) places--
  if (HEADROOM * magnitude > Number.MAX_SAFE_INTEGER) {
    throw new PrefsolveError('overflow', 'totals could pass 2^51, too large to write exactly', {
      place: 'factors',
    })
  }
  if (places < (isLimited ? needed : neededAsWritten)) {
    const detail = `the entries fit no common scale: ${places} decimal places would change them, and more do not fit`
    throw new PrefsolveError('unsupported', detail, { place: 'factors' })
  }
  if (places < needed) warn(`entries are rounded to ${places} decimal places`)
  return places
}

function rangeOf(table: CostTable): { least: number; greatest: number } {
  let [least, greatest] = [Infinity, -Infinity]
  for (const cost of everyEntry(table)) {
    if (cost === null) continue
    least = Math.min(least, cost)
    greatest = Math.max(greatest, cost)
  }
  return least <= greatest ? { least, greatest } : { least: 0, greatest: 0 }
}

export function networkOf<A, E>(
  model: Model<A, Variables, E>,
  format: string,
  warn: (warning: string) => void,
): Network {
  const { name, objectives } = model.algebra
  const spec = specOf(model.algebra)
  if (!SUMS.includes(spec?.type) || !objectives) {
    const detail = `${format} holds one sum of costs, and cannot express the algebra ${show(name)}`
    throw new PrefsolveError('unsupported', detail, { place: 'algebra' })
  }
  const indexed = indexModel(model) as unknown as IndexedModel<number>
  if (spec?.type === 'probabilistic') warn('probabilities are written as their natural logarithms')
  for (const variable of indexed.domains.variables) checkListable(variable, `${format} lists every value`)
  const reader = new PartReader(indexed.domains)
  const named = <P>(own: readonly P[], name?: string) =>
    own.map((part, k) => ({ ...part, name: k === 0 ? name : undefined }))
  const parts = [
    ...model.factors.flatMap((factor, at) => named(partsOfFactor(indexed, at, reader), factor.name)),
    ...indexed.constraints.flatMap((constraint, at) =>
      named(partsOfConstraint(constraint, reader, `constraints[${at}]`), model.constraints[at].name),
    ),
  ]
  const amounts = parts.filter((part) => 'entries' in part)
  const [{ goal, limit }] = objectives
  const sign = costSign(goal)
  const places = choosePlaces(amounts, limit !== undefined, warn)
  const tables = amounts
    .map((table) => mapTable(table, (entry) => (entry === null ? null : toUnits(sign * entry, places))))
    .map((table) => ({ ...table, ...rangeOf(table) }))
  const floor = tables.reduce((sum, { least }) => sum + least, 0)
  const ceiling = tables.reduce((sum, { greatest }) => sum + greatest, 0)
  const allowed =
    limit === undefined ? ceiling : Math.min(ceiling, unitsWithin(sign * limit, decimalUnit(places)))
  const knapsacks = parts.filter((part) => 'weights' in part)
  return { sign, places, tables, knapsacks, top: Math.max(floor, allowed + 1), limited: allowed < ceiling }
}

/** Whole units as a decimal with exactly this many places, and never an exponent. */
export function decimalText(units: number, places: number): string {
  if (places === 0) return String(units)
  const digits = String(Math.abs(units)).padStart(places + 1, '0')
  return `${units < 0 ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`
}
