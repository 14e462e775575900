import { expect, it } from 'vitest'
import { nativeFormat } from '../../../plugins/formats/native/index.js'
import { load, refusal } from './reading.js'

const parts = {
  name: 'sample',
  variables: [
    { name: '__proto__', values: [1, '1'] },
    { name: 'b', values: [true, false] },
  ],
  factors: [
    { scope: ['b'], table: [0.5, null] },
    { name: 'rare', scope: ['__proto__', 'b'], default: null, tuples: [{ when: ['1', true], value: -2 }] },
  ],
  constraints: [
    { type: 'forbid', scope: ['b'], tuples: [[false]] },
    { type: 'allow', scope: ['b'], tuples: [[true]] },
    { type: 'capacity', scope: ['b'], usage: [[1, 2]], atMost: 1 },
    { type: 'cardinality', scope: ['b'], counts: [{ value: true, atLeast: 1 }] },
    { type: 'all-different', name: 'apart', scope: ['__proto__', 'b'] },
  ],
}

const fileWith = (changes: object) =>
  JSON.stringify({ format: 'prefsolve/1', algebra: { type: 'weighted', goal: 'max' }, ...parts, ...changes })

it('reads every kind of factor and constraint', () => {
  const { model, codecs } = load(nativeFormat, fileWith({ $schema: 'model.schema.json' }))
  expect(model).toEqual({ ...parts, algebra: expect.objectContaining({ name: 'weighted' }) })
  expect(codecs.value.encode(3)).toBe(3)
})

it('needs neither a name nor constraints', () => {
  const { model } = load(nativeFormat, fileWith({ name: undefined, constraints: undefined }))
  expect(model.constraints).toEqual([])
})

it('refuses a newer version before looking at its keys', () => {
  const error = refusal(nativeFormat, fileWith({ format: 'prefsolve/2', novelty: true }))
  expect(error).toMatchObject({ code: 'unsupported', place: 'format' })
  expect(error.message).toContain('"prefsolve/2" is newer')
})

it.each([
  [{ format: undefined }, 'format', 'missing; expected "prefsolve/1"'],
  [{ constraint: [] }, 'constraint', 'did you mean "constraints"?'],
  [{ algebra: 'weighted' }, 'algebra', 'expected an object'],
  [{ algebra: { type: 'paretto' } }, 'algebra.type', 'did you mean "pareto"?'],
  [{ algebra: { type: 'weighted', limt: 3 } }, 'algebra.limt', 'did you mean "limit"?'],
  [{ variables: [{ name: 'b', values: [0, null] }] }, 'variables[0].values[1]', 'got null'],
  [{ factors: [{ scope: ['b'], table: [1, 'x'] }] }, 'factors[0].table[1]', 'expected a number'],
  [{ factors: [{ scope: ['b'], tabel: [1, 2] }] }, 'factors[0].tabel', 'did you mean "table"?'],
  [{ factors: [{ scope: ['b'] }] }, 'factors[0]', 'either "table"'],
  [{ factors: [{ scope: [], table: [1], default: 1 }] }, 'factors[0]', 'either "table"'],
  [{ factors: [{ scope: ['b'], tuples: [] }] }, 'factors[0].default', 'missing'],
  [{ factors: [{ scope: ['c'], table: [1, 2] }] }, 'factors[0].scope[0]', '"c"'],
  [{ factors: [{ scope: ['b'], table: [1] }] }, 'factors[0].table', '2'],
  [{ constraints: [{ type: 'alldifferent', scope: [] }] }, 'constraints[0].type', '"all-different"?'],
  [{ constraints: [{ scope: [] }] }, 'constraints[0].type', 'missing'],
])('refuses %j', (changes, place, detail) => {
  expect(refusal(nativeFormat, fileWith(changes))).toMatchObject({
    place,
    detail: expect.stringContaining(detail),
  })
})
