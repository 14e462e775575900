import fc from 'fast-check'
import { expect, it, vi } from 'vitest'
import * as E from '../../expressions.js'
import {
  bottleneck,
  countSolutions,
  createModel,
  leximin,
  range,
  readModel,
  solve,
  variable,
  weighted,
  writeModel,
} from '../../index.js'
import { Oracle, optimaOf } from '../../plugins/laws/oracle.js'
import { implied } from '../../solvers/constraints/decomposition.js'
import { formOf, scoredFormOf } from '../../solvers/relaxations/linear/form.js'
import { curvesUnder } from '../../solvers/views/orders/curves.js'
import { curveAt } from '../../src/expressions/curve.js'
import { Formulas, TooLong } from '../../src/expressions/formulas.js'
import { drain, Pace } from '../../src/run/pace.js'
import { algebras } from './suite/algebras.js'
import { enoughRuns, runs } from './suite/depth.js'
import { diceOf, pick, rolls } from './suite/dice.js'
import { onIntervals } from './suite/engines.js'
import { expectAgreement, runOn } from './suite/solving.js'
import {
  countedModel,
  crewModel,
  curvedModel,
  machineModel,
  roundModel,
  scoredOrders,
  sharesModel,
} from './suite/structures.js'

const STRUCTURES = [
  ['a machine', machineModel],
  ['a crew', crewModel],
  ['a round', roundModel],
  ['a round with a counter', countedModel],
]

it.each(STRUCTURES)('agrees with enumeration on %s', (_, make) => {
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed)
    const model = make(dice, pick(dice, [weighted(), weighted(), leximin(), bottleneck()]))
    const oracle = new Oracle(model)
    for (const engine of [...onIntervals, { solver: 'branch-and-bound' }])
      expectAgreement(model, oracle, engine, dice)
    expect(oracle.faultIn(solve(readModel(writeModel(model)).right.model))).toBeUndefined()
  })
  fc.assert(property, runs(5))
})

it.each(STRUCTURES)('counts each solution of %s once', (_, make) => {
  const property = fc.property(rolls, (seed) => {
    const model = make(diceOf(seed), weighted())
    expect(countSolutions(model)).toBe(BigInt(optimaOf(model, { ...weighted(), better: () => false }).length))
  })
  fc.assert(property, runs(1))
})

it.each(STRUCTURES)('writes %s as a linear program with the same optimum', (_, make) => {
  const property = fc.property(rolls, (seed) => {
    const model = make(diceOf(seed), weighted())
    const written = readModel(writeModel(model, { format: 'lp', onWarning() {} }), { format: 'lp' }).right
      .model
    expect(solve(written).solutions[0]?.value).toBe(solve(model).solutions[0]?.value)
  })
  fc.assert(property, runs(2))
})

it.each(algebras.map((row, at) => ({ ...row, at })))(
  'a schedule or a tour is priced under $name',
  ({ algebra, entry, at }) => {
    const property = fc.property(rolls, fc.array(entry, { minLength: 5, maxLength: 5 }), (seed, entries) => {
      const dice = diceOf(seed)
      const stated = pick(dice, [crewModel, roundModel])(dice, weighted())
      const factors = stated.factors.map(({ cost }) => ({
        of: [cost],
        entry: (amount) => entries[Math.abs(amount) % 5],
      }))
      const model = { ...stated, algebra, factors }
      expectAgreement(model, new Oracle(model), pick(dice, onIntervals), dice)
    })
    fc.assert(property, runs(0.4, at))
  },
)

it.each(scoredOrders.map((row, at) => ({ ...row, at })))(
  'shares agree with enumeration under $name',
  (row) => {
    let scored = 0
    const property = fc.property(rolls, (seed) => {
      const dice = diceOf(seed)
      const model = sharesModel(dice, row)
      const oracle = new Oracle(model)
      for (const engine of [...onIntervals, ...onIntervals.slice(1)])
        expectAgreement(model, oracle, engine, dice)
      scored += Number(drain(scoredFormOf(runOn(model))) !== undefined)
    })
    fc.assert(property, { ...enoughRuns(3), seed: runs(1, row.at).seed })
    if (!['levels', 'a front before a price'].includes(row.name)) expect(scored).toBeGreaterThan(0)
  },
)

it('functions of totals and of counts agree with enumeration', () => {
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed)
    const model = curvedModel(dice, weighted())
    const oracle = new Oracle(model)
    for (const engine of [...onIntervals, { solver: 'branch-and-bound' }])
      expectAgreement(model, oracle, engine, dice)
  })
  fc.assert(property, runs(20))
})

it.each([
  [
    'a capacity that is also a demand',
    (x) =>
      E.cumulative(
        [
          { start: 0, duration: 2, demand: x },
          { start: 1, duration: 2, demand: 1 },
        ],
        x,
      ),
  ],
  [
    'two tasks with one start, among many',
    (x, others) =>
      E.cumulative(
        [x, E.add(x, 1), ...others].map((start, at) => ({ start, duration: 5, demand: at < 2 ? 6 : 1 })),
        10,
      ),
  ],
])('does not creep through a wide range, with %s', (_, constraintOn) => {
  const [x, ...others] = Array.from({ length: 50 }, (_, at) => range(`t${at}`, 0, 1e9))
  const model = createModel({
    algebra: weighted(),
    variables: [x, ...others],
    factors: [E.cost(x)],
    constraints: [constraintOn(x, others)],
  })
  expect(solve(model, { nodeLimit: 1000 }).status).toBe('infeasible')
})

it('states a round inside a condition in the square of its stops', () => {
  const flag = variable('flag', [0, 1])
  const next = Array.from({ length: 60 }, (_, stop) =>
    variable(`after ${stop}`, [(stop + 1) % 60, (stop + 2) % 60]),
  )
  const constraints = [{ type: 'if-then', if: E.holds(flag), then: E.circuit(next) }]
  const model = createModel({
    algebra: weighted(),
    variables: [flag, ...next],
    factors: [E.cost(E.neg(flag))],
    constraints,
  })
  const { sums, boxes } = drain(formOf(runOn(model)))
  expect(sums.length + boxes.length).toBeLessThan(20 * 60 ** 2)
  expect(solve(model).solutions[0].value).toBe(-1)
})

it.each([
  ['an S', (x) => 1 / (1 + Math.exp((5000 - x) / 900))],
  ['a staircase', (x) => Math.floor(x / 700)],
  ['a bowl', (x) => (x - 5000) ** 2],
  ['one with a gap', (x) => (x < 10 ? NaN : x)],
])('gives no curve for a wide cost that is %s', (_, at) => {
  expect(curvesUnder([{ at, range: { low: 0, high: 10_000 } }], new Pace())).toBeUndefined()
})

it('keeps the curve of a wide convex cost just under it', () => {
  const at = (x) => (x < 0 ? -Math.log(-x) : 64)
  const { curves, unit } = curvesUnder([{ at, range: { low: -50_000, high: 9 } }], new Pace())
  const gaps = Array.from(
    { length: 50_010 },
    (_, step) => at(step - 50_000) - unit * curveAt(curves[0], step - 50_000),
  )
  expect(gaps.filter((gap) => !(gap >= 0 && gap < 1e-4))).toEqual([])
})

it('does without a row that only helps the relaxation, if it has too many digits once it is flat', () => {
  const enforce = vi.fn(() => {
    throw new TooLong()
  })
  const formulas = new Formulas()
  implied({ enforce }, () => formulas.constant(1))
  expect(enforce).toHaveBeenCalledOnce()
})
