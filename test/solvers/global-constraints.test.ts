import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { capacitiesAsObjectives, inspect, pareto, solve, weighted } from '../../index.js'
import { untimed } from './suite/solving.js'
import { optimaOf, Oracle } from '../../plugins/laws/oracle.js'
import { algebras } from './suite/algebras.js'
import { models } from './suite/models.js'

const range = (count) => [...Array(count).keys()]
const valuesOf = ({ solutions }) => solutions.map(({ value }) => value)

/** Variables that only the constraints connect, each better off with a higher value. */
function loose(count, size, constraintsOver) {
  const scope = range(count).map((i) => `x${i}`)
  return {
    algebra: weighted({ goal: 'max' }),
    variables: scope.map((name) => ({ name, values: range(size) })),
    factors: scope.map((name, i) => ({ scope: [name], table: range(size).map((value) => value * (i + 1)) })),
    constraints: constraintsOver(scope),
  }
}
const capacity = (scope, atMost) => ({ type: 'capacity', scope, usage: scope.map(() => [0, 1]), atMost })
const cardinality = (scope, count) => ({ type: 'cardinality', scope, counts: [{ value: 1, ...count }] })

describe.each([
  ['a capacity', loose(40, 2, (scope) => [capacity(scope, 3)]), 40 + 39 + 38],
  ['a cardinality', loose(40, 2, (scope) => [cardinality(scope, { atLeast: 2, atMost: 2 })]), 40 + 39],
  ['an all-different', loose(9, 9, (scope) => [{ type: 'all-different', scope }]), 240],
])('%s over every variable', (_, model, optimum) => {
  it('stays out of the graph, and elimination solves it', () => {
    expect(inspect(model).width).toBe(0)
    const result = solve(model, { solver: 'bucket-elimination' })
    expect([result.status, valuesOf(result)]).toEqual(['optimal', [optimum]])
  })

  it('is bounded soundly by mini-buckets', () => {
    const { bound, solutions } = solve(model, { solver: 'mini-bucket', maxVariables: 2 })
    expect(bound[0]).toBeGreaterThanOrEqual(optimum)
    for (const { value } of solutions) expect(value).toBeLessThanOrEqual(optimum)
  })
})

describe('search', () => {
  const nodesOf = (model, task) =>
    solve({ ...model, factors: [] }, { solver: 'branch-and-bound', task }).stats.nodes

  it('removes the values that no longer fit, so that a tight count needs no backtracking', () => {
    expect(
      nodesOf(
        loose(40, 2, (scope) => [cardinality(scope, { atLeast: 40 })]),
        'all',
      ),
    ).toBeLessThanOrEqual(40)
    expect(
      nodesOf(
        loose(12, 12, (scope) => [{ type: 'all-different', scope }]),
        'one',
      ),
    ).toBeLessThanOrEqual(78)
  })

  it('refutes two counts that cannot both hold without branching', () => {
    const model = loose(40, 2, (scope) => [cardinality(scope, { atLeast: 40 }), capacity(scope, 39)])
    expect(nodesOf(model, 'one')).toBe(0)
  })
})

it.each(['bucket-elimination', 'branch-and-bound'])(
  'hundreds of small capacities cost %s what tables do',
  (solver) => {
    const windows = (scope) => scope.slice(2).map((_, i) => scope.slice(i, i + 3))
    const [counted, listed] = [
      (scope) => capacity(scope, 2),
      (scope) => ({ type: 'forbid', scope, tuples: [[1, 1, 1]] }),
    ].map((write) =>
      solve(
        loose(300, 2, (scope) => windows(scope).map(write)),
        { solver },
      ),
    )
    expect(counted.status).toBe('optimal')
    expect(valuesOf(counted)).toEqual(valuesOf(listed))
    expect(untimed(counted.stats)).toEqual(untimed(listed.stats))
  },
)

describe('capacitiesAsObjectives', () => {
  const knapsack = loose(3, 2, (scope) => [{ ...capacity(scope, 2), name: 'load' }])

  it('makes a plain pareto model of a weighted one, with or without the limit', () => {
    const model = capacitiesAsObjectives(knapsack)
    expect(model.algebra.spec).toEqual({
      type: 'pareto',
      objectives: [{ name: 'benefit', goal: 'max' }, { name: 'load', goal: 'min', limit: 2 }], // prettier-ignore
    })
    expect(valuesOf(solve(model)).join(' ')).toBe('0,0 3,1 5,2')
    const unlimited = capacitiesAsObjectives(knapsack, { keepLimits: false })
    expect(valuesOf(solve(unlimited)).join(' ')).toBe('0,0 3,1 5,2 6,3')
  })

  it('adds to the objectives of a pareto model, under names of their own', () => {
    const algebra = pareto({ objectives: [{ name: 'capacity', goal: 'max' }] })
    const floor = (scope) => ({ ...capacity(scope), atLeast: 1 })
    const model = { ...loose(2, 2, (scope) => [capacity(scope, 1), floor(scope)]), algebra, factors: [] }
    expect(capacitiesAsObjectives(model).algebra.objectives.slice(1)).toEqual([
      { name: 'capacity 2', goal: 'min', limit: 1 },
      { name: 'capacity 3', goal: 'max', limit: 1 },
    ])
  })

  it.each(algebras)('loses no optimum and admits nothing infeasible with $name', ({ algebra, entry }) => {
    const property = fc.property(models(algebra, entry, { maxVariables: 4, maxFactors: 4 }), (model) => {
      const widened = capacitiesAsObjectives(model)
      const result = solve(widened)
      expect(new Oracle(widened).faultIn(result)).toBeUndefined()
      const oldValues = result.solutions.map(({ assignment }) => {
        const fixed = Object.entries(assignment).map(([x, a]) => ({
          type: 'allow',
          scope: [x],
          tuples: [[a]],
        }))
        const [only] = optimaOf({ ...model, constraints: [...model.constraints, ...fixed] })
        expect(only).toBeDefined()
        return only.value
      })
      for (const { value } of optimaOf(model))
        expect(oldValues.some((old) => algebra.equals(old, value))).toBe(true)
    })
    fc.assert(property, { seed: 1, numRuns: 3 })
  })
})
