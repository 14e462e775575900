import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  createModel,
  defineAlgebra,
  lexicographic,
  pareto,
  refine,
  setInclusion,
  solve,
  solveSequence,
  struct,
  weighted,
  withRepresentation,
} from '../../index.js'
import { Oracle, optimaOf } from '../../plugins/laws/oracle.js'
import { declaredGap } from '../../src/algebra/gap.js'
import { Chance } from '../../src/chance.js'
import { THRESHOLDS } from '../../src/run/thresholds.js'
import { sum } from '../src/algebra/law-breaks.js'
import { algebras } from './suite/algebras.js'
import { enoughRuns, runs } from './suite/depth.js'
import { diceOf, pick, rolls, some } from './suite/dice.js'
import { engines, enginesFor, onIntervals, scalarEngines } from './suite/engines.js'
import { expressionModel } from './suite/expressions.js'
import { FAMILIES, familyModel } from './suite/families.js'
import { models } from './suite/models.js'
import { expectNearness, solveWith } from './suite/solving.js'
import { machineModel } from './suite/structures.js'

const objectivesOf = (...goals) => goals.map((goal, k) => ({ name: `o${k}`, goal }))
const amounts = (width, amount) => fc.array(amount, { minLength: width, maxLength: width })
const large = fc.integer({ min: 0, max: 90 })
const rowOf = (...goals) => ({
  name: goals.join(', '),
  algebra: pareto({ objectives: objectivesOf(...goals) }),
  entry: amounts(goals.length, large),
})
const ROWS = [
  { name: 'one gain', algebra: weighted({ goal: 'max' }), entry: large, scalar: true },
  { name: 'one cost', algebra: weighted(), entry: large, scalar: true },
  rowOf('max', 'max'),
  rowOf('min', 'max', 'max'),
  { ...rowOf('max', 'min'), name: 'square roots', entry: amounts(2, large.map(Math.sqrt)) },
]

/** By the definition, over every feasible assignment. */
function trueGap(model, { solutions }) {
  const { objectives } = model.algebra
  const feasible = optimaOf(model, { ...model.algebra, better: () => false })
  const behind = (own, other) =>
    Math.max(
      ...objectives.map(({ goal }, k) =>
        own[k] === other[k] ? 0 : ((goal === 'min' ? 1 : -1) * (own[k] - other[k])) / Math.abs(other[k]),
      ),
    )
  return Math.max(
    0,
    ...feasible.map(({ value: other }) => Math.min(...solutions.map(({ value }) => behind(value, other)))),
  )
}

function knapsack(items, algebra, seed = 1) {
  const chance = new Chance(seed)
  const draw = () => 1 + chance.below(300)
  const variables = Array.from({ length: items }, (_, x) => ({ name: `x${x}`, values: [0, 1] }))
  const scope = variables.map(({ name }) => name)
  return createModel({
    algebra,
    variables,
    factors: scope.map((name) => ({ scope: [name], table: [algebra.empty, algebra.empty.map(draw)] })),
    constraints: [{ type: 'capacity', scope, usage: scope.map(() => [0, draw()]), atMost: 75 * items }],
  })
}

const menu = (algebra, table) => ({
  algebra,
  variables: [{ name: 'x', values: [...table.keys()] }],
  factors: [{ scope: ['x'], table }],
})

const threeGains = rowOf('max', 'max', 'max').algebra

