import type { Algebra } from '../algebra/algebra.js'
import type { Survey } from '../algebra/packing.js'
import { messageOf } from '../errors.js'
import { show } from '../show.js'
import { adviceOn, placed, withNote } from './advice.js'
import type {
  CompositeFactor,
  ExpressionFactor,
  Factor,
  FunctionFactor,
  SparseFactor,
  TableFactor,
  TypedFactor,
} from './model.js'
import { checkKeys, checkList, type Domains, refuse, Scope } from './scope.js'
import { nextTuple, spread, stridesOf, tupleCount, tupleKey, type TupleKey } from './tuples.js'
import {
  asFunctionFactor,
  type FactorTypes,
  factorTypesOf,
  isStatedCost,
  isTyped,
  type Resolved,
  type StatedFactor,
} from './typed.js'
import type { IndexedTable, Shape } from './indexed-table.js'
import type { StatedCost, WholeFunction } from './costs/stated-cost.js'
import { expressionCost, functionOfExpressions } from './costs/expression.js'
import { linearCost } from './costs/linear.js'
import { nearest } from '../numbers/rational.js'

export interface IndexedSparse<A> extends Shape {
  readonly kind: 'sparse'
  readonly fallback: A | null
  readonly tuples: readonly (readonly number[])[]
  /** One for each tuple. */
  readonly entries: readonly (A | null)[]
  readonly positions: ReadonlyMap<TupleKey, number>
}

export interface IndexedFunction<A> extends Shape {
  readonly kind: 'function'
  readonly value: (tuple: readonly number[]) => A | null
  /** Undefined where nothing is known. */
  readonly bound?: (partial: readonly number[]) => readonly A[] | undefined
  readonly range?: readonly A[]
  /** @internal If it is made of expressions or is linear. Its variables then need not be listed. */
  readonly stated?: StatedCost<A>
  /** @internal After presolve: the same as a function of formulas. */
  readonly whole?: WholeFunction<A>
}

export type IndexedFactor<A> = IndexedTable<A> | IndexedSparse<A> | IndexedFunction<A>

export const statedCostOf = <A>(factor: IndexedFactor<A>): StatedCost<A> | undefined =>
  factor.kind === 'function' ? factor.stated : undefined

/** The place is a function so that a million sound entries build no text. */
type EntryReader<A, E> = (entry: E | null, place: () => string) => A | null

export function entryReader<A, E>({ readEntry }: Algebra<A, E>): EntryReader<A, E> {
  return (entry, place) => {
    if (entry === null) return null
    if (entry === undefined) refuse(place(), 'expected a value, or null for "forbidden", got undefined')
    if (!readEntry) return Number.isNaN(entry) ? refuse(place(), 'expected a value, got NaN') : (entry as A)
    try {
      return readEntry(entry)
    } catch (thrown) {
      return refuse(place(), messageOf(thrown))
    }
  }
}

function indexTable<A, E>(factor: TableFactor<E>, scope: Scope, read: EntryReader<A, E>, place: string) {
  const { table } = factor
  const { sizes } = scope.domains
  checkList(table, `${place}.table`)
  const expected = tupleCount(scope.written, sizes)
  if (table.length !== expected) {
    refuse(
      `${place}.table`,
      `expected ${expected} entries, one for each tuple of the scope, got ${table.length}`,
    )
  }
  let at = 0
  const entryPlace = () => `${place}.table[${at}]`
  const written = new Array<A | null>(expected)
  for (; at < expected; at++) written[at] = read(table[at], entryPlace)
  if (!scope.repeats) return written
  const strides = stridesOf(scope.written, sizes)
  const tuple = scope.distinct.map(() => 0)
  const diagonal: (A | null)[] = []
  do diagonal.push(written[strides.reduce((at, stride, i) => at + stride * tuple[scope.slots[i]], 0)])
  while (nextTuple(tuple, scope.radices))
  return diagonal
}

