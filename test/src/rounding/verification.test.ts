import { describe, expect, it } from 'vitest'
import {
  createModel,
  pareto,
  probabilistic,
  readModel,
  refine,
  solve,
  struct,
  total,
  weighted,
} from '../../../index.js'
import { THRESHOLDS } from '../../../src/run/thresholds.js'
import { diceOf } from '../../solvers/suite/dice.js'
import { solveWith } from '../../solvers/suite/solving.js'
import { choices, list } from '../choices.js'

const namesOf = (length) => list(length, (x) => `x${x}`)
const proved = (value, assignment = {}) => ({
  status: 'optimal',
  solutions: [{ value, assignment }],
  warnings: [],
})
const gain = weighted({ goal: 'max' })
const ranges = [
  { name: 'x', from: 0, to: 1e6 },
  { name: 'y', from: 0, to: 1e4 },
]
const linear = (coefficients, limits) => ({ type: 'linear', scope: ['x', 'y'], coefficients, ...limits })

describe('a rule is held as written', () => {
  it('beside a large coefficient', () => {
    const constraints = [linear([0.0001, -1e9], { atMost: 0 })]
    const model = { algebra: gain, variables: ranges, factors: [linear([1, -2e6])], constraints }
    expect(solve(model)).toMatchObject(proved(0, { x: 0, y: 0 }))
    const text =
      'max\n x - 2000000 y\nst\n 0.0001 x - 1e9 y <= 0\nbounds\n x <= 1e6\n y <= 1000\ngeneral\n x y\nend'
    expect(solve(readModel(text, { format: 'lp' }).right.model)).toMatchObject(proved(0, { x: 0, y: 0 }))
  })

  it('with thirds beside a root', () => {
    const usage = [...list(3, () => [0, 2 / 3]), [0, Math.SQRT2]]
    const constraints = [{ type: 'capacity', scope: namesOf(4), usage, atMost: 2 }]
    expect(solve(choices(gain, [...list(3, () => [0, 10]), [0, 1]], { constraints }))).toMatchObject(
      proved(30),
    )
  })

  it('where large amounts fill it, and leave no room for tiny ones', () => {
    const usage = [...list(6, () => [0, 1e9]), ...list(40, (x) => [0, (1 + x) / 1e9])]
    const constraints = [{ type: 'capacity', scope: namesOf(46), usage, atMost: 3e9 }]
    const tables = usage.map((_, x) => [0, x < 6 ? 100 + x : 1])
    expect(solve(choices(gain, tables, { constraints }))).toMatchObject(proved(312))
  })

  it('under a condition', () => {
    const condition = { type: 'allow', scope: ['on'], tuples: [[1]] }
    const then = linear([1e-9, 1e9], { atMost: 2e9 })
    const variables = [
      { name: 'x', from: 0, to: 2000 },
      { name: 'y', from: 0, to: 5 },
      { name: 'on', values: [0, 1] },
    ]
    const factors = [linear([1, 1e4]), { scope: ['on'], table: [0, 1e5] }]
    const constraints = [{ type: 'if-then', scope: ['on', 'x', 'y'], if: condition, then }]
    expect(solve({ algebra: gain, variables, factors, constraints })).toMatchObject(
      proved(1.2e5, { x: 0, y: 2, on: 1 }),
    )
  })

  it('when it defines a total of roots', () => {
    const scope = list(5, (x) => ({ name: `x${x}`, values: [0, 1] }))
    const length = total({
      name: 'length',
      scope,
      usage: (item, value) => value * Math.sqrt(2 + scope.indexOf(item)),
    })
    const factors = [{ scope: ['length'], value: (own) => own }]
    const [best] = solve(createModel({ algebra: gain, variables: [...scope, length], factors })).solutions
    expect(best.value).toBeCloseTo(
      list(5, (x) => Math.sqrt(2 + x)).reduce((a, b) => a + b),
      12,
    )
  })
})

