import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  createModel,
  lexicographic,
  lexicographicProduct,
  pareto,
  readModel,
  refine,
  setInclusion,
  solve,
  struct,
  weighted,
} from '../../index.js'
import { checkLaws, formatReport } from '../../laws.js'

const objectives = (goal) => [...'abc'].map((name) => ({ name, goal }))
const [gains, costs] = ['max', 'min'].map((goal) => pareto({ objectives: objectives(goal) }))
const sum = (xs) => xs.reduce((a, b) => a + b, 0)
const rising = (xs) => xs.toSorted((a, b) => a - b)
const running = (xs) => rising(xs).map((_, last, all) => sum(all.slice(0, last + 1)))
const byScore = (score) => (a, b) => score(a) > score(b)

const capacity = [
  { objectives: ['a'], weight: 0.1 },
  { objectives: ['b'], weight: 0.3 },
  { objectives: ['a', 'c'], weight: 0.7 },
]
/** In tenths, by the set's members. */
const WEIGHTS = { a: 1, b: 3, c: 0, ab: 3, ac: 7, bc: 3, abc: 10 }
const choquet = (xs) =>
  sum(
    rising(xs).map(
      (x, at, all) => (x - (all[at - 1] ?? 0)) * WEIGHTS[[...'abc'].filter((_, k) => xs[k] >= x).join('')],
    ),
  )

/** Each order on gains that are whole, as the literature states it. */
const DEFINITIONS = [
  [
    { type: 'lorenz' },
    (a, b) => running(a).every((x, k) => x >= running(b)[k]) && sum(running(a)) > sum(running(b)),
  ],
  [{ type: 'leximin' }, byScore((xs) => rising(xs).reduce((code, x) => 100 * code + x))],
  [{ type: 'owa', weights: [0.3, 0.2, 0.1] }, byScore((xs) => sum(rising(xs).map((x, k) => (3 - k) * x)))],
  [{ type: 'nash' }, byScore((xs) => xs.reduce((score, x) => (x > 0 ? 1000 * score * x : score), 1))],
  [
    { type: 'chebyshev', reference: [0.5, 0.2, 0.4], weights: [0.1, 0.2, 0.3] },
    byScore((xs) => -Math.max(...xs.map((x, k) => (k + 1) * ([5, 2, 4][k] - x)))),
  ],
  [{ type: 'choquet', capacity }, byScore(choquet)],
]

const triple = (element) => fc.array(element, { minLength: 3, maxLength: 3 })
const inTenths = (xs) => xs.map((x) => x / 10)

