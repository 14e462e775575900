import fc from 'fast-check'
import { expect, it } from 'vitest'
import { lexicographicProduct, weighted } from '../../../index.js'
import { packedCombinations } from '../../solvers/suite/combined-algebras.js'

const nowhereAbove = (a, b) => a.every((lane, at) => lane <= b[at])

/** Every product of at most one value a factor, worked out both ways. */
function totalsOf(algebra, packing, survey) {
  const extend = ({ value, lanes }, entry) => {
    const padded = new Float64Array(packing.width + 1).fill(NaN)
    packing.encode(entry, padded, 1)
    return { value: algebra.concat(value, entry), lanes: lanes.map((lane, at) => lane + padded[at + 1]) }
  }
  return survey.reduce(
    (totals, entries) => totals.flatMap((total) => [total, ...entries.map((entry) => extend(total, entry))]),
    [{ value: algebra.empty, lanes: new Float64Array(packing.width) }],
  )
}

function faultIn(algebra, survey, slack) {
  const packing = algebra.pack(survey)
  const totals = totalsOf(algebra, packing, survey)
  for (const [i, a] of totals.entries()) {
    if (!algebra.equals(packing.decode(Float64Array.of(NaN, ...a.lanes), 1), a.value)) return 'decode'
    const acceptable = algebra.acceptable?.(a.value) ?? true
    if (packing.limits && nowhereAbove(a.lanes, packing.limits) !== acceptable) return 'limits'
    for (const b of totals) {
      const covers = nowhereAbove(a.lanes, b.lanes)
      if (covers !== algebra.covers(a.value, b.value)) return 'covers'
      const dominates = covers && !nowhereAbove(b.lanes, a.lanes)
      if (packing.betterIsDominance && dominates !== algebra.better(a.value, b.value)) return 'better'
      const lanes = a.lanes.map((lane, k) => Math.min(lane, b.lanes[k]) - slack[(i + k) % slack.length])
      const bound = packing.decode(lanes, 0)
      if (totals.some((c) => nowhereAbove(lanes, c.lanes) && !algebra.covers(bound, c.value))) return 'bound'
    }
  }
  return undefined
}

const cost = weighted()
const small = fc.integer({ min: -2, max: 2 })

/** Odd lanes encode no value, and decode to the next one that does. */
const sparse = {
  ...cost,
  pack: () => ({
    width: 1,
    encode: (value, lanes, at) => void (lanes[at] = 2 * value),
    decode: (lanes, at) => Math.ceil(lanes[at] / 2),
  }),
}

it.each([
  ...packedCombinations,
  {
    name: 'a lexicographic product of parts with gaps in their lanes',
    algebra: lexicographicProduct(sparse, sparse, cost),
    entry: fc.tuple(small, small, small),
  },
])('the packing of $name agrees with the algebra', ({ algebra, entry }) => {
  const surveys = fc.array(fc.array(entry, { maxLength: 2 }), { maxLength: 3 })
  const slacks = fc.array(fc.oneof(fc.constant(0), fc.nat(3), fc.nat(200)), { minLength: 1 })
  fc.assert(
    fc.property(surveys, slacks, (survey, slack) => {
      expect(faultIn(algebra, survey, slack)).toBeUndefined()
    }),
    { seed: 3, numRuns: 200 },
  )
})

it('packs ranked totals into one lane, and declines when they do not fit', () => {
  const algebra = lexicographicProduct(cost, cost, cost)
  expect(algebra.pack([[[9, 9, 9]]])).toMatchObject({ width: 1, betterIsDominance: true })
  expect(algebra.pack([[[1e6, 1e6, 1e6]]])).toBeUndefined()
})
