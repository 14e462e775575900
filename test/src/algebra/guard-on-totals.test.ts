import { describe, expect, it } from 'vitest'
import { BROKEN, LAWFUL, modelOf } from '../../../bench/guard/zoo.js'
import { countOptima, defineAlgebra, exactSum, solve, weighted, withLimit } from '../../../index.js'
import { checkLaws } from '../../../laws.js'
import { choices, list } from '../choices.js'

const sum = {
  name: 'own',
  empty: 0,
  concat: (a, b) => a + b,
  equals: (a, b) => a === b,
  better: (a, b) => a < b,
}
const unlawful = (words) =>
  expect.objectContaining({ code: 'unlawful-algebra', message: expect.stringContaining(words) })
const failed = ({ laws }) => laws.filter(({ status }) => status === 'failed').map(({ name }) => name)

const leastSpend = choices(
  withLimit(weighted(), { acceptable: (total) => total >= 100 }),
  list(12, (x) => [11 + (x % 3), 12 + (x % 2)]),
)
const withShipping = (total) => (total >= 100 ? total : total + 15)
const freeShipping = choices(
  defineAlgebra({ ...sum, better: (a, b) => withShipping(a) < withShipping(b) }),
  list(10, (x) => [9 + (x % 2), 11, 12]),
)
const isNear = (a, b) => Math.abs(a - b) <= 0.02 * Math.max(a, b)
const tolerant = choices(
  defineAlgebra({ ...sum, equals: isNear, better: (a, b) => a < b && !isNear(a, b) }),
  list(10, (x) => [100 + 10 * x, 115 + 10 * x]),
)

describe.each([
  ['a least spend', leastSpend, 'covers respects acceptable'],
  ['shipping that is free from 100', freeShipping, 'concat preserves covers'],
  ['a tolerance of 2%', tolerant, 'equals is transitive'],
])('%s', (_, model, law) => {
  it('is refused', () => expect(() => solve(model)).toThrow(unlawful('breaks the law')))

  it('fails checkLaws on its model', () => {
    const { algebra, ...rest } = model
    expect(failed(checkLaws(model, { seed: 1 }))).toContain(law)
    expect(checkLaws(algebra, rest, { seed: 1 })).toEqual(checkLaws(model, { seed: 1 }))
  })
})

it('solves a least spend once `covers` compares the totals both ways', () => {
  const algebra = withLimit(weighted(), { acceptable: (total) => total >= 150, covers: (a, b) => a >= b })
  expect(solve({ ...leastSpend, algebra })).toMatchObject({ status: 'optimal', solutions: [{ value: 150 }] })
})

it.each(Object.keys(BROKEN))('refuses %s', (name) => {
  for (const length of [13, 40])
    expect(() => solve(modelOf(BROKEN[name], length, 1))).toThrow(unlawful('algebra'))
})

it.each(Object.keys(LAWFUL))('lets %s through', (name) => {
  const model = modelOf(LAWFUL[name], 13, 1)
  expect(solve(model)).toMatchObject({ status: 'optimal', warnings: [] })
  expect(failed(checkLaws(model, { seed: 1, runs: 20 }))).toEqual([])
})

describe('a refutation', () => {
  // Only the totals of whole solutions show the fault: every entry but one of each table is far too large.
  const jackpot = (length) => {
    const tables = list(length, (x) => [0, 2 ** x])
    const lucky = 2 ** (length - 1) + 1
    const score = (total) => (total === lucky ? -1 : total)
    return choices(defineAlgebra({ ...sum, better: (a, b) => score(a) < score(b) }), tables)
  }

  it.each([10, 24])('finds the one total of %i factors that breaks the order', (length) => {
    expect(solve(jackpot(length), { guard: false }).solutions).toMatchObject([{ value: 0 }])
    expect(() => solve(jackpot(length))).toThrow(unlawful('algebra'))
  })
})

