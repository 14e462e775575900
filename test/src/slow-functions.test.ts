import { afterEach, expect, it, vi } from 'vitest'
import { defineAlgebra, randomWcsp, solve, solveAsync, weighted } from '../../index.js'
import { list } from './choices.js'

afterEach(() => vi.restoreAllMocks())

/** A clock that moves only when a slow function is called, by a millisecond. */
function slowly() {
  let now = 0
  vi.spyOn(performance, 'now').mockImplementation(() => now)
  return {
    slow:
      (own) =>
      (...values) => (now++, own(...values)),
    seconds: () => now / 1000,
  }
}

const slowSum = (slow) =>
  defineAlgebra({
    name: 'slow',
    empty: 0,
    concat: slow((a, b) => a + b),
    equals: slow((a, b) => a === b),
    better: slow((a, b) => a < b),
  })

const hard = randomWcsp({ variables: 40, values: 8, constraints: 300, tuples: 30, seed: 1 })

it.each(['auto', 'branch-and-bound', 'bucket-elimination'])(
  '%s keeps its time limit under a slow algebra',
  (solver) => {
    const { slow, seconds } = slowly()
    const result = solve({ ...hard, algebra: slowSum(slow) }, { solver, timeLimit: 2 })
    expect(result.status).toBe('unproved')
    expect(seconds()).toBeLessThan(3)
  },
)

it('leaves time to price what a slow algebra has found', () => {
  const warmStart = solve(hard, { nodeLimit: 1 })
  const { slow, seconds } = slowly()
  const result = solve({ ...hard, algebra: slowSum(slow) }, { timeLimit: 5, warmStart })
  expect(result).toMatchObject({ status: 'unproved', reason: 'time', solutions: [{}] })
  expect(seconds()).toBeLessThan(6)
})

it('keeps its time limit under a slow factor', () => {
  const { slow, seconds } = slowly()
  const variables = list(16, (x) => ({ name: `x${x}`, values: [0, 1] }))
  const factors = [{ scope: variables.map(({ name }) => name), value: slow((...values) => values[0]) }]
  expect(solve({ algebra: weighted(), variables, factors }, { timeLimit: 0.2 }).reason).toBe('time')
  expect(seconds()).toBeLessThan(0.3)
})

it('keeps its time limit under a slow function of expressions', () => {
  const { slow, seconds } = slowly()
  const variables = ['a', 'b'].map((name) => ({ name, from: 0, to: 2000 }))
  const factors = [{ of: [['add', 'a', 'b']], entry: slow((total) => total % 7) }]
  expect(solve({ algebra: weighted(), variables, factors }, { timeLimit: 0.2 }).reason).toBe('time')
  expect(seconds()).toBeLessThan(0.5)
})

it('streams the solutions of several components, with no other listener', async () => {
  const renamed = (name, part) => `${name}/${part}`
  const model = {
    algebra: hard.algebra,
    variables: [0, 1].flatMap((part) =>
      hard.variables.map((each) => ({ ...each, name: renamed(each.name, part) })),
    ),
    factors: [0, 1].flatMap((part) =>
      hard.factors.map((each) => ({ ...each, scope: each.scope.map((name) => renamed(name, part)) })),
    ),
  }
  const stop = new AbortController()
  const values = []
  const onSolutions = ([{ value }]) => values.push(value) > 1 && stop.abort()
  const result = await solveAsync(model, { signal: stop.signal, onSolutions, timeLimit: 60 })
  expect(result.reason).toBe('aborted')
  expect(values[1]).toBeLessThan(values[0])
})
