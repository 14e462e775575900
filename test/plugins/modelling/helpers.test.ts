import {
  boolean,
  bottleneck,
  capacity,
  constraintPreferences,
  createModel,
  dynamicWeight,
  factorsFor,
  fuzzy,
  hardRule,
  leximin,
  pareto,
  probabilistic,
  product,
  readModel,
  setInclusion,
  solve,
  variable,
  weighted,
  writeModel,
} from 'prefsolve'
import { describe, expect, it } from 'vitest'

const food = variable('food', ['soup', 'pie'])
const wine = variable('wine', [false, true])
const variables = [food, wine]
const objectives = [
  { name: 'joy', goal: 'max' },
  { name: 'price', goal: 'min' },
]
const algebra = pareto({ objectives })
const { cost, factor, softRule } = factorsFor(algebra)
const valuesOf = (model, options?) => solve(model, options).solutions.map(({ value }) => value)

describe('a model made with the helpers', () => {
  const model = createModel({
    algebra,
    variables,
    factors: [
      factor({
        scope: [food],
        value: (f) => (f === 'pie' ? cost({ joy: 5, price: 9 }) : cost({ price: 4 })),
      }),
      factor({ scope: [wine], value: (w) => cost(w ? { price: 8, joy: 4 } : {}) }),
      softRule({ scope: [food, wine], holds: (f, w) => f === 'soup' || w, penalty: cost({ joy: -2 }) }),
    ],
    constraints: [
      hardRule({ name: 'no wine with soup', scope: [wine, food], holds: (w, f) => !w || f !== 'soup' }),
      capacity({ scope: variables, usage: (_, value) => (value === 'soup' ? 2 : 0.5), atMost: 2 }),
    ],
  })
  const front = [
    [3, 9],
    [9, 17],
  ]

  it.each([
    'auto',
    'enumerate',
    'bucket-elimination',
    'branch-and-bound',
    'decision-diagram',
    'russian-doll',
  ])('is solved by %s', (solver) => expect(valuesOf(model, { solver })).toEqual(front))

  it('has ordinary constraints', () => {
    expect(model.constraints).toEqual([
      { type: 'forbid', name: 'no wine with soup', scope: ['wine', 'food'], tuples: [[true, 'soup']] },
      {
        type: 'capacity',
        scope: ['food', 'wine'],
        usage: [
          [2, 0.5],
          [0.5, 0.5],
        ],
        atMost: 2,
      },
    ])
  })

  it('is written and read back', () => {
    const read = readModel(writeModel(model), { format: 'json' })
    expect(valuesOf(read.right.model)).toEqual(front)
  })
})

it('a hard rule lists the shorter side, and gives a repeated variable one value', () => {
  const both = hardRule({ scope: variables, holds: (f, w) => f === 'pie' && w })
  expect(both).toMatchObject({ type: 'allow', tuples: [['pie', true]] })
  expect(hardRule({ scope: [food, food], holds: (a, b) => a === b })).toMatchObject({
    type: 'forbid',
    tuples: [],
  })
  expect(
    solve({ algebra, variables, factors: [], constraints: [hardRule({ scope: [], holds: () => false })] })
      .status,
  ).toBe('infeasible')
})

it.each([
  [weighted({ goal: 'max' }), -2],
  [boolean(), false],
  [fuzzy(), 0.5],
  [probabilistic(), 0.5],
  [probabilistic({ entries: 'logarithms' }), -1],
  [leximin(), 3],
  [setInclusion(), ['late']],
  [constraintPreferences({ rules: ['late'], prefer: [] }), ['late']],
  [product(weighted(), fuzzy()), [1, 0.5]],
  [
    dynamicWeight({ objectives: [{ name: 'price', goal: 'min', weights: { fee: { min: 1, max: 3 } } }] }),
    ['fee'],
  ],
])('a soft rule costs its penalty or nothing, under algebra %#', (algebra, penalty) => {
  const rule = factorsFor(algebra).softRule({ scope: [wine], holds: (w) => w, penalty })
  const given = (value, factors) => valuesOf({ algebra, variables: [variable('wine', [value])], factors })
  expect(given(true, [rule])).toEqual(given(true, []))
  expect(given(false, [rule])).toEqual(given(false, [{ scope: [], table: [penalty] }]))
})

