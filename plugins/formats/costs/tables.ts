import { PrefsolveError } from '../../../src/errors.js'
import { holds, type IndexedConstraint } from '../../../src/model/rules.js'
import type { Sum } from '../../../src/model/usage.js'
import type { IndexedFactor } from '../../../src/model/factors.js'
import { nextTuple, spread } from '../../../src/model/tuples.js'

/** A function over value indices, with `null` for forbidden. */
export interface CostTable<E = number> {
  readonly name?: string
  readonly scope: readonly number[]
  readonly radices: readonly number[]
  /** One for each listed tuple, or for every tuple when there is no list. */
  readonly entries: readonly (E | null)[]
  readonly sparse?: { readonly fallback: E | null; readonly tuples: readonly (readonly number[])[] }
}

/** The weights of the values taken must add up to the capacity or more. */
export interface Knapsack {
  readonly name?: string
  readonly scope: readonly number[]
  readonly capacity: number
  readonly weights: readonly (readonly [variable: number, value: number, weight: number])[]
}

type Shape = Pick<CostTable, 'scope' | 'radices'>

const MOST_TABULATED = 2 ** 18
/** A sum has a short form too, but only tables load in every version of toulbar2. */
const MOST_TABULATED_SUM = 2 ** 12

const sizeOf = ({ radices }: Shape): number => radices.reduce((size, radix) => size * radix, 1)

function tabulate<E>(
  { scope, radices }: Shape,
  entryAt: (tuple: readonly number[]) => E | null,
): CostTable<E> {
  const tuple = scope.map(() => 0)
  const entries: (E | null)[] = []
  do entries.push(entryAt(tuple))
  while (nextTuple(tuple, radices))
  return { scope, radices, entries }
}

function listed<E>(
  { scope, radices }: Shape,
  fallback: E | null,
  tuples: readonly (readonly number[])[],
  entries: readonly (E | null)[],
): CostTable<E> {
  if (scope.length === 0) return { scope, radices, entries: entries.length > 0 ? entries : [fallback] }
  return { scope, radices, entries, sparse: { fallback, tuples } }
}

/** The same function, as a list of the tuples that differ from the first. */
export function asSparse<E>(table: CostTable<E>): CostTable<E> {
  if (table.sparse) return table
  const tuple = table.scope.map(() => 0)
  const tuples: number[][] = []
  for (const entry of table.entries) {
    if (entry !== table.entries[0]) tuples.push([...tuple])
    nextTuple(tuple, table.radices)
  }
  const [fallback] = table.entries
  const entries = table.entries.filter((entry) => entry !== fallback)
  return listed(table, fallback, tuples, entries)
}

export const everyEntry = ({ entries, sparse }: CostTable): CostTable['entries'] =>
  sparse ? [sparse.fallback, ...entries] : entries

export const mapTable = <E>(table: CostTable, change: (entry: number | null) => E | null): CostTable<E> => ({
  ...table,
  entries: table.entries.map((entry) => change(entry)),
  sparse: table.sparse && { ...table.sparse, fallback: change(table.sparse.fallback) },
})

export function factorTable<E>(factor: IndexedFactor<E>, place: string): CostTable<E> {
  if (factor.kind === 'table')
    return { scope: factor.scope, radices: factor.radices, entries: factor.entries }
  if (factor.kind === 'sparse') return listed(factor, factor.fallback, factor.tuples, factor.entries)
  checkTabulable(sizeOf(factor), place)
  return tabulate(factor, factor.value)
}

export function checkTabulable(tuples: number, place: string): void {
  if (tuples <= MOST_TABULATED) return
  const detail = `the function has more than ${MOST_TABULATED} tuples, too many to write as a table`
  throw new PrefsolveError('unsupported', detail, { place })
}

function differences({ scope, radices }: Shape, codes: readonly (readonly number[])[]): CostTable[] {
  const valuesByCode = codes.map((row) => new Map(row.map((code, value) => [code, value])))
  return scope.flatMap((y, j) =>
    scope.slice(0, j).map((x, i) => {
      const clashes = codes[i]
        .map((code, a) => [a, valuesByCode[j].get(code) ?? -1])
        .filter(([, b]) => b >= 0)
      return listed(
        { scope: [x, y], radices: [radices[i], radices[j]] },
        0,
        clashes,
        clashes.map(() => null),
      )
    }),
  )
}

function knapsacksOf(scope: readonly number[], { usage, atLeast, atMost }: Sum): Knapsack[] {
  const reach = usage.reduce((sum, row) => sum + row.reduce((most, x) => Math.max(most, Math.abs(x)), 0), 0)
  const side = (sign: number, capacity: number): Knapsack => ({
    scope,
    capacity: Math.min(capacity, reach + 1),
    weights: usage
      .flatMap((row, i) => row.map((used, value) => [scope[i], value, sign * used] as const))
      .filter(([, , weight]) => weight !== 0),
  })
  return [side(1, atLeast), side(-1, -atMost)].filter(({ capacity }) => capacity > -reach)
}

export const isTabulable = (constraint: IndexedConstraint): boolean =>
  sizeOf(constraint) <= MOST_TABULATED_SUM

/** A hard function that allows what the constraint allows. */
export function constraintTable(constraint: IndexedConstraint, place: string): CostTable {
  if (constraint.kind === 'tuples') {
    const { allow, tuples } = constraint
    return listed(
      constraint,
      allow ? null : 0,
      tuples,
      tuples.map(() => (allow ? 0 : null)),
    )
  }
  if (!isTabulable(constraint)) {
    const detail = `a constraint of this type can be written only as a table of up to ${MOST_TABULATED_SUM} tuples`
    throw new PrefsolveError('unsupported', detail, { place })
  }
  return tabulate(constraint, (tuple) => (holds(constraint, spread(constraint.scope, tuple)) ? 0 : null))
}

/** Hard functions that together allow what the constraint allows. */
export function constraintParts(constraint: IndexedConstraint, place: string): (CostTable | Knapsack)[] {
  if (constraint.kind === 'all-different') return differences(constraint, constraint.codes)
  if (constraint.kind === 'sums' && !isTabulable(constraint))
    return constraint.sums.flatMap((sum) => knapsacksOf(constraint.scope, sum))
  return [constraintTable(constraint, place)]
}