describe('with epsilon, every engine ends within it of what enumeration finds', () => {
  it.each(algebras.filter(({ algebra }) => declaredGap(algebra)).map((row, at) => ({ ...row, at })))(
    'with $name',
    ({ algebra, entry, scalar, at }) => {
      const property = fc.property(fc.noBias(models(algebra, entry)), rolls, (model, seed) => {
        const [oracle, dice] = [new Oracle(model), diceOf(seed)]
        for (const engine of some(dice, enginesFor({ scalar }), 10))
          expectNearness(model, oracle, engine, dice)
      })
      fc.assert(property, runs(4, at))
    },
  )

  it.each(ROWS)('on structured models, with $name', (row) => {
    const bounding = engines.filter(
      ({ solver, bound, k }) => !bound && k === undefined && solver !== 'mini-bucket',
    )
    const reasons = []
    const property = fc.property(rolls, (seed) => {
      const dice = diceOf(seed)
      const model = familyModel(pick(dice, ['knapsack', pick(dice, FAMILIES)]), row, seed)
      const oracle = new Oracle(model)
      for (const engine of [...onIntervals, ...some(dice, bounding, 2), ...(row.scalar ? scalarEngines : [])])
        reasons.push(expectNearness(model, oracle, engine, dice).reason)
    })
    fc.assert(property, enoughRuns(3))
    expect(reasons).toContain('approximation')
  })

  it('on expressions and schedules', () => {
    const property = fc.property(rolls, (seed) => {
      const dice = diceOf(seed)
      const twoCosts = ({ number }) => [{ type: 'expression', cost: { o0: number(2), o1: number(1) } }]
      const model = dice(2)
        ? machineModel(dice, weighted())
        : expressionModel(dice, rowOf('min', 'max').algebra, twoCosts)
      for (const engine of onIntervals) expectNearness(model, new Oracle(model), engine, dice)
    })
    fc.assert(property, runs(30))
  })
})

describe('a gap', () => {
  it('is never below the true one, over all feasible assignments and either sign', () => {
    const algebra = rowOf('min', 'max').algebra
    const entry = amounts(2, fc.integer({ min: -6, max: 20 }))
    const gaps = []
    const property = fc.property(
      fc.noBias(models(algebra, entry, { maxVariables: 4 })),
      rolls,
      (model, seed) => {
        const limits = [
          { epsilon: 0.4 },
          { task: 'one' },
          { solver: 'branch-and-bound', nodeLimit: 2 + (seed % 5) },
        ]
        for (const result of limits.map((options) => solve(model, options))) {
          if (result.gap !== undefined) expect(trueGap(model, result)).toBeLessThanOrEqual(result.gap)
          gaps.push(result.gap)
        }
      },
    )
    fc.assert(property, enoughRuns(25))
    expect(gaps.some((gap) => gap > 0)).toBe(true)
  })

  it('is the true one where the front is found whole', () => {
    const table = [
      [100, 50],
      [101, 49.5],
      [102, 49],
      [200, 10],
    ]
    const model = {
      algebra: rowOf('min', 'min').algebra,
      variables: [{ name: 'x', values: [0, 1, 2, 3] }],
      factors: [{ scope: ['x'], table }],
    }
    const { status, reason, solutions, gap, bound } = solve(model, { epsilon: 0.02 })
    expect([status, reason, solutions.map(({ value }) => value), bound]).toEqual([
      'unproved',
      'approximation',
      [table[1], table[3]],
      table,
    ])
    expect(gap).toBe(0.0102040816327)
    expect(solve(model, { epsilon: 0.001 })).toMatchObject({ status: 'optimal', gap: 0 })
  })

  it('follows the front when a run is cut short', () => {
    const model = knapsack(90, threeGains)
    const { reason, gap, bound, solutions, stats } = solve(model, { nodeLimit: 250, solver: 'auto' })
    const ideal = [0, 1, 2].map((k) => Math.max(...bound.map((value) => value[k])))
    expect([reason, stats.counters.gaps > 0]).toEqual(['nodes', true])
    expect(gap).toBeLessThan(Math.min(...solutions.map(({ value }) => threeGains.gap(value, ideal))) / 1.5)
  })

  it('is absent under an order that has none, which epsilon then solves exactly', () => {
    const objectives = objectivesOf('max', 'max')
    const base = pareto({ objectives })
    const lorenz = refine(base, { order: { type: 'lorenz' } })
    for (const algebra of [lexicographic({ objectives }), lorenz, { ...base, better: lorenz.better }]) {
      const model = knapsack(14, algebra)
      expect(solve(model, { solver: 'mini-bucket', maxVariables: 1, setSize: 1 }).gap ?? 0).toBe(0)
      const { status, gap, warnings } = solve(model, { epsilon: 0.5 })
      expect([status, gap, warnings]).toEqual(['optimal', 0, [expect.stringContaining('has no "gap"')]])
    }
  })

  it('is not 0 for one point of a front, whatever the shape of its values', () => {
    const asText = withRepresentation(rowOf('min', 'min').algebra, {
      to: (value) => value.join(),
      from: (text) => text.split(',').map(Number),
    })
    const nested = struct({ order: struct({ price: weighted(), shops: setInclusion() }) })
    const gapOf = (algebra, table) => solve(menu(algebra, table), { task: 'one' }).gap
    expect(gapOf(asText, ['1,100', '100,1'])).toBe(99)
    expect(
      gapOf(
        nested,
        ['a', 'b'].map((shop) => ({ order: { price: 1, shops: [shop] } })),
      ),
    ).toBeUndefined()
  })

  it('stays within an epsilon that has more digits than it does', () => {
    expect(
      solve(
        menu(rowOf('min', 'min').algebra, [
          [3, 4],
          [4, 3],
        ]),
        { epsilon: 1 / 3 },
      ).gap,
    ).toBeLessThanOrEqual(1 / 3)
  })

  it('asks that a part without numbers is matched', () => {
    const { gap } = struct({ price: weighted(), shops: setInclusion() })
    expect(gap({ price: 110, shops: ['a'] }, { price: 100, shops: ['a', 'b'] })).toBe(0.1)
    expect(gap({ price: 90, shops: ['c'] }, { price: 100, shops: ['a'] })).toBe(Infinity)
  })
})