describe.each(DEFINITIONS)('%j', (order, definition) => {
  it('is exact on decimals, ties included', () => {
    const { better } = refine(gains, { order })
    const property = fc.property(triple(fc.nat(6)), triple(fc.nat(6)), (a, b) => {
      expect(better(inTenths(a), inTenths(b))).toBe(definition(a, b) || gains.better(a, b))
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
  })

  it('keeps the laws on gains and costs, also below zero', () => {
    for (const base of order.type === 'nash' ? [gains] : [gains, costs]) {
      const report = checkLaws(refine(base, { order }), triple(fc.integer({ min: -3, max: 5 })), {
        seed: 1,
        runs: 10,
      })
      expect(report.ok, formatReport(report)).toBe(true)
    }
  })
})

it('puts the worst cost first, and a cost above the reference short of it', () => {
  const better = (order, a, b) => refine(costs, { order }).better(a, b)
  expect(better({ type: 'lorenz' }, [2, 2, 2], [0, 1, 5])).toBe(true)
  expect(better({ type: 'owa', weights: [1, 0, 0] }, [4, 4, 4], [0, 0, 5])).toBe(true)
  expect(better({ type: 'chebyshev', reference: [0, 0, 9] }, [1, 1, 9], [2, 0, 0])).toBe(true)
  expect(better({ type: 'choquet', capacity }, [9, 0, 0], [0, 4, 0])).toBe(true)
})

it('tells apart Nash products that floats cannot', () => {
  const { better } = refine(gains, { order: { type: 'nash' } })
  const n = 2 ** 40
  expect([better([n, n, 1], [n + 1, n - 1, 1]), better([n + 1, n - 1, 1], [n, n, 1])]).toEqual([true, false])
})

describe('an order that does not respect covers', () => {
  const gain = weighted({ goal: 'max' })
  const variables = [...'xyz'].map((name) => ({ name, values: [0, 1, 2] }))
  const solving = (algebra, table) => () =>
    solve(
      createModel({ algebra, variables, factors: variables.map(({ name }) => ({ scope: [name], table })) }),
    )

  it('is refused by the guard', () => {
    const even = refine(struct({ a: gain, b: gain }), {
      better: (x, y) => Math.abs(x.a - x.b) < Math.abs(y.a - y.b),
    })
    expect(
      solving(even, [
        { a: 1, b: 1 },
        { a: 5, b: 2 },
        { a: 0, b: 3 },
      ]),
    ).toThrow(/must respect `covers`/)
  })

  it('is refused by name over an order that already trades objectives', () => {
    const ranked = lexicographic({ objectives: objectives('max') })
    expect(
      solving(refine(ranked, { order: { type: 'lorenz' } }), [
        [1, 0, 0],
        [0, 2, 2],
        [0, 1, 0],
      ]),
    ).toThrow(/must respect `covers`/)
  })
})

it.each([
  [gains, {}, /algebra: expected either "better" or "order"/],
  [gains, { order: 'lorenz' }, /algebra.order: expected an object such as/],
  [
    gains,
    { order: { type: 'owa', weights: [1, 2] } },
    /order.weights: expected one number for each objective \(a, b, c\)/,
  ],
  [
    gains,
    { order: { type: 'owa', weights: [1, -2, 1] } },
    /order.weights\[1\]: expected a weight of 0 or more/,
  ],
  [costs, { order: { type: 'nash' } }, /nash needs every objective to have the goal max, and "a" does not/],
  [setInclusion(), { order: { type: 'lorenz' } }, /lorenz reads objectives, and the algebra has none/],
  [
    gains,
    { order: { type: 'choquet', capacity: [...capacity, { objectives: ['a', 'b'], weight: 0.2 }] } },
    /capacity\[3\]: \["a", "b"\] cannot weigh less than \["b"\]/,
  ],
])('refuses a faulty refinement', (base, refinement, message) => {
  expect(() => refine(base, refinement)).toThrow(message)
})

it('names the place of a fault in a file', () => {
  const algebra = { type: 'refine', algebra: gains.spec, order: { type: 'lorentz' } }
  const { left } = readModel(JSON.stringify({ format: 'prefsolve/1', algebra, variables: [], factors: [] }))
  expect(left.place).toBe('algebra.order.type')
})

it('counts the agents with a gain before their product, under nash', () => {
  const { better } = refine(gains, { order: { type: 'nash' } })
  expect([
    better([1, 1, 0], [90, 0, 0]),
    better([3, 3, -50], [2, 4, 0]),
    better([0.1, 0.1, 0.1], [9, 9, 0]),
  ]).toEqual([true, true, true])
  expect(better([-2, -3, 1], [1, 1, 0])).toBe(false)
})

describe('criteria', () => {
  const byWorst = (a, b) => Math.min(...a) > Math.min(...b)
  const variables = [...'wxyz'].map((name) => ({ name, values: [0, 1, 2] }))
  const table = (wrap, x) => [0, 1, 2].map((k) => wrap([0, 0, 0].with(k, 1 + (((x + 2) * (k + 3)) % 7))))
  const modelUnder = (algebra, wrap = (entry) => entry) =>
    createModel({
      algebra,
      variables,
      factors: variables.map(({ name }, x) => ({ scope: [name], table: table(wrap, x) })),
    })

  it('that fit the order change no answer', () => {
    const [plain, bounded] = [undefined, { lexicographic: [{ weights: [1] }] }].map((criteria) =>
      solve(modelUnder(refine(gains, { better: byWorst, ...(criteria && { criteria }) })), {
        solver: 'branch-and-cut',
      }),
    )
    expect(bounded.solutions.map(({ value }) => value)).toEqual(plain.solutions.map(({ value }) => value))
  })

  it('that do not are refused by the guard, in a part too', () => {
    const misled = refine(gains, { better: byWorst, criteria: { lexicographic: [{}] } })
    const refusal = /what wins by the criteria is better/
    expect(() => solve(modelUnder(misled))).toThrow(refusal)
    expect(() => solve(modelUnder(lexicographicProduct(weighted(), misled), (entry) => [0, entry]))).toThrow(
      refusal,
    )
  })

  it.each([
    [{}, /algebra.criteria: expected either "lexicographic" or "pareto"/],
    [{ pareto: [{ objectives: ['d'] }] }, /criteria.pareto\[0\].objectives\[0\]/],
    [{ pareto: [{ weights: [1, 1, 1, 1] }] }, /expected from 1 to 3 weights/],
    [{ pareto: [{ weights: [-1], cost: Math.abs }] }, /no weight may be negative/],
  ])('are checked: %j', (criteria, message) => {
    expect(() => refine(gains, { better: byWorst, criteria })).toThrow(message)
  })
})

it('keeps an exact tie under choquet with weights of many digits, in a product too', () => {
  const pair = pareto({ objectives: objectives('max').slice(0, 2) })
  const weights = [
    { objectives: ['a'], weight: 1 / 3 },
    { objectives: ['b'], weight: Math.SQRT1_2 },
  ]
  const algebra = lexicographicProduct(
    refine(pair, { order: { type: 'choquet', capacity: weights } }),
    weighted(),
  )
  const table = [
    [[6, 2], 0],
    [[8, 1], 0],
  ]
  const model = createModel({
    algebra,
    variables: [{ name: 'x', values: [0, 1] }],
    factors: [{ scope: ['x'], table }],
  })
  for (const solver of ['auto', 'branch-and-cut']) expect(solve(model, { solver }).solutions).toHaveLength(2)
})

it('tries an order of your own on no negative total, where every gain is positive', () => {
  const owners = [...'wxyz'].map((name) => ({ name, values: [...'abc'] }))
  const welfare = (totals) => sum(totals.map(Math.sqrt))
  const algebra = refine(gains, { better: (a, b) => welfare(a) > welfare(b) + 1e-12 })
  const factors = [...'abc'].map((agent) => ({
    type: 'expression',
    cost: {
      [agent]: ['add', ...owners.map(({ name }, at) => ['mul', [4, 9, 20, 5][at], ['is', name, agent]])],
    },
  }))
  const { solutions } = solve(createModel({ algebra, variables: owners, factors }))
  expect(rising(solutions[0].value)).toEqual([9, 9, 20])
})
