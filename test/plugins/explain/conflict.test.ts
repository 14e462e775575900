import fc from 'fast-check'
import { expect, it } from 'vitest'
import { findConflict, findConflictAsync, pareto, solve, weighted } from '../../../index.js'
import { algebras } from '../../solvers/suite/algebras.js'
import { models } from '../../solvers/suite/models.js'
import { enumerate } from './enumeration.js'

const bits = (count) => Array.from({ length: count }, (_, i) => ({ name: `x${i}`, values: [0, 1] }))
const not = (name, value) => ({ type: 'forbid', scope: [name], tuples: [[value]] })
const names = ({ members }) => members.map(({ name }) => name)

it.each(algebras)('finds minimal conflicts under $name', ({ algebra, entry }) => {
  const oftenForbidden = fc.oneof({ weight: 5, arbitrary: entry }, fc.constant(null))
  fc.assert(
    fc.property(models(algebra, oftenForbidden, { maxVariables: 4, maxFactors: 5 }), (model) => {
      const rows = enumerate(model)
      const canHold = (rules) =>
        rows.some(({ broken }) => rules.every(({ place }) => !broken.includes(place)))
      const { status, members, minimal } = findConflict(model, { guard: false })
      const feasible = rows.some((row) => row.feasible)
      expect({ status, minimal }).toEqual({
        status: feasible ? 'feasible' : 'infeasible',
        minimal: !feasible,
      })
      expect(canHold(members)).toBe(feasible)
      for (const member of members) expect(canHold(members.filter((other) => other !== member))).toBe(true)
    }),
    { seed: 1, numRuns: algebra.acceptable ? 20 : 4 },
  )
})

it('keeps the benefits of a factor that it lifts', () => {
  const model = {
    algebra: weighted({ goal: 'max', limit: 5 }),
    variables: bits(2),
    factors: [
      { scope: ['x0'], table: [null, 4] },
      { scope: ['x1'], table: [0, 1] },
    ],
    constraints: [not('x1', 1)],
  }
  expect(names(findConflict(model))).toEqual(['constraints[0] (forbid on x1)', 'benefit at least 5'])
})

it('names only the limits that take part', () => {
  const objectives = ['a', 'b', 'c'].map((name) => ({ name, goal: 'min', limit: 1 }))
  const table = [
    [2, 0, 0],
    [0, 0, 2],
  ]
  const model = { algebra: pareto({ objectives }), variables: bits(1), factors: [{ scope: ['x0'], table }] }
  expect(names(findConflict(model))).toEqual(['a at most 1', 'c at most 1'])
})

it.each([undefined, 0])('rounds as solve does at precision %s', (precision) => {
  const factors = [{ scope: ['x0'], table: [0.6, 0.7] }]
  const model = { algebra: weighted({ limit: 0.8 }), variables: bits(1), factors }
  const feasible = solve(model, { precision }).status === 'optimal'
  expect(findConflict(model, { precision }).status).toBe(feasible ? 'feasible' : 'infeasible')
})

it.each([undefined, 1])('finds a function that is not tabulated, with the limit %s', (limit) => {
  const variables = bits(12)
  const scope = variables.map(({ name }) => name)
  const wide = {
    name: 'wide',
    scope,
    value: (first) => (first ? null : 2),
    bound: (first) => (first ? [] : [2]),
    range: [2],
  }
  const constraints = limit ? [] : [{ ...not('x0', 0), name: 'on' }]
  const model = { algebra: weighted(limit && { limit }), variables, factors: [wide], constraints }
  expect(names(findConflict(model))).toEqual(limit ? ['wide', 'cost at most 1'] : ['on', 'wide'])
})

const haystack = (count, width = count) => ({
  algebra: weighted(),
  variables: bits(width),
  factors: [],
  constraints: [...Array.from({ length: count }, (_, i) => not(`x${i % width}`, 0)), not('x7', 1)],
})

it('takes few solves among thousands of constraints', () => {
  const { members, solves } = findConflict(haystack(2000, 8))
  expect(members.map(({ index }) => index)).toEqual([7, 2000])
  expect(solves).toBeLessThan(45)
})

it('keeps a proved conflict, and never calls it minimal, wherever it is aborted', async () => {
  const sizes = new Set()
  for (let patience = 0, done = false; !done; patience += 5) {
    let looks = 0
    const signal = {
      get aborted() {
        return ++looks > patience
      },
    }
    const { status, members, minimal, reason } = await findConflictAsync(haystack(16), { signal })
    done = minimal
    expect(reason).toBe(minimal ? undefined : 'aborted')
    if (status === 'unproved') expect(members).toEqual([])
    else expect(members.map(({ index }) => index)).toEqual(expect.arrayContaining([7, 16]))
    sizes.add(members.length)
  }
  expect(sizes.size).toBeGreaterThan(3)
})

it('says when time ran out, and refuses bad options', () => {
  expect(findConflict(haystack(8), { timeLimit: 0 })).toMatchObject({ status: 'unproved', reason: 'time' })
  expect(() => findConflict(haystack(8), { timelimit: 1 })).toThrow('did you mean "timeLimit"?')
  expect(() => findConflict(haystack(8), { timeLimit: -1 })).toThrow('options.timeLimit')
})
