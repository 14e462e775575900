import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { pareto } from '../../../algebras/pareto.js'
import { probabilistic } from '../../../algebras/probabilistic.js'
import { weighted } from '../../../algebras/weighted.js'
import { cfnFormat } from '../../../plugins/formats/cfn/index.js'
import { nativeFormat } from '../../../plugins/formats/native/index.js'
import { wcspFormat } from '../../../plugins/formats/wcsp/index.js'
import { writeModel } from '../../../plugins/formats/write.js'
import { createModel } from '../../../src/model/create.js'
import { costModels, everyValue, written } from './cost-models.js'
import { load } from './reading.js'

const bits = (length) => Array.from({ length }, (_, at) => ({ name: `x${at}`, values: [0, 1] }))
const over = (variables, parts) =>
  createModel({ name: 'm', algebra: weighted(), variables, factors: [], ...parts })

describe.each([nativeFormat, cfnFormat, wcspFormat])('a round trip through $name', (format) => {
  const expectSameValues = (model) => {
    const { text, restore } = written(model, format.name)
    expect(everyValue(load(format, text).model).map(restore)).toEqual(everyValue(model))
  }

  it('keeps the value of every assignment', () => {
    fc.assert(fc.property(costModels, expectSameValues), { seed: 6, numRuns: 200 })
  })

  it('keeps a capacity too wide for a table', () => {
    const variables = bits(13)
    const usage = variables.map((_, at) => [at % 2, at - 3.5])
    const scope = variables.map(({ name }) => name)
    expectSameValues(
      over(variables, { constraints: [{ type: 'capacity', scope, usage, atLeast: 9, atMost: 20.5 }] }),
    )
  })
})

describe('the writers of .cfn and .wcsp', () => {
  const named = over([{ name: 'food', values: ['soup', 'pie'] }], {
    algebra: weighted({ goal: 'max', limit: 0 }),
    factors: [{ name: 'joy', scope: ['food'], table: [-0.25, 2] }],
  })

  it('keep names and the goal in .cfn, which is strict JSON', () => {
    const text = writeModel(named, { format: 'cfn' })
    expect(JSON.parse(text).problem).toEqual({ name: 'm', mustbe: '>-0.01' })
    const { model } = load(cfnFormat, text)
    expect(model).toMatchObject({ name: 'm', variables: named.variables, factors: [{ name: 'joy' }] })
    expect(model.algebra.spec).toMatchObject({ goal: 'max' })
  })

  it('report what they change, and refuse to when nobody listens', () => {
    expect(written(named, 'wcsp').warnings).toEqual([
      expect.stringContaining('sign -1, scale 100, offset 2.00'),
      expect.stringContaining('no names'),
    ])
    expect(() => writeModel(named, { format: 'wcsp' })).toThrow(/onWarning/)
    expect(written(over([{ name: 'a b', values: [0] }], {}), 'cfn').warnings[0]).toContain('"a b" as "a_b"')
    const odds = over(bits(1), { algebra: probabilistic(), factors: [{ scope: ['x0'], table: [0.3, 0] }] })
    expect(written(odds, 'cfn').warnings.join()).toMatch(/logarithms.*rounded to 14/)
  })

  it.each(['cfn', 'wcsp'])('refuse to change the optimum in %s', (format) => {
    const write = (parts) => () => written(over(bits(13), parts), format)
    const costs = (...table) => [{ scope: ['x0'], table }]
    const scope = bits(13).map(({ name }) => name)
    const roots = { type: 'capacity', scope, usage: scope.map((_, at) => [0, Math.sqrt(at + 1)]), atMost: 9 }
    expect(write({ factors: costs(1.49, 1e14) })).toThrow('factors: the entries fit no common scale')
    expect(write({ algebra: weighted({ limit: 2 / 3 }), factors: costs(2 / 3, 1) })).toThrow(
      'no common scale',
    )
    expect(write({ constraints: [roots] })).toThrow(/constraints\[0\]: .* only as a table/)
  })

  it.each(['cfn', 'wcsp'])('refuse what %s cannot express', (format) => {
    const algebra = pareto({ objectives: [{ name: 'a', goal: 'min' }] })
    expect(() => written(over(bits(1), { algebra }), format)).toThrow(/algebra: .*"pareto"/)
    const factors = [{ scope: bits(20).map(({ name }) => name), value: () => 1 }]
    expect(() => written(over(bits(20), { factors }), format)).toThrow(/factors\[0\]: .*too many/)
  })
})
