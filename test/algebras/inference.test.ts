import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { createModel, defineAlgebra, exactSum, pareto, solve } from '../../index.js'
import { Oracle } from '../../plugins/laws/oracle.js'
import { registry, solveWith } from '../solvers/suite/solving.js'
import { INTERNALS } from '../../src/run/run.js'
import { THRESHOLDS } from '../../src/run/thresholds.js'

const QUESTIONS = [{ task: 'front' }, { task: 'one' }, { task: 'all' }, { count: 2 }]
const ALWAYS_PROVING = { ...THRESHOLDS, plainBits: 0 }

const textOf = (value) => JSON.stringify(value, (_, part) => (part instanceof Set ? [...part].sort() : part))
const same = (a, b) => textOf(a) === textOf(b)
const byCover = (name, empty, concat, covers, more = {}) =>
  defineAlgebra({ name, empty, concat, equals: same, better: (a, b) => covers(a, b) && !same(a, b), ...more })
const isSubset = (a, b) => [...a].every((member) => [...b].includes(member))
const add = (a, b) => a.map((x, k) => x + b[k])
const nowhereBelow = (a, b) => a.every((x, k) => x >= b[k])

/** Ten choices under a capacity, whose entries come from an arbitrary. */
function knapsack(algebra, entry, seed = 1) {
  const entries = fc.sample(fc.noBias(entry), { seed, numRuns: 10 })
  const variables = entries.map((_, at) => ({ name: `x${at}`, values: [0, 1] }))
  const scope = variables.map(({ name }) => name)
  return createModel({
    algebra,
    variables,
    factors: entries.map((taken, at) => ({ scope: [scope[at]], table: [algebra.empty, taken] })),
    constraints: [
      { type: 'capacity', scope, usage: scope.map((_, at) => [0, 1 + (at % 3)]), atLeast: 4, atMost: 9 },
    ],
  })
}

const amount = fc.integer({ min: 1, max: 9 })
const record = (fields) => fc.record(fields, { noNullPrototype: true })
const sorted = (compare?) =>
  fc.uniqueArray(fc.constantFrom(2, 9, 10, 11), { maxLength: 2 }).map((list) => list.sort(compare))
const union = (compare?) => (a, b) => [...new Set([...a, ...b])].sort(compare)
const rising = (a, b) => a - b

const journey = byCover(
  'journey',
  { joy: 0, bumps: 0 },
  (a, b) => ({ joy: exactSum(a.joy, b.joy), bumps: Math.max(a.bumps, b.bumps) }),
  (a, b) => a.joy >= b.joy && a.bumps <= b.bumps,
)
const trip = record({ joy: amount.map((n) => n / 10), bumps: amount })

describe.each(
  [
    [journey, trip, "struct({ joy: weighted({ goal: 'max' }), bumps: bottleneck({ goal: 'min' }) })"],
    [
      byCover('nash', [0, 0], add, nowhereBelow, {
        covers: nowhereBelow,
        better: (a, b) => a[0] * a[1] > b[0] * b[1] || (nowhereBelow(a, b) && !same(a, b)),
        acceptable: ([a]) => a >= 5,
      }),
      fc.tuple(amount, amount),
      "withLimit(refine(product(weighted({ goal: 'max' }), weighted({ goal: 'max' })), { better }), { acceptable })",
    ],
    [
      byCover('as text', [], union(), isSubset),
      sorted(),
      "setInclusion({ goal: 'min' }), with sets as arrays of strings",
    ],
    [
      byCover('as numbers', [], union(rising), (a, b) => isSubset(b, a)),
      sorted(rising),
      "setInclusion({ goal: 'max' })",
    ],
    [
      byCover(
        'nested',
        { best: [-Infinity, true], used: new Set() },
        (a, b) => ({
          best: [Math.max(a.best[0], b.best[0]), a.best[1] && b.best[1]],
          used: new Set([...a.used, ...b.used]),
        }),
        (a, b) => nowhereBelow(a.best, b.best) && isSubset(a.used, b.used),
      ),
      record({ best: fc.tuple(amount, fc.boolean()), used: sorted().map((list) => new Set(list)) }),
      'a largest entry to maximise in best[0], a smallest entry to maximise in best[1] and a union to minimise in used',
    ],
  ].map(([algebra, entry, advice]) => ({ name: algebra.name, model: knapsack(algebra, entry), advice })),
)('$name', ({ model, advice }) => {
  const oracle = new Oracle(model)

  it.each(QUESTIONS)('is solved on inferred lanes for %j', (question) => {
    const result = solve(model, { packed: 'infer', ...question })
    expect([oracle.faultIn(result, question), result.stats.packed, result.warnings]).toEqual([
      undefined,
      true,
      [],
    ])
  })

  it.each(QUESTIONS)('is solved by default on lanes that its laws prove, for %j', (question) => {
    const result = solveWith(model, question, ALWAYS_PROVING)
    expect([oracle.faultIn(result, question), result.reason, result.stats.packed, result.warnings]).toEqual([
      undefined,
      undefined,
      true,
      [],
    ])
  })

  it('keeps its own values under an engine that is named', () => {
    expect(solveWith(model, { solver: 'branch-and-bound' }, ALWAYS_PROVING).stats.packed).toBe(false)
  })

  it('is described in a warning once a run is cut short', () => {
    expect(solve(model).warnings).toEqual([])
    expect(solve(model, { memoryLimit: 1e-6, solver: 'bucket-elimination' }).warnings.join()).toContain(
      advice,
    )
  })
})