describe('a total is that of the numbers as written', () => {
  it.each([1, 300])('beside a penalty, among %i prices', (length) => {
    const tables = list(length, (x) => (x === 0 ? [1.49, 0.99, 1e15] : [1.49, 0.99]))
    expect(solve(choices(weighted(), tables))).toMatchObject(proved((99 * length) / 100))
  })

  it('beside a large coefficient', () => {
    const constraints = [linear([1, 0], { atMost: 999_999 })]
    const model = { algebra: gain, variables: ranges, factors: [linear([0.0001, -1e9])], constraints }
    expect(solve(model)).toMatchObject(proved(99.9999, { x: 999_999, y: 0 }))
  })

  it.each([1, 50])('with nine nines and eleven, %i times', (length) => {
    const { status, solutions } = solve(
      choices(
        probabilistic(),
        list(length, () => [0.9999999996, 0.99999999999]),
      ),
    )
    expect([status, Object.values(solutions[0].assignment)]).toEqual(['optimal', list(length, () => 1)])
    expect(solutions[0].value / length / Math.log(0.99999999999)).toBeCloseTo(1, 14)
  })

  it.each([
    ['whole', (...values) => values[0], 1.9e-6],
    ['square roots', (...values) => Math.sqrt(2 + values[0]) / 1e7, 1.9e-6 + Math.SQRT2 / 1e7],
  ])('beside a wide function without a range, of %s values', (_, value, least) => {
    const model = choices(
      weighted(),
      list(19, () => [1e-7, 4e-7]),
    )
    const bound = () => [value(0)]
    const result = solve({ ...model, factors: [...model.factors, { scope: namesOf(19), value, bound }] })
    expect([result.status, result.warnings]).toEqual(['optimal', []])
    expect(result.solutions[0].value / least).toBeCloseTo(1, 14)
  })

  it('unless `precision` says otherwise', () => {
    const algebra = struct({ fare: weighted({ name: 'fare' }), time: weighted() })
    expect(solve(choices(algebra, [[{ fare: 1.26, time: 3 }]]), { precision: 1 })).toMatchObject({
      status: 'optimal',
      solutions: [{ value: { fare: 1.3, time: 3 } }],
      warnings: ['entries for "fare" were rounded to 1 decimal place'],
    })
  })

  it('under a limit on the sum of the objectives', () => {
    const algebra = pareto({
      objectives: ['a', 'b'].map((name) => ({ name, goal: 'max' })),
      sumLimit: 1e12 + 0.5,
    })
    const solutions = (small) => solve(choices(algebra, [[[1e12, small]]])).solutions
    expect([solutions(0.49999).length, solutions(0.50001).length]).toEqual([0, 1])
  })

  it('or is refused by name past 2^53', () => {
    const algebra = pareto({ objectives: ['a', 'b'].map((name) => ({ name, goal: 'min' })) })
    expect(() =>
      solve(
        choices(
          algebra,
          list(2, () => [[0, 2 ** 52]]),
        ),
      ),
    ).toThrow(expect.objectContaining({ code: 'overflow', message: expect.stringContaining('"b"') }))
  })
})

describe('a long route of square roots', () => {
  const LEGS = 400
  const dice = diceOf(5)
  const legs = list(LEGS, () => list(4, () => Math.sqrt(2 + dice(1e4))))
  const chained = (algebra, tables) =>
    choices(algebra, tables, {
      constraints: list(LEGS - 1, (x) => ({
        type: 'forbid',
        scope: [`x${x}`, `x${x + 1}`],
        tuples: [[0, 0]],
      })),
    })
  /** By dynamic programming on doubles. */
  function shortest(tables) {
    let best = tables[0]
    for (const table of tables.slice(1))
      best = table.map((length, value) => length + Math.min(...best.slice(value === 0 ? 1 : 0)))
    return Math.min(...best)
  }

  it('is proved', () => {
    const { status, solutions, bound, warnings } = solve(chained(weighted(), legs))
    expect([status, warnings, bound]).toEqual(['optimal', [], [solutions[0].value]])
    expect(solutions[0].value / shortest(legs)).toBeCloseTo(1, 14)
  })

  it('is not proved with a value that near ties beat', () => {
    // Each leg's second way is shorter by less than the unit that the engines get.
    const tables = legs.map(([length]) => [
      length + 1e-10,
      length + 1e-10,
      length + 1e-10,
      length,
      1e3 + Math.PI,
    ])
    const { status, solutions } = solve(chained(weighted(), tables))
    expect(status).toBe('optimal')
    expect(solutions[0].value / shortest(tables) - 1).toBeLessThan(1e-12)
  })

  it('is unproved, and says why, under an order that two solves do not settle', () => {
    const objectives = ['a', 'b'].map((name) => ({ name, goal: 'max' }))
    const algebra = refine(pareto({ objectives }), { order: { type: 'nash' } })
    const tables = list(30, () => list(2, () => [Math.sqrt(2 + dice(1e4)), Math.sqrt(2 + dice(1e4))]))
    const cancelling = [[[1e9, 1e9]], [[-1e9, -1e9]]]
    const result = solveWith(choices(algebra, [...tables, ...cancelling]), {}, { ...THRESHOLDS, second: 1e4 })
    expect(result).toMatchObject({ status: 'unproved', reason: 'rounding', solutions: [{}] })
    expect(result.warnings).toEqual([expect.stringMatching(/"a", "b" fit no common scale.*"precision"/)])
  })
})
