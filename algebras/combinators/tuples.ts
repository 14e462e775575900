import { checkAlgebraShape, type Algebra, type Objective, type Relation } from '../../src/algebra/algebra.js'
import { type NumericSums, numericSumsOf, type Quantity, summing } from '../../src/algebra/numeric-sums.js'
import { tiedToOrigin } from '../../src/algebra/origin.js'
import type { Rounding, Survey } from '../../src/algebra/packing.js'
import { isProven, proven, withBoundPacking } from '../../src/algebra/trust.js'
import { messageOf, PrefsolveError } from '../../src/errors.js'
import { show } from '../../src/show.js'
import { misleadingOf, MISLEADS } from '../../src/algebra/criteria.js'

/** What every algebra is assignable to, whatever its values. */
export interface SomeAlgebra {
  readonly name: string
  readonly empty: unknown
  readonly covers: Relation<never>
}

export type EntryOf<G extends SomeAlgebra> = G extends { readonly readEntry?: (entry: infer E) => unknown }
  ? unknown extends E
    ? G['empty']
    : E
  : G['empty']

/** An algebra over tuples with a value of each of these algebras. A `null` in an entry forbids the whole. */
export type TupleAlgebra<Parts extends readonly SomeAlgebra[]> = Algebra<
  { readonly [K in keyof Parts]: Parts[K]['empty'] },
  { readonly [K in keyof Parts]: EntryOf<Parts[K]> | null }
>

export type Part = Algebra<unknown>
export type Tuple = readonly unknown[]

/** How a value holds its parts: by position in an array, or by name in a record. */
export interface Shape<V> {
  readonly get: (value: V, at: number) => unknown
  readonly make: (items: unknown[]) => V
}

export const POSITIONS: Shape<Tuple> = { get: (tuple, at) => tuple[at], make: (items) => items }

/** Hides the type of an algebra that a combinator was given, once it is known to be one. */
export function checkPart(given: unknown, place: string): Part {
  const part = given as Part
  if (typeof part?.covers !== 'function') {
    const detail = 'expected an algebra, such as weighted() or the result of defineAlgebra'
    throw new PrefsolveError('invalid-algebra', detail, { place })
  }
  checkAlgebraShape(part)
  return part
}

/** A combination of built-ins is as lawful as they are. */
export function sealed<V>(combined: Algebra<V>, parts: readonly Part[]): Algebra<V> {
  if (parts.length === 0) {
    throw new PrefsolveError('invalid-algebra', 'expected at least one algebra', { place: 'algebra.parts' })
  }
  return (parts.every(isProven) ? proven : withBoundPacking)(tiedToOrigin(combined, parts))
}

/** Checks the parts, and hides their types from `combine`, which keeps each to its own position. */
export function combineParts<Parts extends readonly SomeAlgebra[]>(
  given: Parts,
  combine: (parts: readonly Part[]) => Algebra<Tuple>,
): TupleAlgebra<Parts> {
  const parts = given.map((part, at) => checkPart(part, `algebra.parts[${at}]`))
  return sealed(combine(parts), parts) as unknown as TupleAlgebra<Parts>
}

export const surveyOfPart = <V>(survey: Survey<V>, at: number, { get }: Shape<V>): Survey<unknown> =>
  survey.map((values) => values.map((value) => get(value, at)))

export function readPart({ name, readEntry }: Part, entry: unknown, label: string | number): unknown {
  if (entry === null) return null
  try {
    if (entry !== undefined && readEntry) return readEntry(entry)
    if (entry === undefined || Number.isNaN(entry)) throw new Error(`expected a value, got ${show(entry)}`)
    return entry
  } catch (thrown) {
    throw new Error(`part ${show(label)} (${name}): ${messageOf(thrown)}`, { cause: thrown })
  }
}

function readTuple(parts: readonly Part[], entry: Tuple): Tuple | null {
  if (!Array.isArray(entry) || entry.length !== parts.length) {
    const names = parts.map(({ name }) => name).join(', ')
    throw new Error(`expected an array with an entry for each part (${names}), got ${show(entry)}`)
  }
  const tuple = parts.map((part, at) => readPart(part, entry[at], at))
  return tuple.includes(null) ? null : tuple
}

function roundParts<V>(
  parts: readonly Part[],
  shape: Shape<V>,
  survey: Survey<V>,
  precision?: number,
): Rounding<V> | undefined {
  const roundings = parts.map((part, at) => part.round?.(surveyOfPart(survey, at, shape), precision))
  if (roundings.every((rounding) => rounding === undefined)) return undefined
  return {
    apply: (value) =>
      shape.make(
        roundings.map((rounding, at) => rounding?.apply(shape.get(value, at)) ?? shape.get(value, at)),
      ),
    warning: [...new Set(roundings.flatMap((rounding) => rounding?.warning ?? []))].join('; '),
  }
}