describe('an algebra that rounds', () => {
  const pair = (concat, acceptable) =>
    defineAlgebra({
      name: 'basket',
      empty: [0, 0],
      concat: (a, b) => [concat(a[0], b[0]), a[1] + b[1]],
      equals: (a, b) => a[0] === b[0] && a[1] === b[1],
      better: (a, b) => a[0] <= b[0] && a[1] >= b[1] && (a[0] < b[0] || a[1] > b[1]),
      cancellative: true,
      acceptable,
    })
  const basket = (concat, prices) =>
    choices(
      pair(concat, ([price]) => price <= 0.3),
      prices.map((price) => [
        [0, 0],
        [price, 1],
      ]),
    )

  it.each([[[0.1, 0.2]], [[...list(60, (x) => 1 + x), 0.1, 0.2]]])(
    'does not prove a basket out of its budget (%#)',
    (prices) => {
      for (const guard of [true, false]) {
        const result = solve(basket(sum.concat, prices), { guard })
        expect(result).toMatchObject({ status: 'unproved', reason: 'rounding' })
        expect(result.warnings).toEqual([expect.stringContaining('add with `exactSum`')])
        expect(result).not.toHaveProperty('bound')
      }
      expect(() => countOptima(basket(sum.concat, prices))).toThrow('exactSum')
      const exact = solve(basket(exactSum, prices))
      expect([exact.status, exact.solutions.at(-1).value]).toEqual(['optimal', [0.3, 2]])
    },
  )

  it('is told that rounding is why its convolutions break a law', () => {
    const convolve = (a, b) =>
      list(a.length + b.length - 1, (k) => a.reduce((share, p, i) => share + p * (b[k - i] ?? 0), 0))
    const upTo = (a, k) => a.slice(0, k + 1).reduce((share, p) => share + p, 0)
    const covers = (a, b) =>
      list(Math.max(a.length, b.length), (k) => upTo(a, k) >= upTo(b, k)).every(Boolean)
    const equals = (a, b) => covers(a, b) && covers(b, a)
    const better = (a, b) => covers(a, b) && !covers(b, a)
    const algebra = defineAlgebra({ name: 'delay', empty: [1], concat: convolve, equals, better })
    const tenths = (x, y) => [x / 10, y / 10, (10 - x - y) / 10]
    for (const length of [3, 4, 5, 6, 8]) {
      const result = solve(
        choices(
          algebra,
          list(length, (x) => [tenths(1 + (x % 4), 2), tenths(3, 1 + (x % 5)), tenths(1, 1)]),
        ),
      )
      expect(result).toMatchObject({ status: 'unproved', reason: 'rounding' })
      expect(result.warnings[0]).toContain('floating-point rounding')
    }
  })

  it('is proved if the rounded figure is one that no comparison reads', () => {
    const priced = (cents) => ({ cents, withTax: cents * 1.19 })
    const algebra = defineAlgebra({
      name: 'taxed',
      empty: priced(0),
      concat: (a, b) => priced(a.cents + b.cents),
      equals: (a, b) => a.cents === b.cents,
      better: (a, b) => a.cents < b.cents,
    })
    const tables = list(10, (x) => [priced(7 + x), priced(20)])
    expect(solve(choices(algebra, tables))).toMatchObject({
      status: 'optimal',
      solutions: [{ value: priced(115) }],
    })
  })

  it('proves nothing by its own `round`, and reports the numbers as they were written', () => {
    const round = () => ({ apply: Math.round, warning: 'fares were rounded to euros' })
    const model = choices(defineAlgebra({ ...sum, concat: exactSum, round }), [[1.49, 0.99]])
    const result = solve(model, { task: 'all' })
    expect(result).toMatchObject({ status: 'unproved', reason: 'rounding', solutions: [{ value: 0.99 }] })
    expect(result.warnings).toEqual([expect.stringMatching(/rounded to euros.*precision/)])
    expect(solve(model, { precision: 0 })).toMatchObject({ status: 'optimal', solutions: [{ value: 1 }] })
  })
})
