import { describe, expect, it } from 'vitest'
import {
  exactSum,
  randomDynamic,
  randomMaxSatOnes,
  randomWcsp,
  randomWeightChanges,
  readModel,
  reweight,
  solve,
  writeModel,
} from '../../index.js'

const WCSP = { variables: 12, values: 3, arity: 3, maxCost: 4, constraints: 7, tuples: 10 }
const DYNAMIC = { variables: 5, values: 3, objectives: 3, limit: 0.8, sumLimit: 2 }

describe.each([
  ['wcsp', (seed) => randomWcsp({ ...WCSP, seed })],
  ['csp', (seed) => randomWcsp({ ...WCSP, maxCost: 1, hard: true, seed })],
  ['max-sat-ones', (seed) => randomMaxSatOnes({ variables: 7, clauses: 30, seed })],
  ['dynamic', (seed) => randomDynamic({ ...DYNAMIC, seed })],
])('%s', (_, generate) => {
  it('depends on the seed alone', () => {
    expect(generate(3).factors).toEqual(generate(3).factors)
    expect(generate(3).factors).not.toEqual(generate(4).factors)
  })

  it('loads back equal', () => {
    const { algebra, ...parts } = generate(5)
    const { model } = readModel(writeModel(generate(5))).right
    expect(model).toMatchObject(parts)
    expect(model.algebra.spec).toEqual(algebra.spec)
    expect(solve(model).solutions).toEqual(solve(generate(5)).solutions)
  })
})

it('draws connected problems of the class', () => {
  for (let seed = 0; seed < 10; seed++) {
    const model = randomWcsp({ ...WCSP, seed })
    const costs = model.factors.map(({ table }) => table.filter((cost) => cost !== 0))
    expect(new Set(model.factors.map(({ scope }) => scope.join())).size).toBe(7)
    expect(costs.map(({ length }) => length)).toEqual(Array(7).fill(10))
    expect(new Set(costs.flat())).toEqual(new Set([1, 2, 3, 4]))
    const reached = new Set(['x0'])
    for (const name of reached) {
      for (const { scope } of model.factors) if (scope.includes(name)) scope.forEach((x) => reached.add(x))
    }
    expect(reached.size).toBe(12)
  }
})

it('can draw every clause, so that each pair falsifies one', () => {
  const { solutions } = solve(randomMaxSatOnes({ variables: 6, clauses: 60 }))
  expect(solutions.map(({ value }) => value)).toEqual([[15, 0]])
})

it('keeps the weights of each objective at a sum of one, and changes them at each step', () => {
  const model = randomDynamic(DYNAMIC)
  const models = [model, ...randomWeightChanges(model, { steps: 4 }).map((step) => reweight(model, step))]
  const groups = models.flatMap(({ algebra }) =>
    algebra.spec.objectives.map(({ weights }) => Object.values(weights)),
  )
  expect(groups.map((weights) => weights.reduce(exactSum, 0))).toEqual(Array(15).fill(1))
  expect(new Set(groups.map(String)).size).toBe(15)
})

it.each([
  [{ tuples: 28 }, 'parameters.tuples: expected at most 27'],
  [{ constraints: 221 }, 'parameters.constraints: expected at most 220'],
  [{ constraints: 5 }, '5 cannot connect 12 variables'],
  [{ values: 1.5 }, 'parameters.values: expected a whole number of at least 1, got 1.5'],
  [{ hard: true }, 'parameters.maxCost: hard tuples have no cost'],
  [{ values: 1000 }, 'more than 5000000 entries'],
  [{ sead: 1 }, 'unknown key "sead"'],
])('refuses %o', (change, message) => {
  expect(() => randomWcsp({ ...WCSP, ...change })).toThrow(message)
})