const number = (name, concat, more = {}) => byCover(name, 0, concat, (a, b) => a >= b, more)

describe.each([
  [
    'a cap that only good totals reach',
    number('a', (a, b) => Math.min(30, a + b)),
    amount,
    /combines \d+ and \d+ into 30/,
  ],
  [
    'an order that is sated',
    number('b', (a, b) => a + b, {
      equals: (a, b) => Math.min(30, a) === Math.min(30, b),
      better: (a, b) => Math.min(30, a) > Math.min(30, b),
    }),
    amount,
    /\d+ is not better than \d+/,
  ],
  [
    'a product',
    byCover(
      'c',
      1,
      (a, b) => a * b,
      (a, b) => a >= b,
    ),
    amount,
    /so it is no sum, largest or smallest entry/,
  ],
  [
    'bigints',
    defineAlgebra({
      name: 'd',
      empty: 0n,
      concat: (a, b) => a + b,
      equals: (a, b) => a === b,
      better: (a, b) => a > b,
    }),
    amount.map(BigInt),
    /the value is no number, set, array or record/,
  ],
])('%s', (_, algebra, entry, reason) => {
  it('is caught, and solved without inference', () => {
    const model = knapsack(algebra, entry)
    const result = solve(model, { packed: 'infer' })
    expect([new Oracle(model).faultIn(result), result.stats.packed]).toEqual([undefined, false])
    expect(result.warnings).toEqual([expect.stringMatching(reason)])
    expect(result.warnings[0]).toContain('was solved without inference, because')
  })
})

describe('a structure that fails only at a solution', () => {
  /** Two rare entries earn a bonus together, and no product that inference tries has both. */
  const bonus = byCover(
    'bonus',
    [0, 0],
    (a, b) => [a[0] + b[0] + (a[1] * b[1] > 0 && a[1] + b[1] === 5 ? 100 : 0), a[1] + b[1]],
    (a, b) => a[0] >= b[0] && a[1] >= b[1],
  )
  const values = [...Array(200).keys()]
  const tableWith = (special) =>
    values.map((value) => (value === 77 ? [1, special] : [value % 3, value % 2 ? 0 : 10]))
  const model = createModel({
    algebra: bonus,
    variables: ['x', 'y'].map((name) => ({ name, values })),
    factors: [
      { scope: ['x'], table: tableWith(2) },
      { scope: ['y'], table: tableWith(3) },
    ],
    constraints: ['x', 'y'].map((name) => ({ type: 'allow', scope: [name], tuples: [[77]] })),
  })

  it('is dropped there, and the run starts again', () => {
    const { status, solutions, warnings, stats } = solve(model, { packed: 'infer', guard: false })
    expect([status, solutions.map(({ value }) => value), stats.packed]).toEqual([
      'optimal',
      [[102, 5]],
      false,
    ])
    expect(warnings).toEqual([
      expect.stringContaining('a solution has the value [102, 5], where its structure would give [2, 5]'),
    ])
  })
})

