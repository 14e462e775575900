import fc from 'fast-check'
import type { Algebra } from '../../src/algebra/algebra.js'
import type { Constraint, Factor, Model, Variables } from '../../src/model/model.js'

export interface ModelSize {
  /** 7 unless given. Each has up to three values. */
  readonly maxVariables?: number
  /** 9 unless given. */
  readonly maxFactors?: number
}

interface Slot {
  readonly name: string
  readonly values: readonly number[]
  /** Its value in a hidden assignment, which most factors and constraints allow. */
  readonly planted: number
}

const exactly = <T>(count: number, element: fc.Arbitrary<T>) =>
  fc.array(element, { minLength: count, maxLength: count })

/** The rare case comes first, because shrinking moves towards it. */
const mostly = <T>(weight: number, usual: fc.Arbitrary<T>, rare: fc.Arbitrary<T>) =>
  fc.oneof({ withCrossShrink: true }, { weight: 1, arbitrary: rare }, { weight, arbitrary: usual })

/** Lists that are seldom short, and still shrink to nothing. */
const seldomShort = <T>(element: fc.Arbitrary<T>, maxLength: number) =>
  mostly(
    11,
    fc.array(element, { minLength: Math.ceil(maxLength / 2), maxLength, size: 'max' }),
    fc.array(element, { maxLength: Math.floor(maxLength / 2) }),
  )

const namesOf = (slots: readonly Slot[]) => slots.map(({ name }) => name)

const tuplesOver = (slots: readonly Slot[]): number[][] =>
  slots.reduce<number[][]>((tuples, { values }) => tuples.flatMap((t) => values.map((v) => [...t, v])), [[]])

const isPlanted = (slots: readonly Slot[], tuple: readonly number[]) =>
  slots.every(({ planted }, at) => tuple[at] === planted)

function scopes(slots: Slot[], most: number): fc.Arbitrary<Slot[]> {
  if (slots.length === 0) return fc.constant([])
  const distinct = fc.shuffledSubarray(slots, { minLength: 1, maxLength: Math.min(most, slots.length) })
  return mostly(8, distinct, fc.array(fc.constantFrom(...slots), { maxLength: 3 }))
}

function factorsOver<E>(slots: Slot[], entry: fc.Arbitrary<E | null>): fc.Arbitrary<Factor<E>> {
  const scope = namesOf(slots)
  const tuples = tuplesOver(slots)
  const cells = exactly(
    tuples.length,
    fc.oneof({ weight: 15, arbitrary: entry }, { weight: 1, arbitrary: fc.constant(null) }),
  )
  return fc.tuple(cells, entry, fc.nat(4)).map(([drawn, fallback, form]): Factor<E> => {
    const table = drawn.map((cell, at) => (cell === null && isPlanted(slots, tuples[at]) ? fallback : cell))
    if (form < 3) return { scope, table }
    if (form === 3)
      return { scope, value: (...values) => table[tuples.findIndex((t) => `${t}` === `${values}`)] }
    const listed = tuples.map((when, at) => ({ when, value: table[at] })).filter((_, at) => at % 2 === 0)
    return { scope, default: fallback, tuples: listed }
  })
}

function listingsOver(slots: Slot[], planting: boolean): fc.Arbitrary<Constraint> {
  const scope = namesOf(slots)
  const all = tuplesOver(slots)
  const candidates = all.filter((tuple) => !planting || !isPlanted(slots, tuple))
  const excluded = fc.subarray(candidates, {
    maxLength: Math.min(candidates.length, Math.ceil(all.length / 2)),
  })
  return fc
    .tuple(excluded, fc.boolean())
    .map(([tuples, forbid]) =>
      forbid
        ? { type: 'forbid', scope, tuples }
        : { type: 'allow', scope, tuples: all.filter((tuple) => !tuples.includes(tuple)) },
    )
}

function countingsOver(slots: Slot[], planting: boolean): fc.Arbitrary<Constraint> {
  const scope = namesOf(slots)
  const usages = fc.tuple(
    ...slots.map(({ values }) => exactly(values.length, fc.integer({ min: -1, max: 4 }))),
  )
  const miss = planting ? 0 : 2
  const capacity = fc.tuple(usages, fc.nat(5), fc.nat(2)).map(([usage, halves, sides]): Constraint => {
    const middle = usage.reduce((sum, row, at) => sum + row[slots[at].planted], 0) - miss
    const [atLeast, atMost] = [middle - halves / 2, middle + halves / 2]
    return { type: 'capacity', scope, usage, ...[{ atMost }, { atLeast }, { atLeast, atMost }][sides] }
  })
  const zeros = slots.filter(({ planted }) => planted === 0).length + miss
  const cardinality = fc.tuple(fc.nat(2), fc.nat(1)).map(([below, above]): Constraint => {
    const count = { value: 0, atLeast: Math.max(zeros - below, 0), atMost: zeros + above }
    return { type: 'cardinality', scope, counts: slots.length > 0 ? [count] : [] }
  })
  const apart = slots.filter(
    (slot, at) => !planting || slots.findIndex((s) => s.planted === slot.planted) === at,
  )
  const allDifferent = fc.constant<Constraint>({ type: 'all-different', scope: namesOf(apart.slice(0, 3)) })
  return fc.oneof(capacity, capacity, cardinality, allDifferent)
}

/**
 * Small models with every form of factor and constraint, forbidden entries, empty and repeated scopes and
 * isolated variables. Most are built around a hidden assignment, so that few are infeasible.
 */
export function modelArbitrary<A, E = A>(
  algebra: Algebra<A, E>,
  entry: fc.Arbitrary<NoInfer<E> | null>,
  { maxVariables = 7, maxFactors = 9 }: ModelSize = {},
): fc.Arbitrary<Model<A, Variables, E>> {
  const domain = fc.tuple(fc.constantFrom(2, 3, 2, 3, 2, 1), fc.nat(5))
  return fc.tuple(seldomShort(domain, maxVariables), fc.noBias(fc.nat(5))).chain(([domains, mood]) => {
    const slots = domains.map(([size, pick], at) => ({
      name: `v${at}`,
      values: [...Array(size).keys()],
      planted: pick % size,
    }))
    const planting = mood < 5
    const constraint = fc.oneof(
      scopes(slots, 3).chain((scope) => listingsOver(scope, planting)),
      scopes(slots, 6).chain((scope) => countingsOver(scope, planting)),
    )
    const factor = scopes(slots, 3).chain((scope) => factorsOver<E>(scope, entry))
    const variables = slots.map(({ name, values }) => ({ name, values }))
    return fc
      .tuple(seldomShort(factor, maxFactors), fc.array(constraint, { maxLength: 3 }))
      .map(([factors, constraints]) => ({ algebra, variables, factors, constraints }))
  })
}
