import {
  capacity,
  count,
  createModel,
  defined,
  explain,
  factorsFor,
  findConflict,
  hardRule,
  inspect,
  linear,
  range,
  solve,
  solveAsync,
  variable,
  weighted,
  writeModel,
} from 'prefsolve'
import { expect, it } from 'vitest'

const algebra = weighted({ goal: 'max' })
const { factor, linearCost } = factorsFor(algebra)
const [x, y] = [range('x', 0, 1e9), range('y', 0, 1e9)]
const constraints = [
  linear({ name: 'units', scope: [x, y], coefficients: [1, 1], atMost: 1_234_567_891 }),
  linear({ name: 'hours', scope: [x, y], coefficients: [2, 7], atMost: 4_000_000_003 }),
]
const plan = createModel({
  algebra,
  variables: [x, y],
  factors: [linearCost({ scope: [x, y], coefficients: [3, 5] })],
  constraints,
})
const best = { x: 928_395_047, y: 306_172_844 }

it('solves, ranks, inspects and writes two variables up to a billion', () => {
  const result = solve(plan, { order: ['y', 'x'] })
  expect(result.solutions).toEqual([{ value: 4_316_049_361, assignment: best }])
  expect(solve(plan, { warmStart: result }).stats.counters.warmStarts).toBe(1)
  expect(solve(plan, { task: 'ranked', count: 2 }).solutions.map(({ value }) => value)).toEqual([
    4_316_049_361, 4_316_049_359,
  ])
  expect(inspect(plan)).toMatchObject({ variables: 2, largestDomain: 1e9 + 1 })
  expect(writeModel(plan)).toContain('{"name":"x","from":0,"to":1000000000}')
})

it("explains them in the user's terms", () => {
  expect(explain(plan, { x: 1e9, y: 234_567_892 }).broken).toMatchObject([
    { name: 'units', breaches: [{ quantity: 'sum', by: 1 }] },
  ])
  const demand = linear({ name: 'demand', scope: [y], coefficients: [1], atLeast: 6e8 })
  const { members } = findConflict(createModel({ ...plan, constraints: [...constraints, demand] }))
  expect(members.map(({ name }) => name)).toEqual(['hours', 'demand'])
})

it('works out the dependent variables that an explained assignment leaves out', () => {
  const days = ['Mon', 'Tue', 'Wed'].map((day) => variable(day, ['work', 'rest']))
  const worked = count({ name: 'worked', scope: days, value: 'work', atMost: 2 })
  const pay = defined({ name: 'pay', scope: [worked], value: (n) => n * n })
  const factors = [factor({ scope: [pay], value: (amount) => amount })]
  const model = createModel({ algebra, variables: [pay, worked, ...days], factors })
  expect(explain(model, { Mon: 'work', Tue: 'rest', Wed: 'work' })).toMatchObject({
    status: 'optimal',
    assignment: { worked: 2, pay: 4 },
  })
  expect(explain(model, { Mon: 'work', Tue: 'work', Wed: 'work' }).broken).toMatchObject([
    { name: 'worked', breaches: [{ quantity: 'total', amount: 3, limit: 2, by: 1 }] },
  ])
  expect(() => explain(model, { Mon: 'work', Tue: 'work' })).toThrow('no value is given for')
})

it('streams a ranking, best first', async () => {
  const streamed = []
  const onSolutions = (solutions) => streamed.push(solutions.map(({ value }) => value))
  const result = await solveAsync(plan, { task: 'ranked', count: 3, onSolutions })
  expect(result).toMatchObject({ status: 'optimal', ranked: true })
  expect(streamed.at(-1)).toEqual([4_316_049_361, 4_316_049_359, 4_316_049_358])
  for (const values of streamed) expect(values).toEqual(values.toSorted((a, b) => b - a).slice(0, 3))
})

