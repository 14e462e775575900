import fc from 'fast-check'
import { bottleneck, defineAlgebra, fuzzy, lexicographicProduct, pareto, product } from '../../../index.js'
import { refine, setInclusion, struct, weighted, withLimit } from '../../../index.js'

const small = fc.integer({ min: -2, max: 5 })
const tenths = small.map((n) => n / 10)
const names = fc.uniqueArray(fc.constantFrom(...'abcd'), { maxLength: 2 })
const record = (fields, requiredKeys?) => fc.record(fields, { requiredKeys, noNullPrototype: true })
const vector = (width, element = small) => fc.array(element, { minLength: width, maxLength: width })
const alike = (goal, count) =>
  pareto({ objectives: [...'abc'.slice(0, count)].map((name) => ({ name, goal })) })
const gain = weighted({ goal: 'max' })

/** No lanes, and no `ub`: a divisor is better. */
const divisors = defineAlgebra({
  name: 'divisors',
  empty: 1n,
  concat: (a, b) => [1n, 2n, 3n, 6n].find((n) => n % a === 0n && n % b === 0n),
  equals: (a, b) => a === b,
  better: (a, b) => a !== b && b % a === 0n,
  acceptable: (a) => a !== 6n,
})

/** Sums beside other parts, which keep the bounds of sums. */
export const mixedAlgebras = [
  {
    name: 'a struct of two sums and a bottleneck',
    algebra: struct({ a: gain, b: weighted({ limit: 2 }), risk: bottleneck({ limit: 4 }) }),
    entry: record({ a: small, b: tenths, risk: small }, ['a']),
  },
  {
    name: 'a struct of a sum and unions',
    algebra: struct({ price: weighted(), from: setInclusion(), seen: setInclusion({ goal: 'max' }) }),
    entry: record({ price: small, from: names, seen: names }, []),
  },
  {
    name: 'a struct with an opaque part',
    algebra: struct({ totals: alike('max', 2), kind: divisors }),
    entry: record({ totals: vector(2), kind: fc.constantFrom(1n, 1n, 1n, 2n, 2n, 3n) }, ['totals']),
  },
  {
    name: 'a sum and two bottlenecks under an order and a limit of their own',
    algebra: withLimit(
      refine(product(gain, bottleneck({ goal: 'max' }), fuzzy()), {
        order: { type: 'owa', weights: [1, 0.5, 0.1] },
      }),
      { acceptable: ([a, b]) => a >= 0 || b >= 0 },
    ),
    entry: fc.tuple(small, small, fc.constantFrom(0.2, 0.5, 1, 1)),
  },
]

/** Orders that are stronger than their lanes. */
export const refinedAlgebras = [
  { name: 'lorenz', algebra: refine(alike('min', 3), { order: { type: 'lorenz' } }), entry: vector(3) },
  {
    name: 'nash',
    algebra: refine(struct({ a: gain, b: gain }), { order: { type: 'nash' } }),
    entry: record({ a: small, b: tenths }),
  },
  {
    name: 'chebyshev',
    algebra: refine(
      pareto({
        objectives: [
          { name: 'a', goal: 'min', limit: 20 },
          { name: 'b', goal: 'max' },
        ],
      }),
      {
        order: { type: 'chebyshev', reference: [0, 9], weights: [1, 0.5] },
      },
    ),
    entry: vector(2),
  },
]

const sums = (definition) =>
  defineAlgebra({
    empty: 0,
    concat: (a, b) => a + b,
    equals: (a, b) => a === b,
    better: (a, b) => a > b,
    ...definition,
  })

/** Lawful, and like a plain sum or the Pareto order on small totals. */
export const deceptiveAlgebras = [
  {
    name: 'a sum that is capped',
    algebra: sums({ name: 'capped', concat: (a, b) => Math.min(9, a + b) }),
    entry: fc.nat(3),
  },
  {
    name: 'a sum whose order is capped',
    algebra: sums({
      name: 'sated',
      equals: (a, b) => Math.min(9, a) === Math.min(9, b),
      better: (a, b) => Math.min(9, a) > Math.min(9, b),
    }),
    entry: fc.nat(3),
  },
]

export const declaredAlgebras = [
  ...mixedAlgebras,
  ...refinedAlgebras,
  ...deceptiveAlgebras,
  { name: 'a bottleneck with a limit', algebra: bottleneck({ goal: 'max', limit: -1 }), entry: small },
  {
    name: 'a bottleneck before a sum',
    algebra: lexicographicProduct(bottleneck(), weighted()),
    entry: fc.tuple(small, small),
  },
]