/** With groups of their own, since one algebra may be two of the parts. */
function regrouped(quantities: readonly Quantity[]): Quantity[] {
  const copies = new Map(quantities.map(({ group }) => [group, group && { ...group }]))
  return quantities.map((quantity) => ({ ...quantity, group: copies.get(quantity.group) }))
}

/** The sums of all the parts, one after another. */
function sumsOfParts<V>(parts: readonly Part[], { get, make }: Shape<V>): NumericSums<V> | undefined {
  const sums = parts.map(numericSumsOf)
  const slots = sums.flatMap((own, at) => own?.quantities.map((_, k) => ({ at, k, own })) ?? [])
  if (slots.length === 0) return undefined
  const starts = parts.map((_, part) => slots.findIndex(({ at }) => at === part))
  return {
    quantities: sums.flatMap((own) => regrouped(own?.quantities ?? [])),
    amountOf(value, slot) {
      const { own, at, k } = slots[slot]
      return own.amountOf(get(value, at), k)
    },
    withAmounts: (value, amounts) =>
      make(
        sums.map((own, at) =>
          own
            ? own.withAmounts(get(value, at), amounts.slice(starts[at], starts[at] + own.quantities.length))
            : get(value, at),
        ),
      ),
  }
}

/** Only a tuple of plain numbers has objectives. Those that share a name are numbered. */
function objectivesOf(parts: readonly Part[]): Objective[] | undefined {
  const objectives = parts.flatMap((part) => (typeof part.empty === 'number' && part.objectives?.[0]) || [])
  if (objectives.length < parts.length) return undefined
  return objectives.map((objective, at) =>
    objectives.some(({ name }, other) => other !== at && name === objective.name)
      ? { ...objective, name: `${objective.name} ${at + 1}` }
      : objective,
  )
}

export type Unordered<V> = Omit<Algebra<V>, 'better' | 'covers'>

/**
 * How values combine part by part. Pruning orders are left out: they say nothing about ties, and a value can win
 * with a tie in one part.
 */
export function partByPart<V>(parts: readonly Part[], shape: Shape<V>): Omit<Unordered<V>, 'name'> {
  const { get, make } = shape
  return {
    empty: Object.freeze(make(parts.map(({ empty }) => empty))),
    ...summing<V>(
      (a, b) => make(parts.map((part, at) => part.concat(get(a, at), get(b, at)))),
      sumsOfParts(parts, shape),
    ),
    equals: (a, b) => parts.every((part, at) => part.equals(get(a, at), get(b, at))),
    ...(parts.every(({ cancellative }) => cancellative) && { cancellative: true }),
    ...(parts.some(({ acceptable }) => acceptable) && {
      acceptable: (a) => parts.every((part, at) => part.acceptable?.(get(a, at)) ?? true),
    }),
    ...(parts.some(({ ubConcat }) => ubConcat) && {
      ubConcat: (a, b) =>
        make(parts.map((part, at) => (part.ubConcat ?? part.concat)(get(a, at), get(b, at)))),
    }),
    ...(parts.some(misleadingOf) && {
      [MISLEADS]: (a: V, b: V) => parts.some((part, at) => misleadingOf(part)?.(get(a, at), get(b, at))),
    }),
    ...(parts.some(({ round }) => round) && {
      round: (survey, precision) => roundParts(parts, shape, survey, precision),
    }),
  }
}

/** Everything about tuples that combine part by part, except their order. */
export function tupleMonoid(type: string, parts: readonly Part[]): Unordered<Tuple> {
  const objectives = objectivesOf(parts)
  const specs = parts.map(({ spec }) => spec)
  return {
    name: `${type}(${parts.map(({ name }) => name).join(', ')})`,
    ...partByPart(parts, POSITIONS),
    readEntry: (entry) => readTuple(parts, entry),
    ...(objectives && { objectives }),
    ...(specs.every((spec) => spec) && { spec: { type, parts: specs } }),
  }
}

/** Each part's `ub`, or undefined when one has none. */
export function upperBoundsOf(parts: readonly Part[]): NonNullable<Part['ub']>[] | undefined {
  const bounds = parts.map(({ ub }) => ub)
  return bounds.every((ub) => ub !== undefined) ? bounds : undefined
}