function indexSparse<A, E>(
  factor: SparseFactor<E>,
  scope: Scope,
  algebra: Algebra<A, E>,
  place: string,
): IndexedSparse<A> {
  const read = entryReader(algebra)
  const fallback = read(factor.default, () => `${place}.default`)
  const tuples: number[][] = []
  const entries: (A | null)[] = []
  const positions = new Map<TupleKey, number>()
  checkList(factor.tuples, `${place}.tuples`)
  factor.tuples.forEach((listed, i) => {
    const tuple = scope.indices(listed?.when, () => `${place}.tuples[${i}].when`)
    const entry = read(listed.value, () => `${place}.tuples[${i}].value`)
    if (!tuple) return
    const key = tupleKey(tuple, scope.radices)
    const position = positions.get(key)
    if (position === undefined) {
      positions.set(key, tuples.push(tuple) - 1)
      entries.push(entry)
      return
    }
    const earlier = entries[position]
    if (earlier === null || entry === null ? earlier !== entry : !algebra.equals(earlier, entry)) {
      refuse(`${place}.tuples[${i}]`, `${show(listed.when)} is already listed with another value`)
    }
  })
  return {
    kind: 'sparse',
    scope: scope.distinct,
    radices: scope.radices,
    fallback,
    tuples,
    entries,
    positions,
  }
}

function indexFunction<A, E>(
  factor: FunctionFactor<E>,
  scope: Scope,
  read: EntryReader<A, E>,
  place: string,
): IndexedFunction<A> {
  if (typeof factor.value !== 'function') refuse(`${place}.value`, 'expected a function')
  const named = factor.name === undefined ? '' : ` (in ${show(factor.name)})`
  const call = <R>(key: string, tuple: readonly number[], run: (values: never[]) => R) => {
    const values = scope.values(tuple) as never[]
    const callPlace = () => `${place}.${key}(${show(values).slice(1, -1)})`
    try {
      return { returned: run(values), callPlace }
    } catch (thrown) {
      throw withNote(placed(thrown, callPlace()), named)
    }
  }
  const readAll = (entries: readonly E[], listPlace: () => string) => {
    if (!Array.isArray(entries)) refuse(listPlace(), `expected an array of values, got ${show(entries)}`)
    return entries.map((entry) => read(entry, listPlace)).filter((value) => value !== null)
  }
  const { bound, range } = factor
  return {
    kind: 'function',
    scope: scope.distinct,
    radices: scope.radices,
    value(tuple) {
      const { returned, callPlace } = call('value', tuple, (values) => factor.value(...values))
      try {
        return read(returned, callPlace)
      } catch (thrown) {
        throw withNote(thrown, adviceOn(returned) + named)
      }
    },
    bound:
      bound &&
      ((partial) => {
        const { returned, callPlace } = call('bound', partial, (values) => bound(...values))
        return readAll(returned, callPlace)
      }),
    range: range && readAll(range, () => `${place}.range`),
  }
}

/** The function that a typed factor stands for in its model. */
function resolveTyped<A, E>(
  factor: TypedFactor,
  domains: Domains,
  algebra: Algebra<A, E>,
  place: string,
  types: FactorTypes,
): Resolved<E> {
  const read = entryReader(algebra)
  const scope = new Scope(domains, factor.scope, place)
  const covers = (a: E, b: E) => {
    const [first, second] = [read(a, () => place), read(b, () => place)]
    return second === null || (first !== null && algebra.covers(first, second))
  }
  const values = scope.written.map((x) => domains.variables[x].values)
  return asFunctionFactor(factor, types, { domains: values, covers, place })
}

/** The function's own errors are placed as those of a function of variables are. */
function compositeCost<A, E>(
  factor: CompositeFactor<E>,
  domains: Domains,
  algebra: Algebra<A, E>,
  place: string,
) {
  if (typeof factor.entry !== 'function') refuse(`${place}.entry`, 'expected a function')
  const read = entryReader(algebra)
  return functionOfExpressions(factor, domains, place, (amounts) => {
    const callPlace = () => `${place}.entry(${amounts.join(', ')})`
    let entry: E | null
    try {
      entry = factor.entry(...amounts)
    } catch (thrown) {
      throw placed(thrown, callPlace())
    }
    return read(entry, callPlace)
  })
}