describe('epsilon', () => {
  it('leaves fewer points, for less work, the wider it is', () => {
    const model = knapsack(50, threeGains)
    const results = [0, 0.02, 0.08].map((epsilon) => solve(model, { epsilon }))
    const tests = ({ stats }) => stats.engines.reduce((all, { dominanceTests }) => all + dominanceTests, 0)
    for (const [at, result] of results.slice(1).entries()) {
      expect(result.solutions.length).toBeLessThan(results[at].solutions.length / 3)
      expect(tests(result)).toBeLessThan(tests(results[0]))
    }
  })

  it('leaves no approximate answer for a later model of a sequence', () => {
    const model = knapsack(50, threeGains)
    const results = [...solveSequence([model, model], { epsilon: 0.05 })]
    expect(results.map(({ reason, gap }) => [reason, gap > 0 && gap <= 0.05])).toEqual([
      ['approximation', true],
      ['approximation', true],
    ])
  })

  it('gives nothing up under an algebra that rounds, where it could prove no gap', () => {
    const { empty, equals, better, covers, gap } = threeGains
    const concat = (a, b) => a.map((amount, k) => amount + b[k])
    const whole = knapsack(24, threeGains)
    const tenths = ({ scope, table }) => ({
      scope,
      table: table.map((entry) => entry.map((amount) => amount / 10)),
    })
    const algebra = defineAlgebra({
      name: 'floats',
      empty,
      concat,
      equals,
      better,
      covers,
      gap: (a, b) => gap(a, b),
    })
    const model = { ...whole, algebra, factors: whole.factors.map(tenths) }
    const result = solveWith(
      model,
      { epsilon: 0.1, solver: 'decision-diagram' },
      { ...THRESHOLDS, second: 4e3 },
    )
    expect([result.reason, result.solutions.length]).toEqual(['rounding', solve(model).solutions.length])
  })

  it("holds an algebra's own gap to its laws", () => {
    const model = {
      variables: [{ name: 'x', values: [0, 1, 2] }],
      factors: [{ scope: ['x'], table: [5, 7, 9] }],
    }
    const algebra = defineAlgebra({ ...sum, gap: (a, b) => Math.abs(a - b) })
    expect(() => solve({ ...model, algebra }, { epsilon: 0.1 })).toThrow(/gap/)
  })

  it.each([
    [{ epsilon: 2 }, 'such as 0.02 for 2%'],
    [{ epsilon: -0.1 }, 'at least 0'],
    [{ epsilon: 0.1, task: 'all' }, 'not with the task "all"'],
    [{ epsilon: 0.1, count: 3 }, 'no count'],
    [{ epsilon: 0.1, task: 'one' }, 'several points'],
  ])('refuses %j', (options, cause) => {
    expect(() => solve(knapsack(3, threeGains), options)).toThrow(cause)
  })
})
