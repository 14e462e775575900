import fc from 'fast-check'
import { describe, expect, it, vi } from 'vitest'
import { pareto, solve, weighted } from '../../index.js'
import { Oracle } from '../../plugins/laws/oracle.js'
import { MultiplierAscent } from '../../solvers/relaxations/conflicts/clique-multipliers.js'
import { Records } from '../../solvers/engines/russian-doll/records.js'
import { Witnesses } from '../../src/fronts/witnesses.js'
import { FunctionTerm, SparseTerm } from '../../src/problem/terms.js'
import { algebras } from './suite/algebras.js'
import { runs, seed } from './suite/depth.js'
import { diceOf, rolls, some } from './suite/dice.js'
import { engines, scalarEngines } from './suite/engines.js'
import { FAMILIES, familyModel } from './suite/families.js'
import { expectAgreement } from './suite/solving.js'
import { mixedAlgebras, refinedAlgebras } from './suite/declared-algebras.js'

const auto = { solver: 'auto' }
const diagram = { solver: 'decision-diagram' }
/** Without a bound worth the name, or with every variable in one table, these take too long at this size. */
const isQuick = ({ bound, k = 0 }) => bound !== 'simple' && bound !== 'dynamic-mini-bucket' && k < 4
const quick = engines.filter(isQuick)

function holdToEnumeration(family, row, count, choose, offset = 0) {
  const results = []
  const property = fc.property(rolls, (roll) => {
    const model = familyModel(family, row, roll)
    const [oracle, dice] = [new Oracle(model), diceOf(roll)]
    for (const engine of choose(dice)) results.push(expectAgreement(model, oracle, engine, dice))
  })
  fc.assert(property, runs(count, offset))
  return results
}

const gain = fc.integer({ min: -4, max: 25 })
const gains = (count) => ({
  name: `${count} gains`,
  algebra: pareto({ objectives: Array.from({ length: count }, (_, k) => ({ name: `o${k}`, goal: 'max' })) }),
  entry: fc.array(gain, { minLength: count, maxLength: count }),
})
const single = { name: 'one gain', algebra: weighted({ goal: 'max' }), entry: gain, scalar: true }
/** Narrow costs make many near misses, which a bound that is a little too tight would cut. */
const close = { name: 'one narrow cost', algebra: weighted(), entry: fc.nat(3), scalar: true }

describe.each(FAMILIES)('on the family %s', (family) => {
  it.each([single, close, gains(2), gains(3)])('the engines agree with enumeration for $name', (row) => {
    const scalar = row.scalar ? scalarEngines.map((engine) => ({ ...engine, maxConstraintTable: 4096 })) : []
    holdToEnumeration(family, row, 1, (dice) => [auto, auto, diagram, ...scalar, ...some(dice, quick, 4)])
  })
})

describe.each([...mixedAlgebras, ...refinedAlgebras].map((row, at) => ({ ...row, at })))(
  'with $name',
  (row) => {
    it('the engines that hold bounds against a region agree with enumeration', () => {
      const others = ['branch-and-bound', 'branch-and-cut', 'clause-learning'].map((solver) => ({ solver }))
      const chosen = [auto, auto, diagram, { ...diagram, firstWidth: 1 }, ...others]
      for (const family of ['knapsack', ...some(diceOf(seed + row.at), FAMILIES, 1)])
        holdToEnumeration(family, row, 1, () => chosen.map((engine) => ({ ...engine, packed: true })), row.at)
    })
  },
)

it.each(algebras.map((row, at) => ({ ...row, at })))('the engines agree on a family with $name', (row) => {
  const property = fc.property(rolls, (roll) => {
    const dice = diceOf(roll)
    const model = familyModel(FAMILIES[dice(FAMILIES.length)], row, roll)
    const oracle = new Oracle(model)
    for (const engine of [auto, ...some(dice, quick, 2)]) expectAgreement(model, oracle, engine, dice)
  })
  fc.assert(property, runs(1, row.at))
})

