import { expect, it } from 'vitest'
import { createModel, inspect, randomWcsp, solve, solveAsync, weighted } from '../../index.js'

const binary = (count) => Array.from({ length: count }, (_, i) => ({ name: `x${i}`, values: [0, 1] }))
const weightedClass = { variables: 12, values: 3, maxCost: 9, constraints: 26, tuples: 7 }

it.each([1, 2, 3])('agrees with elimination for every k, bound and path (seed %i)', (seed) => {
  const model = randomWcsp({ ...weightedClass, arity: seed === 3 ? 3 : 2, seed })
  const [{ value }] = solve(model, { solver: 'bucket-elimination' }).solutions
  for (const { k } of inspect(model).branchings) {
    for (const options of [{}, { s: 2 }, { packed: false }]) {
      const { status, solutions } = solve(model, { solver: 'hybrid', k, ...options })
      expect([status, solutions[0].value]).toEqual(['optimal', value])
    }
  }
})

it.each([1, 2, 3])('proves a dense problem with costs of mixed sizes in few nodes (seed %i)', (seed) => {
  const dense = randomWcsp({ variables: 10, values: 3, maxCost: 9, constraints: 40, tuples: 8, seed })
  const variables = dense.variables.map(({ name }) => ({ name, values: [0, 1, 2] }))
  const factors = dense.factors.map(({ scope }, i) => ({
    scope,
    value: (a, b) => (((7 * a + 5 * b + a * b * i + seed * i) % 11) - 3) * (i % 5 === 0 ? 1000 : 1),
  }))
  const model = createModel({ algebra: weighted(), variables, factors })
  const [{ value }] = solve(model, { solver: 'bucket-elimination' }).solutions
  for (const k of [-1, 2]) {
    const [shifted, plain] = [{}, { s: 2 }].map((options) =>
      solve(model, { solver: 'hybrid', k, ...options }),
    )
    expect([shifted.status, shifted.solutions[0].value]).toEqual(['optimal', value])
    expect(shifted.stats.nodes).toBeLessThan(plain.stats.nodes)
  }
})

it('is plain search at k = -1 and plain elimination at a large k', () => {
  const statsAt = (k) => solve(randomWcsp(weightedClass), { solver: 'hybrid', k, s: 1 }).stats
  expect(statsAt(-1).counters?.eliminations).toBeUndefined()
  expect(statsAt(2).nodes).toBeLessThan(statsAt(-1).nodes)
  expect(statsAt(Infinity)).toMatchObject({ nodes: 0, counters: { eliminations: 12 } })
})

it.each([{ solver: 'hybrid', k: 1 }, { solver: 'branch-and-bound' }])(
  'visits fewer nodes with full look-ahead in $solver',
  (engine) => {
    const model = randomWcsp({ variables: 20, values: 5, constraints: 60, tuples: 12, hard: true })
    const [forward, full] = ['forward-checking', 'full-look-ahead'].map((propagation) =>
      solve(model, { ...engine, propagation }),
    )
    expect(full.status).toBe(forward.status)
    expect(full.stats.nodes).toBeLessThan(forward.stats.nodes)
  },
)

it('eliminates a chain of 20,000 variables without recursion', () => {
  const variables = binary(20_000)
  const factors = variables.slice(1).map(({ name }, i) => ({ scope: [`x${i}`, name], table: [2, 1, 1, 2] }))
  const result = solve(createModel({ algebra: weighted(), variables, factors }), { solver: 'hybrid' })
  expect([result.status, result.solutions[0].value]).toEqual(['optimal', 19_999])
}, 60_000)

it('keeps a bound on the optimum when it is aborted', async () => {
  const model = randomWcsp({ variables: 24, values: 3, maxCost: 9, constraints: 70, tuples: 8 })
  const controller = new AbortController()
  const onSolutions = () => controller.abort()
  const result = await solveAsync(model, { solver: 'hybrid', s: 0, signal: controller.signal, onSolutions })
  expect(result).toMatchObject({ status: 'unproved', reason: 'aborted' })
  expect(Math.min(...result.bound)).toBeLessThanOrEqual(solve(model).solutions[0].value)
})

it('counts the variables that are branched on for each k', () => {
  const variables = binary(6)
  const factors = variables.map(({ name }, i) => ({ scope: [name, `x${(i + 1) % 6}`], table: [0, 1, 2, 0] }))
  const cycle = createModel({ algebra: weighted(), variables, factors })
  expect(inspect(cycle).branchings.map(({ z }) => z)).toEqual([6, 3, 1, 0])
  expect(inspect(cycle, { order: 'declared' }).branchings.map(({ z }) => z)).toEqual([6, 5, 1, 0])
})

it.each([{ k: -2 }, { s: 1.5 }, { propagation: 'all' }, { bound: 'simple' }])('refuses %o', (options) => {
  expect(() => solve(randomWcsp(weightedClass), { solver: 'hybrid', ...options })).toThrow(
    expect.objectContaining({ code: 'invalid-options' }),
  )
})