const solving = (value) => () =>
  solve({ algebra, variables, factors: [{ name: 'meal', scope: ['food'], value }] })
const rule =
  (holds, scope = [food]) =>
  () =>
    hardRule({ name: 'r', scope, holds })
const using = (constraint, given) => () =>
  createModel({ algebra, variables: given, factors: [], constraints: [constraint] })
const wide = Array.from({ length: 19 }, (_, at) => variable(`x${at}`, [0, 1]))

it.each([
  [solving(() => {}), /^factors\[0\].value\("soup"\): .*got undefined; is a return missing\? \(in "meal"\)$/],
  [solving(() => true), 'got true; for a condition, use hardRule or softRule'],
  [solving(async () => [1, 2]), 'must not be async'],
  [solving(() => [1]), 'a number for each objective (joy, price), got [1] (in "meal")'],
  [solving(() => ({ price: 1 })), 'for amounts by name, use cost()'],
  [
    solving(() => cost({ prise: 1 })),
    'factors[0].value("soup"): cost: unknown key "prise"; did you mean "price"? (in "meal")',
  ],
  [() => cost({ price: undefined }), 'cost: expected a number for "price", got undefined'],
  [() => cost([1, 2]), 'expected amounts by name (joy, price)'],
  [() => factorsFor(weighted()).cost({ cost: 1 }), 'write the entry itself'],
  [
    rule(() => {}),
    'hardRule("r").holds("soup"): expected true or false, got undefined; is a return missing?',
  ],
  [rule((f) => f.no.such), 'hardRule("r").holds("soup"): a function threw'],
  [rule((a, b) => a === b), 'it takes 2 arguments, but is given 1'],
  [rule(() => true, ['food']), 'give the variable itself, not its name'],
  [
    () =>
      writeModel(
        createModel({ algebra, variables: wide, factors: [], constraints: [rule(() => true, wide)()] }),
      ),
    'more than 262144 tuples',
  ],
  [() => hardRule({ scope: [], hold: () => true }), 'did you mean "holds"?'],
  [() => softRule({ scope: [], holds: () => true, penalty: 1 }), 'softRule.penalty: expected an array'],
  [() => softRule({ scope: [], holds: () => true, penalty: null }), 'use hardRule'],
  [
    () => softRule({ scope: [], holds: () => true, penalty: cost({ joy: 2 }) }),
    'would reward breaking the rule',
  ],
  [
    () =>
      factorsFor(product(probabilistic(), weighted())).softRule({
        scope: [],
        holds: () => true,
        penalty: [1, 1],
      }),
    'use factor, and give both entries',
  ],
  [
    () => capacity({ scope: [food], usage: () => {}, atMost: 1 }),
    'capacity.usage("food", "soup"): expected a finite',
  ],
  [() => capacity({ scope: [food], usage: () => 1 }), 'expected "atMost", "atLeast" or both'],
  [() => capacity({ scope: [food], usage: (f) => +(f === 'pie'), atMost: 1 }), 'with both arguments'],
  [
    () => capacity({ scope: [food], usage: () => 1, max: 1 }),
    'the keys are name, scope, usage, atLeast, atMost',
  ],
  [using(softRule({ scope: [], holds: () => true, penalty: [0, 1] }), variables), 'it belongs in "factors"'],
  [() => solve({ algebra, variables, factors: [rule(() => true)()] }), 'it belongs in "constraints"'],
  [using({ type: 'all-different', scope: [food] }, variables), 'got an object; write "food"'],
  [
    using(capacity({ scope: [food], usage: () => 1, atMost: 1 }), [variable('food', ['pie', 'soup'])]),
    'it was made for "food" with the values ["soup", "pie"], but the model has ["pie", "soup"]',
  ],
])('slip %# gets a clear error', (slip, message) => expect(slip).toThrow(message))

it('leaves a bottleneck neutral in a cost that does not name it', () => {
  const trip = product(weighted({ name: 'fare' }), bottleneck({ name: 'comfort', goal: 'max' }))
  const { cost } = factorsFor(trip)
  const factors = [cost({ fare: 3 }), cost({ comfort: 7 })].map((entry) => ({ scope: [], table: [entry] }))
  expect(valuesOf(createModel({ algebra: trip, variables, factors }))).toEqual([[3, 7]])
})