it('keeps a stated trade-off that no sample shows', () => {
  const beats = (a, b) => nowhereBelow(a, [7, 3]) && nowhereBelow([3, 7], b)
  const algebra = byCover('rare', [0, 0], add, nowhereBelow, {
    covers: nowhereBelow,
    better: (a, b) => beats(a, b) || (nowhereBelow(a, b) && !same(a, b)),
  })
  const table = [...Array(11).keys()].map((x) => [x, 10 - x])
  const model = createModel({
    algebra,
    variables: [{ name: 'x', values: [...table.keys()] }],
    factors: [{ scope: ['x'], table }],
  })
  for (const task of ['front', 'all'])
    expect(solve(model, { packed: 'infer', task }).solutions.map(({ value }) => value[0])).toEqual([
      0, 1, 2, 4, 5, 6, 7, 8, 9, 10,
    ])
})

it('is not thrown by a product of a shape that the guess never saw', () => {
  const isClash = (tags) => tags.includes('p') && tags.includes('q')
  const covers = (a, b) =>
    b === 'clash' || (a !== 'clash' && a.cost <= b.cost && a.time <= b.time && isSubset(a.tags, b.tags))
  const concat = (a, b) => {
    const tags = a === 'clash' || b === 'clash' ? ['p', 'q'] : union()(a.tags, b.tags)
    return isClash(tags) ? 'clash' : { cost: a.cost + b.cost, time: a.time + b.time, tags }
  }
  const values = [...Array(60).keys()]
  const factorWith = (name, tag) => ({
    scope: [name],
    table: values
      .map((value) => ({ cost: value, time: 60 - value, tags: value === 1 ? ['a', 'b'] : [] }))
      .with(31, { cost: 31, time: 28, tags: [tag] }),
  })
  const model = createModel({
    algebra: byCover('clashing', { cost: 0, time: 0, tags: [] }, concat, covers),
    variables: ['x', 'y'].map((name) => ({ name, values })),
    factors: [factorWith('x', 'p'), factorWith('y', 'q')],
  })
  expect(solve(model, { solver: 'bucket-elimination', memoryLimit: 1e-6 }).warnings.join()).toContain(
    'looks like',
  )
  expect(new Oracle(model).faultIn(solve(model, { solver: 'bucket-elimination' }))).toBeUndefined()
})

describe('lanes that a guess proposes', () => {
  /** What inference would say if its samples missed all else. */
  const TWO_GAINS = {
    packing: pareto({ objectives: ['a', 'b'].map((name) => ({ name, goal: 'max' })) }).pack([[[1, 1]]]),
  }
  const registryGuessing = () => ({
    ...registry,
    [INTERNALS]: { ...registry[INTERNALS], infer: () => TWO_GAINS },
  })
  const capped = (cap) => (a, b) => add(a, b).map((gain) => Math.min(cap, gain))

  it.each([
    ['a sum with a cap', byCover('capped', [0, 0], capped(14), nowhereBelow), true],
    ['a sum that is a cost', byCover('costs', [0, 0], add, (a, b) => nowhereBelow(b, a)), false],
    [
      'a sum with a cross term',
      byCover('crossed', [0, 0], (a, b) => [a[0] + b[0] + a[1] * b[1], a[1] + b[1]], nowhereBelow),
      false,
    ],
    [
      'the largest entries',
      byCover('largest', [0, 0], (a, b) => a.map((x, k) => Math.max(x, b[k])), nowhereBelow),
      false,
    ],
  ])('lose no optimum of %s', (_, algebra, isProved) => {
    for (const seed of [1, 2, 3]) {
      const model = knapsack(algebra, fc.tuple(amount, amount), seed)
      for (const question of [...QUESTIONS, { task: 'all', count: 3 }, { task: 'ranked', count: 4 }]) {
        const result = solveWith(model, question, ALWAYS_PROVING, registryGuessing())
        expect([new Oracle(model).faultIn(result, question), result.reason, result.warnings]).toEqual([
          undefined,
          undefined,
          [],
        ])
        if (question.task === 'front') expect(result.stats.packed).toBe(isProved)
      }
    }
  })
})
