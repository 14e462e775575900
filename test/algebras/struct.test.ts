import { describe, expect, it } from 'vitest'
import {
  bottleneck,
  createModel,
  defineAlgebra,
  definePlugin,
  factorsFor,
  fuzzy,
  hypervolume,
  pareto,
} from '../../index.js'
import {
  probabilistic,
  readModel,
  setInclusion,
  solve,
  spread,
  struct,
  weighted,
  writeModel,
} from '../../index.js'

const journey = struct({ fare: weighted(), bumps: bottleneck({ goal: 'min' }), lines: setInclusion() })
const legs = [{ fare: 0.1, bumps: 3, lines: ['bus'] }, { fare: 2.5, bumps: 1, lines: ['rail'] }, { fare: 9 }]
const modelOf = (algebra, table, count = 2) => {
  const variables = Array.from({ length: count }, (_, at) => ({ name: `x${at}`, values: [...table.keys()] }))
  return createModel({ algebra, variables, factors: variables.map(({ name }) => ({ scope: [name], table })) })
}
const valuesOf = (model, options?) => solve(model, options).solutions.map(({ value }) => value)

describe('struct', () => {
  it('adds, takes the worst and unites, on lanes, with a missing key as neutral', () => {
    const result = solve(modelOf(journey, legs))
    expect(result.stats.packed).toBe(true)
    expect(result.solutions.map(({ value }) => value)).toEqual([
      { fare: 0.2, bumps: 3, lines: ['bus'] },
      { fare: 5, bumps: 1, lines: ['rail'] },
      { fare: 18, bumps: -Infinity, lines: [] },
    ])
  })

  it('names its objectives by their keys', () => {
    const two = pareto({ objectives: ['x', 'y'].map((name) => ({ name, goal: 'max' })) })
    const nested = struct({ risk: bottleneck({ limit: 3 }), gains: two, trip: journey })
    expect(nested.objectives.map(({ name }) => name)).toEqual([
      'risk',
      'gains.x',
      'gains.y',
      'trip.fare',
      'trip.bumps',
    ])
    expect(nested.objectives[0]).toEqual({ name: 'risk', goal: 'min', limit: 3 })
    expect(factorsFor(nested).cost({ 'gains.y': 2, 'trip.fare': 1 })).toEqual({
      gains: [0, 2],
      trip: { fare: 1 },
    })
  })

  it('gives cost and softRule entries that leave the other parts neutral', () => {
    const { cost, softRule } = factorsFor(struct({ price: weighted(), works: probabilistic() }))
    expect(cost({ price: 2 })).toEqual({ price: 2 })
    const rule = softRule({
      scope: [{ name: 'x', values: [0, 1] }],
      holds: (x) => x === 0,
      penalty: { works: 0.5 },
    })
    expect([rule.value(0), rule.value(1)]).toEqual([{}, { works: 0.5 }])
  })

  it('has a spread and a hypervolume, in which no bottleneck counts as the best one', () => {
    const model = modelOf(journey, legs)
    const result = solve(model)
    expect(spread(model, result, 2).map(({ value }) => value.fare)).toEqual([0.2, 5])
    expect(hypervolume(model, result, { reference: { fare: 20.2, bumps: 4 } })).toBeCloseTo(20 + 2 * 15.2)
  })

  it('is written and read back, an infinite entry included', () => {
    const model = modelOf(journey, [...legs, { fare: 8, bumps: -Infinity }, { bumps: null }])
    const loaded = readModel(writeModel(model)).right
    const values = valuesOf(loaded.model)
    expect(values).toEqual(valuesOf(model))
    const json = JSON.parse(JSON.stringify(loaded.codecs.value.encode(values[2])))
    expect(json).toEqual({ fare: 16, bumps: '-Infinity', lines: [] })
    expect(loaded.codecs.value.decode(json).right).toEqual(values[2])
  })

  it.each([
    [{ fair: 1 }, /table\[0\]: there is no part "fair"; did you mean "fare"/],
    [{ fare: undefined }, /part "fare" \(weighted\): expected a value, got undefined/],
    [[1, 2], /expected an object with entries by part \(fare, bumps, lines\)/],
  ])('refuses the entry %j', (entry, message) => {
    expect(() => modelOf(journey, [entry])).toThrow(message)
  })

  it.each([
    [{}, /algebra.parts: expected at least one algebra/],
    [{ fare: weighted }, /algebra.parts.fare: expected an algebra/],
    [weighted(), /expected an object with an algebra for each name/],
  ])('refuses bad parts', (parts, message) => {
    expect(() => struct(parts)).toThrow(message)
  })
})

describe('lanes that do not add', () => {
  it('hold a union of hundreds of members', () => {
    const members = Array.from({ length: 300 }, (_, at) => `m${at}`)
    const result = solve(modelOf(setInclusion(), [members, members.slice(0, 200), members.slice(150)]))
    expect(result.stats.packed).toBe(true)
    expect(result.solutions.map(({ value }) => value.length)).toEqual([200, 150])
  })

  it("take a function's bound that its range does not list", () => {
    const { encode, decode } = fuzzy().pack([[0.3, 0.8]], true)
    const lanes = new Float64Array(1)
    const covering = (bound) => (encode(bound, lanes, 0), decode(lanes, 0))
    expect([0.9, 0.5, 0.1].map(covering)).toEqual([1, 0.8, 0.3])
  })

  it('go only to a caller that asks for them', () => {
    expect(fuzzy().pack([[0.5]])).toBeUndefined()
    expect(journey.pack([[journey.readEntry(legs[0])]])).toBeUndefined()
    expect(fuzzy().pack([[0.5]], true)).toMatchObject({ width: 1, maxima: 1 })
  })

  it("are kept from a plugin's engine, which finds whole values in its items", () => {
    const opaque = defineAlgebra({ ...fuzzy(), pack: undefined })
    const seen = []
    const engine = {
      name: 'peek',
      description: '',
      tasks: ['front'],
      *solve({ problem }) {
        yield
        seen.push(problem.values.items[1])
        return 'approximate'
      },
    }
    const options = { solver: 'peek', plugins: [definePlugin({ name: 'mine', solvers: [engine] })] }
    solve(modelOf(fuzzy(), [0.5]), options)
    solve(modelOf(struct({ price: weighted(), degree: opaque }), [{ price: 2, degree: 0.5 }]), options)
    expect(seen).toEqual([0.5, { price: 2, degree: 0.5 }])
  })
})
