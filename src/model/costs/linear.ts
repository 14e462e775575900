import type { Algebra } from '../../algebra/algebra.js'
import { isRecord } from '../../decoding.js'
import { show } from '../../show.js'
import type { TypedFactor } from '../model.js'
import { checkKeys, type Domains, refuse, Scope } from '../scope.js'
import { type EntryValue, mayGiveNull, piecesOf } from './pieces.js'
import type { StatedCost } from './stated-cost.js'
import { checkCoefficientCount, checkNumeric, dot } from '../constraint-types/linear.js'
import { isProven } from '../../algebra/trust.js'
import { meantBeside } from '../../numbers/rational.js'
import { once } from '../../once.js'

type Amounts = Readonly<Record<string, number>>

/** Coefficients as a column for each objective, and the entry that an amount of each makes. */
function columnsOf<A, E>(
  coefficients: readonly unknown[],
  { empty, objectives = [] }: Algebra<A, E>,
  place: string,
) {
  const [first = Array.isArray(empty) ? empty.map(() => 0) : isRecord(empty) ? {} : 0] = coefficients
  const kindOf = (given: unknown) =>
    Array.isArray(given) ? `${given.length} numbers` : isRecord(given) ? 'numbers by name' : 'a number'
  const rows = coefficients.map((given, at) => {
    const row = (typeof given === 'object' && given !== null ? given : [given]) as Amounts
    if (kindOf(given) === kindOf(first) && Object.values(row).every(Number.isFinite)) return row
    return refuse(`${place}.coefficients[${at}]`, `expected ${kindOf(first)}, got ${show(given)}`)
  })
  const keys = isRecord(first) ? [...new Set(rows.flatMap(Object.keys))] : Object.keys([first].flat())
  const isByObjective = Array.isArray(first) && isRecord(empty) && objectives.length === keys.length
  const names = isRecord(first) ? keys : isByObjective && objectives.map(({ name }) => name)
  const blank = (k: number) => (Array.isArray(empty) && Math.abs(empty[k]) === Infinity ? empty[k] : 0)
  const entryOf = (amounts: readonly (number | undefined)[]) =>
    (names
      ? Object.fromEntries(names.flatMap((name, k) => (amounts[k] === undefined ? [] : [[name, amounts[k]]])))
      : Array.isArray(first)
        ? amounts.map((amount, k) => amount ?? blank(k))
        : amounts[0]) as E
  return {
    columns: keys.map((key) => rows.map((row) => (Object.hasOwn(row, key) ? row[key] : 0))),
    names: names || keys.map((_, k) => (Array.isArray(first) ? objectives[k]?.name : undefined)),
    entryOf,
  }
}

/** A factor of the type `linear`. */
export function linearCost<A, E>(
  definition: TypedFactor,
  domains: Domains,
  algebra: Algebra<A, E>,
  read: (entry: E) => A | null,
  place: string,
): StatedCost<A> {
  const scope = new Scope(domains, definition.scope, place)
  checkKeys(definition, ['type', 'name', 'scope', 'coefficients'], place)
  const coefficients = definition.coefficients as readonly unknown[]
  checkCoefficientCount(coefficients, scope, place)
  const { columns, names, entryOf } = columnsOf(coefficients, algebra, place)
  checkNumeric(scope, place)
  const exact = columns.map((column) => column.map(meantBeside(column)))
  const valueOf: EntryValue<A> = (amounts) => read(entryOf(amounts))
  const trials = () => scope.written.map((_, i) => columns.map((column) => column[i]))
  // The items of a list that has no objectives, as leximin's, are no parts to be taken one by one.
  const isList = names.length > 1 && names.includes(undefined) && isProven(algebra)
  const pieces = once(() =>
    isList
      ? [{ keys: [...names.keys()], valueOf, goals: names.map(() => undefined) }]
      : piecesOf(algebra, names, valueOf, trials),
  )
  return {
    scope: scope.distinct,
    amountsUnder: (assignment) => exact.map((column) => dot(column, scope.valuesIn(assignment))),
    addends: (normaliser) =>
      scope.written.map((x, i) => exact.map((column) => normaliser.value(x).times(column[i]))),
    valueOf,
    pieces,
    mayForbid: () => pieces().some((piece) => mayGiveNull(piece, algebra)),
  }
}
