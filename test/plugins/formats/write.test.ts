import { expect, it } from 'vitest'
import { createModel, readModel, weighted, writeModel } from '../../../index.js'

const variables = [...'abcdefghijklmnopqrs'].map((name) => ({ name, values: [0, 1] }))
const modelOf = (parts) =>
  createModel({ algebra: weighted({ goal: 'min' }), variables, factors: [], ...parts })
const reloaded = (parts) => readModel(writeModel(modelOf(parts))).right.model

it('keeps names, sparse factors and constraints', () => {
  const parts = {
    name: 'kept',
    factors: [{ name: 'f', scope: ['a', 'b'], default: 0.1, tuples: [{ when: [1, 0], value: null }] }],
    constraints: [{ type: 'cardinality', scope: ['a', 'c'], counts: [{ value: 1, atMost: 1 }] }],
  }
  expect(reloaded(parts)).toMatchObject(parts)
})

it('tabulates a function, with an infinite cost as forbidden', () => {
  const value = (a, b, again) => (a && b ? Infinity : a + 2 * b + 4 * again)
  const { factors } = reloaded({ factors: [{ scope: ['a', 'b', 'a'], value }] })
  expect(factors).toEqual([{ scope: ['a', 'b'], table: [0, 2, 5, null] }])
})

it.each([
  [
    { factors: [{ name: 'wide', scope: variables.map(({ name }) => name), value: () => 0 }] },
    'factors[0]: the function "wide" has more than 262144 tuples',
  ],
  [{ factors: [{ scope: ['a'], value: () => NaN }] }, 'factors[0]: '],
  [{ algebra: { ...weighted({ goal: 'min' }), spec: undefined } }, 'algebra: "weighted" has no "spec"'],
])('refuses what a file cannot hold (%#)', (parts, message) => {
  expect(() => writeModel(modelOf(parts))).toThrow(message)
})

it('refuses a format without a writer', () => {
  expect(() => writeModel(modelOf({}), { format: 'spot' })).toThrow('can be read but not written')
})