it('meets a fractional limit whose double is also a decimal, in a linear constraint or a capacity', () => {
  const scope = [range('a', -29100, -29000), range('b', -1, 1)]
  const limits = { atLeast: -194275665 / 365, atMost: -194275665 / 365 }
  const coefficients = [6678 / 365, 711 / 365]
  const usage = (item, value) => (value * (item === scope[0] ? 6678 : 711)) / 365
  for (const rule of [linear({ scope, coefficients, ...limits }), capacity({ scope, usage, ...limits })]) {
    const { solutions } = solve(createModel({ algebra, variables: scope, factors: [], constraints: [rule] }))
    expect(solutions[0]?.assignment).toEqual({ a: -29092, b: 1 })
  }
})

it('takes only the head of a ranking for optimal', () => {
  const model = createModel({
    algebra,
    variables: [{ name: 'n', from: 1, to: 3 }],
    factors: [{ scope: ['n'], value: (n) => n }],
  })
  const result = solve(model, { task: 'ranked', count: 3 })
  expect(explain(model, { n: 1 }, { result }).beatenBy.assignment).toEqual({ n: 3 })
})

it('lists a range for whoever reads its values, and leaves data called from and to alone', () => {
  const leg = { ...variable('leg', ['bus']), from: 1, to: 9 }
  const { variables } = createModel({
    algebra,
    variables: [{ name: 'n', from: -1, to: 1 }, leg],
    factors: [],
  })
  expect(variables.map(({ values }) => values)).toEqual([[-1, 0, 1], ['bus']])
})

it('defines a square, and calls a wide rule as needed', () => {
  const [f, g] = [range('f', 10, 999), range('g', 10, 999)]
  const h = defined({ name: 'h', scope: [f], value: (n) => n * n })
  const factors = [factor({ scope: [h], value: (n) => -Math.abs(n - 5000) })]
  const rule = hardRule({ scope: [f, g], holds: (a, b) => b === 2 * a })
  const { solutions } = solve(createModel({ algebra, variables: [f, g, h], factors, constraints: [rule] }))
  expect(solutions).toEqual([{ value: -41, assignment: { f: 71, g: 142, h: 5041 } }])
})

const word = variable('word', ['yes', 'no'])
const modelWith = (parts) => () =>
  solve(createModel({ algebra, variables: [x, word], factors: [], ...parts }))

it.each([
  [() => range('n', 0, 1.5), 'range("n").to: expected a whole number, got 1.5'],
  [() => range('n', -5e15, 5e15), 'has 2^53 values or more'],
  [modelWith({ variables: [{ name: 'n', from: 3, to: 2 }] }), 'variables[0]: "n" has no values from 3 to 2'],
  [
    modelWith({ factors: [{ scope: ['x'], value: (n) => n }] }),
    '"x" has 1000000001 values, and at most 4194304 can be listed',
  ],
  [
    modelWith({ constraints: [linear({ scope: [word], coefficients: [1], atMost: 1 })] }),
    'but "word" has "yes"',
  ],
  [modelWith({ factors: [linearCost({ scope: [x], coefficients: [1e9] })] }), 'could pass 2^53'],
  [
    modelWith({ factors: [linearCost({ scope: [x], coefficients: [] })] }),
    'coefficients: expected 1, one for each variable, got 0',
  ],
  [
    () =>
      solve({ algebra, variables: [word, count({ name: 'n', scope: [word], value: 'no' })], factors: [] }),
    'make the model with createModel',
  ],
  [() => solve(plan, { task: 'ranked' }), 'needs a count'],
])('slip %# gets a clear error', (slip, message) => expect(slip).toThrow(message))

it('prices a linear cost whole under an algebra that rounds its entries', () => {
  const scope = [range('a', 0, 4), range('b', 0, 4)]
  const factors = [linearCost({ scope, coefficients: [0.1, 0.1] })]
  const model = createModel({ algebra: { ...algebra, readEntry: Math.round }, variables: scope, factors })
  expect(solve(model).solutions[0].value).toBe(1)
})
