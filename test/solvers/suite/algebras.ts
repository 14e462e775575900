import fc from 'fast-check'
import { defineAlgebra, lexicographic, pareto, weighted } from '../../../index.js'
import { libraryAlgebras } from './library-algebras.js'
import { combinedAlgebras } from './combined-algebras.js'
import { tradeOffAlgebras } from './trade-off-algebras.js'
import { declaredAlgebras } from './declared-algebras.js'

const small = fc.integer({ min: -3, max: 6 })
const tenths = fc.integer({ min: -5, max: 12 }).map((n) => n / 10)
const fractions = fc.tuple(small, fc.constantFrom(3, 7, 10, 13)).map(([n, d]) => n * (1 / d))
const vector = (width, element = small) => fc.array(element, { minLength: width, maxLength: width })
const objectives = (...goals) =>
  goals.map((goal, i) => (typeof goal === 'string' ? { name: `o${i}`, goal } : { name: `o${i}`, ...goal }))

const add = (a, b) => a.map((x, i) => x + b[i])
const nowhereAbove = (a, b) => a.every((x, i) => x <= b[i])
const same = (a, b) => nowhereAbove(a, b) && nowhereAbove(b, a)

/** Pareto, and also: anything that reaches (2, 4) beats anything that (4, 1) reaches. Not monotone. */
const statedTradeOff = defineAlgebra({
  name: 'stated trade-off',
  empty: [0, 0],
  concat: add,
  equals: same,
  covers: nowhereAbove,
  better: (a, b) =>
    !same(a, b) && (nowhereAbove(a, b) || (nowhereAbove(a, [2, 4]) && nowhereAbove([4, 1], b))),
  ub: (a, b) => a.map((x, i) => Math.min(x, b[i])),
})

const bottleneck = defineAlgebra({
  name: 'bottleneck',
  empty: 9,
  concat: (a, b) => Math.min(a, b),
  equals: (a, b) => a === b,
  better: (a, b) => a > b,
  ub: (a, b) => Math.max(a, b),
  acceptable: (a) => a >= -1,
  gap: (a, b) => Math.max(0, b - a) / 10,
})

const brokenRules = defineAlgebra({
  name: 'broken rules',
  empty: 0n,
  concat: (a, b) => a | b,
  equals: (a, b) => a === b,
  better: (a, b) => a !== b && (a & b) === a,
  gap: (a, b) => Number(a & ~b) / 16,
})

/** Every algebra that the engines are held to, with an arbitrary for a factor's entries. A `scalar` one packs into one lane. */
export const algebras = [
  ...combinedAlgebras,
  ...tradeOffAlgebras,
  { name: 'weighted', algebra: weighted({ goal: 'min' }), entry: small, scalar: true },
  {
    name: 'weighted, decimal, with a limit',
    algebra: weighted({ goal: 'max', limit: 0.5 }),
    entry: tenths,
    scalar: true,
  },
  { name: 'weighted, in fractions', algebra: weighted({ limit: 11 / 3 }), entry: fractions, scalar: true },
  { name: 'pareto', algebra: pareto({ objectives: objectives('min', 'max') }), entry: vector(2) },
  {
    name: 'pareto with limits',
    algebra: pareto({ objectives: objectives({ goal: 'min', limit: 2 }, 'min', 'min'), sumLimit: 4.5 }),
    entry: vector(3, tenths),
  },
  {
    name: 'lexicographic',
    algebra: lexicographic({ objectives: objectives('max', 'min') }),
    entry: vector(2),
    scalar: true,
  },
  {
    name: 'lexicographic with a limit',
    algebra: lexicographic({ objectives: objectives('min', { goal: 'min', limit: 6 }) }),
    entry: vector(2),
  },
  {
    name: 'a non-monotone order',
    algebra: statedTradeOff,
    entry: vector(2, fc.integer({ min: -1, max: 3 })),
  },
  { name: 'an idempotent product', algebra: bottleneck, entry: small },
  {
    name: 'bigints without ub',
    algebra: brokenRules,
    entry: fc.constantFrom(0n, 0n, 1n, 2n, 4n, 8n, 3n, 12n),
  },
  ...libraryAlgebras,
  ...declaredAlgebras,
]
