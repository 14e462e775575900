import fc from 'fast-check'
import { assert, describe, expect, it } from 'vitest'
import { lexicographic, pareto, weighted } from '../../algebras/index.js'
import type { Algebra } from '../../src/algebra/algebra.js'
import type { Packing, Survey } from '../../src/algebra/packing.js'
import { forEachFamily } from './arbitraries.js'

interface Total<A> {
  readonly value: A
  readonly lanes: Float64Array
}

/** Every product of at most one value a factor, worked out both ways. */
function totalsOf<A>(algebra: Algebra<A>, packing: Packing<A>, survey: Survey<A>): Total<A>[] {
  const extend = ({ value, lanes }: Total<A>, entry: A): Total<A> => {
    const padded = new Float64Array(packing.width + 1).fill(NaN)
    packing.encode(entry, padded, 1)
    return { value: algebra.concat(value, entry), lanes: lanes.map((lane, at) => lane + padded[at + 1]) }
  }
  return survey.reduce<Total<A>[]>(
    (totals, entries) => totals.flatMap((total) => [total, ...entries.map((entry) => extend(total, entry))]),
    [{ value: algebra.empty, lanes: new Float64Array(packing.width) }],
  )
}

const nowhereAbove = (a: Float64Array, b: ArrayLike<number>): boolean => a.every((lane, at) => lane <= b[at])

forEachFamily(<A>(name: string, family: fc.Arbitrary<{ algebra: Algebra<A>; value: fc.Arbitrary<A> }>) => {
  const surveys = family.chain(({ algebra, value }) =>
    fc.tuple(fc.constant(algebra), fc.array(fc.array(value, { maxLength: 2 }), { maxLength: 3 })),
  )
  const holds = (check: (algebra: Algebra<A>, packing: Packing<A>, totals: Total<A>[]) => boolean) => () =>
    fc.assert(
      fc.property(surveys, ([algebra, survey]) => {
        const packing = algebra.pack?.(survey)
        assert(packing)
        return check(algebra, packing, totalsOf(algebra, packing, survey))
      }),
      { seed: 2, numRuns: 200 },
    )

  describe(`the packing of ${name}`, () => {
    it(
      'decodes sums of lanes to products, never with -0',
      holds((_, packing, totals) => {
        const decoded = totals.map(({ lanes }) => packing.decode(Float64Array.of(NaN, ...lanes), 1))
        expect(decoded).toEqual(totals.map(({ value }) => value))
        expect(decoded.flat().some((amount) => Object.is(amount, -0))).toBe(false)
        return totals.every(({ lanes }) => lanes.every(Number.isSafeInteger))
      }),
    )

    it(
      'orders lanes as the algebra orders values',
      holds((algebra, { betterIsDominance }, totals) =>
        totals.every((a) =>
          totals.every((b) => {
            const covers = nowhereAbove(a.lanes, b.lanes)
            const dominates = covers && !nowhereAbove(b.lanes, a.lanes)
            if (betterIsDominance && dominates !== algebra.better(a.value, b.value)) return false
            return covers === algebra.covers(a.value, b.value)
          }),
        ),
      ),
    )

    it(
      'accepts what the algebra accepts',
      holds((algebra, { limits = [] }, totals) =>
        totals.every(
          ({ value, lanes }) => nowhereAbove(lanes, limits) === (algebra.acceptable?.(value) ?? true),
        ),
      ),
    )

    it(
      'decodes any lanes to a bound on the values above them',
      holds((algebra, packing, totals) =>
        totals.every((a) =>
          totals.every((b, slack) => {
            const lanes = a.lanes.map((lane, at) => Math.min(lane, b.lanes[at]) - (slack % 3) * 7)
            const bound = packing.decode(lanes, 0)
            return totals.every((c) => !nowhereAbove(lanes, c.lanes) || algebra.covers(bound, c.value))
          }),
        ),
      ),
    )
  })
})

describe('what fits', () => {
  const objectives = [
    { name: 'a', goal: 'min', limit: 5 },
    { name: 'b', goal: 'min' },
  ] as const

  it('declines totals with too many digits', () => {
    expect(weighted().pack?.([[Math.SQRT2]])).toBeUndefined()
    expect(weighted().pack?.([[2 ** 52], [2 ** 52]])).toBeUndefined()
    expect(pareto({ objectives, sumLimit: 1 }).pack?.([[[1e14, 0.001]]])).toBeUndefined()
    expect(lexicographic({ objectives }).pack?.([[[1e9, 1e9]]])).toBeUndefined()
  })

  it('needs no extra lane for a limit on the first lexicographic objective', () => {
    expect(lexicographic({ objectives }).pack?.([[[9, 9]]])?.width).toBe(1)
  })

  it('surveys a million values', () => {
    const values = Array.from({ length: 1e6 }, (_, at) => at / 100)
    expect(weighted({ limit: 1.239 }).pack?.([values])?.limits).toEqual([123])
  })
})
