import fc from 'fast-check'
import { expect, it } from 'vitest'
import { explain, explainAsync, pareto, solve, weighted } from '../../../index.js'
import { algebras } from '../../solvers/suite/algebras.js'
import { models } from '../../solvers/suite/models.js'
import { enumerate } from './enumeration.js'

const EARLIER = [undefined, {}, { task: 'one' }, { count: 2 }, { timeLimit: 0 }]

it.each(algebras)('agrees with enumeration under $name', ({ algebra, entry }) => {
  const small = models(algebra, entry, { maxVariables: 3, maxFactors: 4 })
  fc.assert(
    fc.property(small, fc.nat(), fc.constantFrom(...EARLIER), (model, pick, earlier) => {
      const rows = enumerate(model)
      const solutions = rows.filter(({ feasible }) => feasible)
      const pool = pick % 3 > 0 && solutions.length > 0 ? solutions : rows
      const row = pool[(pick >> 2) % pool.length]
      const result = earlier && solve(model, { ...earlier, guard: false })
      const { status, value, factors, broken, beatenBy } = explain(model, row.assignment, {
        result,
        guard: false,
      })
      const beating = (own) =>
        solutions.filter(({ total }) => !own.feasible || algebra.better(total, own.total))
      const rivals = beating(row)
      expect(status).toBe(!row.feasible ? 'infeasible' : rivals.length > 0 ? 'beaten' : 'optimal')
      expect(factors.map((factor) => factor.value)).toEqual(row.values)
      expect(value).toEqual(row.values.includes(null) ? null : row.total)
      const places = broken.map(({ place }) => place)
      const isHard = (place) => !place.startsWith('algebra')
      expect(places.filter(isHard)).toEqual(row.broken.filter(isHard))
      expect(row.broken).toEqual(expect.arrayContaining(places))
      expect(beatenBy !== undefined).toBe(rivals.length > 0)
      if (!beatenBy) return
      const rival = rivals.find(
        (other) => JSON.stringify(other.assignment) === JSON.stringify(beatenBy.assignment),
      )
      expect(beatenBy.value).toEqual(rival.total)
      if (beatenBy.optimal) expect(beating(rival)).toEqual([])
    }),
    { seed: 2, numRuns: 8 },
  )
})

const objectives = [
  { name: 'a', goal: 'min' },
  { name: 'b', goal: 'min' },
]
const table = [
  [0, 4],
  [4, 0],
  [5, 1],
  [1, 5],
]
const square = {
  algebra: pareto({ objectives }),
  variables: [{ name: 'corner', values: ['north', 'east', 'south', 'west'] }],
  factors: [{ scope: ['corner'], table }],
}

it('solves nothing when an earlier front settles it', () => {
  const options = { result: solve(square), timeLimit: 0 }
  expect(explain(square, { corner: 'east' }, options).status).toBe('optimal')
  expect(explain(square, { corner: 'south' }, options).beatenBy).toMatchObject({
    optimal: true,
    changes: [{ variable: 'corner', from: 'south', to: 'east' }],
    factors: [{ name: 'factors[0] (table on corner)', value: [4, 0] }],
  })
})

it('takes no part of a front, unproved result or result of another model as a proof', () => {
  const front = solve(square)
  const other = solve({ ...square, factors: [{ scope: ['corner'], table: table.with(2, [0, 0]) }] })
  const statusOf = (corner, result) => explain(square, { corner }, { result, timeLimit: 0 }).status
  expect(statusOf('south', { ...front, solutions: front.solutions.slice(0, 1) })).toBe('unproved')
  expect(statusOf('east', { ...front, status: 'unproved' })).toBe('unproved')
  expect(statusOf('south', other)).toBe('unproved')
  expect(explain(square, { corner: 'south' }, { result: other }).warnings).toEqual([
    expect.stringContaining('another model'),
  ])
})

it('keeps the value when it is aborted', async () => {
  const explanation = await explainAsync(square, { corner: 'east' }, { signal: AbortSignal.abort() })
  expect(explanation).toMatchObject({ status: 'unproved', reason: 'aborted', value: [4, 0] })
})

const bits = ['x', 'y'].map((name) => ({ name, values: [0, 1] }))

it.each([undefined, 2])('rounds as solve does at precision %s', (precision) => {
  const factors = bits.map(({ name }) => ({ scope: [name], value: (bit) => Math.sqrt(2 + bit) }))
  const model = { algebra: weighted(), variables: bits, factors }
  const { solutions, warnings } = solve(model, { precision })
  const [{ assignment, value }] = solutions
  expect(explain(model, assignment, { precision })).toMatchObject({ status: 'optimal', value, warnings })
})

it('says by how much each limit is broken', () => {
  const scope = ['x', 'y']
  const usage = [
    [0, 0.1],
    [0, 0.2],
  ]
  const model = {
    algebra: weighted({ limit: 1.1 }),
    variables: bits,
    factors: [{ scope: ['x'], table: [0, 1.3] }],
    constraints: [
      { type: 'capacity', scope, usage, atMost: 0.1 },
      { type: 'cardinality', scope, counts: [{ value: 0, atLeast: 2 }] },
    ],
  }
  expect(explain(model, { x: 1, y: 1 }).broken.flatMap(({ breaches }) => breaches)).toEqual([
    { quantity: 'usage', amount: 0.3, limit: 0.1, by: 0.2 },
    { quantity: 'count of 0', amount: 0, limit: 2, by: 2 },
    { quantity: 'cost', amount: 1.3, limit: 1.1, by: 0.2 },
  ])
})

it.each([
  [{ coner: 'east' }, {}, 'assignment: there is no variable "coner"; did you mean "corner"?'],
  [{ corner: 'nort' }, {}, /"nort" is not a value of "corner".*did you mean "north"/],
  [{}, {}, 'assignment: no value is given for "corner"'],
  [{ value: 1, assignment: { corner: 'east' } }, {}, 'pass its `assignment`'],
  [null, {}, 'assignment: expected an object'],
  [{ corner: 'east' }, { result: { solutions: [{}] } }, 'options.result: expected an earlier result'],
])('refuses %j with %j', (assignment, options, message) => {
  expect(() => explain(square, assignment, options)).toThrow(message)
})