function indexStated<A, E>(
  factor: StatedFactor<E>,
  domains: Domains,
  algebra: Algebra<A, E>,
  place: string,
): IndexedFunction<A> {
  const read = (key: string) => (entry: E) => entryReader(algebra)(entry, () => `${place}.${key}`)
  const stated =
    'of' in factor && !('type' in factor)
      ? compositeCost(factor, domains, algebra, place)
      : factor.type === 'linear'
        ? linearCost(factor, domains, algebra, read('coefficients'), place)
        : expressionCost(factor as ExpressionFactor, domains, algebra, read('cost'), place)
  const { scope } = stated
  function value(tuple: readonly number[]): A | null {
    const amounts = stated.amountsUnder(spread(scope, tuple))
    return amounts ? stated.valueOf(amounts.map(nearest)) : null
  }
  // Entries of the wrong shape are refused here, and not in the middle of a solve.
  if ('type' in factor) value(scope.map((x) => Math.max(0, domains.valueIndex(x, 0))))
  return { kind: 'function', scope, radices: domains.radicesOf(scope), value, stated }
}

export function indexFactor<A, E>(
  factor: Factor<E>,
  domains: Domains,
  algebra: Algebra<A, E>,
  place: string,
  types: FactorTypes = factorTypesOf(),
): IndexedFactor<A> {
  if (isStatedCost(factor)) return indexStated(factor, domains, algebra, place)
  if (isTyped(factor)) {
    const { alternatives, factor: resolved } = resolveTyped(factor, domains, algebra, place, types)
    const indexed = indexFactor(resolved, domains, algebra, place, types)
    return alternatives && indexed.scope.length === factor.scope.length
      ? { ...indexed, alternatives }
      : indexed
  }
  checkKeys(factor, ['name', 'scope', 'table', 'default', 'tuples', 'value', 'bound', 'range'], place)
  if (Number('table' in factor) + Number('tuples' in factor) + Number('value' in factor) !== 1) {
    refuse(place, 'expected exactly one of "table", "tuples" (with "default") and "value", or a "type"')
  }
  const scope = new Scope(domains, factor.scope, place)
  if ('tuples' in factor) return indexSparse(factor, scope, algebra, place)
  if ('value' in factor) return indexFunction(factor, scope, entryReader(algebra), place)
  const entries = indexTable(factor, scope, entryReader(algebra), place)
  return { kind: 'table', scope: scope.distinct, radices: scope.radices, entries }
}

/** The factor's value under a complete assignment of value indices. */
export function factorValue<A>(factor: IndexedFactor<A>, assignment: ArrayLike<number>): A | null {
  const { scope, radices } = factor
  if (factor.kind === 'table') {
    let index = 0
    for (let i = 0; i < scope.length; i++) index = index * radices[i] + assignment[scope[i]]
    return factor.entries[index]
  }
  const tuple = scope.map((variable) => assignment[variable])
  if (factor.kind === 'function') return factor.value(tuple)
  const position = factor.positions.get(tupleKey(tuple, radices))
  return position === undefined ? factor.fallback : factor.entries[position]
}

/** Every value that the factor can take, or undefined for a function that does not say. */
export function factorRange<A>(factor: IndexedFactor<A>): readonly A[] | undefined {
  if (factor.kind === 'function') return factor.range
  const entries = factor.kind === 'sparse' ? [factor.fallback, ...factor.entries] : factor.entries
  return entries.includes(null) ? entries.filter((entry) => entry !== null) : (entries as readonly A[])
}

export const isSurveyed = <A>(factor: IndexedFactor<A>): boolean =>
  factor.kind !== 'function' || factor.range !== undefined

export const surveyOf = <A>(factors: readonly IndexedFactor<A>[]): Survey<A> =>
  factors.map((factor) => factorRange(factor) ?? [])

/** @param change Returns null to forbid a value, and then also all that it covers. */
export function mapFactor<A, B>(factor: IndexedFactor<A>, change: (value: A) => B | null): IndexedFactor<B> {
  const entry = (value: A | null) => (value === null ? null : change(value))
  if (factor.kind === 'table') return { ...factor, entries: factor.entries.map(entry), exact: undefined }
  if (factor.kind === 'sparse') {
    return { ...factor, fallback: entry(factor.fallback), entries: factor.entries.map(entry) }
  }
  const { value, bound, range, whole } = factor
  const listed = (values?: readonly A[]) => values?.map(entry).filter((element) => element !== null)
  return {
    ...factor,
    stated: undefined,
    whole: whole && { ...whole, valueAt: (amounts) => entry(whole.valueAt(amounts)) },
    value: (tuple) => entry(value(tuple)),
    bound: bound && ((partial) => listed(bound(partial))),
    range: listed(range),
  }
}