describe('mini-buckets that must leave conflicts out', () => {
  const users = [
    { solver: 'mini-bucket', approximate: true },
    { solver: 'branch-and-bound', bound: 'static-mini-bucket' },
  ]

  it.each([single, close, gains(2)])('agree with enumeration for $name', (row) => {
    const summing = [
      { solver: 'branch-and-bound', bound: 'weighted-sums' },
      ...(row.scalar ? [{ solver: 'and-or' }] : []),
    ]
    const within = (dice) => (engine) => ({ ...engine, packed: true, maxVariables: 2 + dice(3) })
    for (const family of ['packing', 'covering'])
      holdToEnumeration(family, row, 2, (dice) => [...users, ...summing].map(within(dice)))
  })

  it('keep the conflicts between the dearest items', () => {
    const worths = [1, 100, 2, 90, 3]
    const names = worths.map((_, x) => `x${x}`)
    const model = {
      algebra: weighted({ goal: 'max' }),
      variables: names.map((name) => ({ name, values: [0, 1] })),
      factors: worths.map((worth, x) => ({ scope: [names[x]], table: [0, worth] })),
      constraints: names.flatMap((name, x) =>
        names.slice(0, x).map((other) => ({ type: 'forbid', scope: [other, name], tuples: [[1, 1]] })),
      ),
    }
    const { bound } = solve(model, { solver: 'mini-bucket', maxVariables: 2 })
    expect(bound[0]).toBeGreaterThanOrEqual(100)
    expect(bound[0]).toBeLessThanOrEqual(106)
  })
})

it('mini-buckets do without dense tables that the memory has no room for', () => {
  const values = [...Array(100).keys()]
  const model = {
    algebra: weighted(),
    variables: ['x', 'y'].map((name) => ({ name, values })),
    factors: [{ scope: ['x', 'y'], value: (x, y) => 1 + ((x + 7 * y) % 13) }],
  }
  expect(solve(model, { solver: 'mini-bucket', memoryLimit: 0.05 })).toMatchObject({
    status: 'optimal',
    solutions: [{ value: 1 }],
  })
})

describe('the lowered thresholds lead to', () => {
  /** Counts the calls of a method after which `happened` is true of its object, given what `before` saw. */
  function count({ prototype }, method, happened = () => true, before = () => undefined) {
    const original = prototype[method]
    const seen = { times: 0 }
    vi.spyOn(prototype, method).mockImplementation(function (...args) {
      const earlier = before(this)
      const result = original.apply(this, args)
      if (happened(this, earlier, args)) seen.times++
      return result
    })
    return seen
  }
  const often = (engine) => () => Array(8).fill({ ...engine, packed: true })

  it.each([
    ['sparse terms', 'wide', auto, () => count(SparseTerm, 'at')],
    ['function terms', 'wide', auto, () => count(FunctionTerm, 'at')],
    [
      'fresh multipliers',
      'packing',
      { ...diagram, firstWidth: 1 },
      () => count(MultiplierAscent, 'solve', (_, __, [, atRoot]) => !atRoot),
    ],
    [
      'the collection of witnesses',
      'covering',
      diagram,
      () =>
        count(
          Witnesses,
          'collect',
          (own, length) => own.length < length,
          (own) => own.length,
        ),
    ],
    [
      'the eviction of records',
      'packing',
      { solver: 'russian-doll' },
      () => count(Records, 'put', (own) => own.bytes === 0),
    ],
  ])('%s', (_, family, engine, watch) => {
    const seen = watch()
    holdToEnumeration(family, gains(2), 1, often(engine))
    expect(seen.times).toBeGreaterThan(0)
  })

  it('races with more than one winner', () => {
    const results = holdToEnumeration('rota', single, 2, often({ ...auto, task: 'front' }))
    expect(new Set(results.flatMap(({ stats }) => Object.keys(stats.chosen))).size).toBeGreaterThan(1)
  })
})
