import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { createModel, dynamicWeight, frontAt, readModel, reweight, solve, weighted } from '../../index.js'
import { models } from '../solvers/suite/models.js'
import { itIsLawful } from './lawful.js'

const amount = fc.constantFrom(0, 0.1, 0.2, 0.3, -0.1, 1, -2)
const limit = fc.option(amount, { nil: undefined, freq: 2 })
const weight = fc.oneof(
  amount,
  fc.constantFrom({ min: 0, max: 1 }, { min: -0.5, max: 0.3 }, { min: 2, max: 2 }),
)
const term = fc.oneof(amount, fc.constantFrom('u', 'v'), fc.record({ u: amount, v: amount }))
const objective = fc.record({
  goal: fc.constantFrom('min', 'max'),
  limit,
  weights: fc.record({ u: weight, v: weight }),
})
const family = fc.tuple(fc.array(objective, { minLength: 1, maxLength: 2 }), limit).map(([list, sum]) => {
  const objectives = list.map((own, at) => ({ ...own, name: `o${at}` }))
  const sumLimit = list.every(({ goal }) => goal === list[0].goal) ? sum : undefined
  const algebra = dynamicWeight({ objectives, sumLimit })
  const entry = fc.tuple(...list.map(() => term))
  return { algebra, entry, value: entry.map(algebra.readEntry) }
})
const valuesOf = ({ solutions }) => solutions.map(({ value }) => value)

describe('dynamic-weight', () => itIsLawful(family))

it('answers any weighting in range as solving again does', () => {
  const cases = family.chain(({ algebra, entry }) => models(algebra, entry))
  const property = fc.property(cases, fc.infiniteStream(fc.nat(2)), (model, picks) => {
    const pick = (w) =>
      typeof w === 'number' ? w : [w.min, w.max, Math.min(w.max, Math.max(w.min, 0.25))][picks.next().value]
    const weights = Object.fromEntries(
      model.algebra.spec.objectives.map(({ name, weights: { u, v } }) => [name, { u: pick(u), v: pick(v) }]),
    )
    const answer = frontAt(model, solve(model), weights)
    const again = solve(reweight(model, weights), { solver: 'enumerate', packed: false })
    expect([answer.status, valuesOf(answer)]).toEqual([again.status, valuesOf(again)])
  })
  fc.assert(property, { seed: 4, numRuns: 200 })
})

const file = (table) =>
  JSON.stringify({
    format: 'prefsolve/1',
    algebra: {
      type: 'dynamic-weight',
      objectives: [{ name: 'cost', goal: 'min', weights: { fuel: { min: 0.1, max: 0.5 }, toll: 0.7 } }],
    },
    variables: [{ name: 'road', values: ['long', 'short'] }],
    factors: [{ scope: ['road'], table }],
  })
const { model } = readModel(file([[{ fuel: 3 }], ['toll']])).right

it('reweights a loaded model exactly, sharing its parts and leaving it alone', () => {
  const changed = reweight(model, { cost: { fuel: 0.1 } })
  expect(valuesOf(solve(changed))).toEqual([[0.3]])
  expect(valuesOf(solve(reweight(changed, { cost: { toll: 0.2 } })))).toEqual([[0.2]])
  expect(changed.factors).toBe(model.factors)
  expect(solve(model)).toMatchObject({
    solutions: [{ value: [0.3, 3] }, { value: [0.7, 0] }],
    stats: { packed: true },
  })
})

it.each([
  [null, 'changes: expected an object'],
  [new Map(), 'changes: expected an object'],
  [{ cots: {} }, 'changes.cots: unknown objective "cots"'],
  [{ cost: 3 }, 'changes.cost: expected an object'],
  [{ cost: { constructor: 1 } }, 'changes.cost.constructor: unknown weight'],
  [{ cost: { fuel: '1' } }, 'changes.cost.fuel: expected a number or { min, max }'],
  [{ cost: { fuel: NaN } }, 'changes.cost.fuel: expected a finite number'],
  [{ cost: { fuel: { min: 2, max: 1 } } }, 'changes.cost.fuel: min 2 is above max 1'],
])('refuses the changes %j', (changes, message) => {
  expect(() => reweight(model, changes)).toThrow(message)
})

it('refuses another algebra, and an entry with an unknown weight', () => {
  expect(() => reweight({ ...model, algebra: weighted() }, {})).toThrow(
    'only "dynamic-weight" has named weights',
  )
  expect(readModel(file([[1], ['tol']])).left.message).toContain(
    'factors[0].table[1]: in "cost", unknown weight "tol"',
  )
})

it('answers only what the solved front proves', () => {
  const result = solve(model)
  const weights = { cost: { fuel: 0.2 } }
  expect(() => frontAt(model, result, { cost: { fuel: 0.6 } })).toThrow('solved for 0.1 to 0.5, not 0.6')
  expect(() => frontAt(model, result, { cost: { fuel: 0.2, toll: 1 } })).toThrow('solved for 0.7, not 1')
  expect(() => frontAt(model, result, {})).toThrow('missing "fuel" of "cost"')
  expect(() => frontAt(model, solve(model, { task: 'one' }), weights)).toThrow('only part of the front')
  expect(() => frontAt(reweight(model, { cost: { toll: 0 } }), result, weights)).toThrow('for other weights')
  const cutShort = { ...result, status: 'unproved', reason: 'time' }
  expect(frontAt(model, cutShort, weights)).toMatchObject({ status: 'unproved', reason: 'time' })
})

it('solves unpacked when there are too many corners for lanes', () => {
  const names = Array.from({ length: 40 }, (_, at) => `w${at}`)
  const all = (value) => Object.fromEntries(names.map((name) => [name, value]))
  const wide = createModel({
    algebra: dynamicWeight({ objectives: [{ name: 'cost', goal: 'min', weights: all({ min: 1, max: 2 }) }] }),
    variables: [{ name: 'x', values: [0, 1, 2] }],
    factors: [{ scope: ['x'], table: [[all(1)], [50], [81]] }],
  })
  const result = solve(wide)
  expect([result.stats.packed, result.solutions.length]).toEqual([false, 2])
  expect(valuesOf(frontAt(wide, result, { cost: all(1.1) }))).toEqual([[44]])
})
