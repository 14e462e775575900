import fc from 'fast-check'
import { expect, it } from 'vitest'
import * as E from '../../../expressions.js'
import { explain, pareto, solve, weighted, whyNot, whyNotAsync } from '../../../index.js'
import { algebras } from '../../solvers/suite/algebras.js'
import { models } from '../../solvers/suite/models.js'
import { enumerate } from './enumeration.js'

const EARLIER = [undefined, {}, { task: 'one' }, { timeLimit: 0 }]

it.each(algebras)('agrees with enumeration under $name', ({ algebra, entry }) => {
  const small = models(algebra, entry, { maxVariables: 4, maxFactors: 4 })
  const property = fc.property(small, fc.nat(), fc.constantFrom(...EARLIER), (model, pick, earlier) => {
    const rows = enumerate(model)
    const wished = Object.entries(rows[pick % rows.length].assignment).filter((_, x) => (pick >> (x + 8)) & 1)
    const grants = ({ assignment }) => wished.every(([name, value]) => assignment[name] === value)
    const feasible = rows.filter((row) => row.feasible)
    const granting = feasible.filter(grants)
    const beating = (value, among) => among.filter(({ total }) => algebra.better(total, value))
    const result = earlier && solve(model, { ...earlier, guard: false })
    const { status, solutions, conflict } = whyNot(model, Object.fromEntries(wished), {
      result,
      guard: false,
    })

    expect(status).toBe(granting.length > 0 ? 'possible' : 'impossible')
    for (const { total } of granting.filter((row) => beating(row.total, granting).length === 0))
      expect(solutions.filter(({ value }) => algebra.equals(value, total))).toHaveLength(1)
    for (const solution of solutions) {
      const { value, beatenBy } = solution
      expect([grants(solution), beating(value, granting)]).toEqual([true, []])
      expect(beatenBy !== undefined).toBe(beating(value, feasible).length > 0)
      if (beatenBy) expect(algebra.better(beatenBy.value, value)).toBe(true)
      if (beatenBy?.optimal) expect(beating(beatenBy.value, feasible)).toEqual([])
    }
    if (!conflict) return
    const places = conflict.members.map(({ place }) => place)
    const allows = (rules) =>
      rows.some((row) => grants(row) && !row.broken.some((place) => rules.includes(place)))
    expect([conflict.minimal, allows(places)]).toEqual([true, false])
    for (const spare of places) expect(allows(places.filter((place) => place !== spare))).toBe(true)
  })
  fc.assert(property, { seed: 3, numRuns: 6 })
})

const lunch = {
  algebra: pareto({
    objectives: [
      { name: 'joy', goal: 'max' },
      { name: 'price', goal: 'min', limit: 20 },
    ],
  }),
  variables: [
    { name: 'food', values: ['soup', 'pie', 'steak'] },
    { name: 'glasses', values: [0, 1, 2] },
  ],
  factors: [
    {
      scope: ['food'],
      table: [
        [2, 4],
        [1, 9],
        [9, 19],
      ],
    },
    {
      scope: ['glasses'],
      table: [
        [0, 0],
        [3, 6],
        [4, 12],
      ],
    },
  ],
  constraints: [
    { name: 'wine with steak', type: 'forbid', scope: ['food', 'glasses'], tuples: [['steak', 0]] },
  ],
}

it('lets the other variables follow a wish, and says what then beats it', () => {
  const { status, solutions } = whyNot(lunch, { food: 'pie' })
  expect([status, solutions.map(({ value }) => value)]).toEqual([
    'possible',
    [
      [1, 9],
      [4, 15],
    ],
  ])
  expect(solutions[1].beatenBy).toMatchObject({
    value: [5, 10],
    optimal: true,
    changes: [{ variable: 'food', from: 'pie', to: 'soup' }],
  })
  expect(whyNot(lunch, { food: 'pie' }, { count: 1 })).toMatchObject({
    solutions: { length: 1 },
    partial: true,
  })
  expect(whyNot(lunch, { food: 'pie' }).partial).toBeUndefined()
})

it('does not blame a wish for rules that conflict without it', () => {
  const never = { ...lunch, constraints: [{ type: 'holds', condition: ['gt', 'glasses', 2] }] }
  expect(whyNot(never, { food: 'pie' }).warnings).toEqual([expect.stringContaining('no solution at all')])
  expect(whyNot(lunch, { food: 'steak' }).warnings).toEqual([])
})

it('names the rules that forbid a wish, and none for one that forbids itself', () => {
  const names = (wish) => whyNot(lunch, wish).conflict.members.map(({ name }) => name)
  expect(names({ food: 'steak' })).toEqual(['wine with steak', 'price at most 20'])
  expect(names(['gt', 'glasses', 2])).toEqual([])
})

it('takes a condition, as data or as a rule', () => {
  const condition = E.and(E.is(lunch.variables[0], 'soup'), E.ge(lunch.variables[1], 2))
  for (const wish of [condition, E.holds(condition)])
    expect(whyNot(lunch, wish).solutions).toEqual([
      { value: [6, 16], assignment: { food: 'soup', glasses: 2 } },
    ])
})

it('claims nothing when it is cut short', async () => {
  const stopped = await whyNotAsync(lunch, { food: 'pie' }, { signal: AbortSignal.abort() })
  expect(stopped).toMatchObject({ status: 'unproved', reason: 'aborted', solutions: [] })
})

it.each([
  [{ food: 'pye' }, 'did you mean "pie"?'],
  [{ drink: 1 }, '"drink"'],
  [['le', 'drink', 1], 'condition[1]'],
  [undefined, 'condition'],
])('refuses %j', (wish, cause) => expect(() => whyNot(lunch, wish)).toThrow(cause))

it('is named by explain for an assignment that is not whole', () => {
  expect(() => explain({ ...lunch, algebra: weighted(), factors: [] }, { food: 'pie' })).toThrow('whyNot')
})
