import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  bottleneck,
  countSolutions,
  explain,
  lexicographic,
  lexicographicProduct,
  pareto,
  product,
  refine,
  solve,
  weighted,
  withLimit,
} from '../../../index.js'
import { THRESHOLDS } from '../../../src/run/thresholds.js'
import { runs } from '../../solvers/suite/depth.js'
import { diceOf, pick, rolls } from '../../solvers/suite/dice.js'
import { solveWith } from '../../solvers/suite/solving.js'
import { choices, list } from '../choices.js'

const objectives = ['km', 'toll'].map((name) => ({ name, goal: 'min' }))
const AS_IF_LARGE = { ...THRESHOLDS, exactAssignments: 0 }

describe('a tie that rounding splits', () => {
  /** Two legs with a toll, or one of twice the length without. */
  function ways(algebra, leg, toll) {
    const model = choices(algebra, [
      [
        [leg, toll],
        [2 * leg, 0],
      ],
      ...list(14, () => [
        [0, 0],
        [1, 1],
      ]),
    ])
    const second = [
      [leg, 0],
      [0, 0],
    ]
    return { ...model, factors: [...model.factors, { scope: ['x0'], table: second }] }
  }

  it.each([
    ['lexicographic', lexicographic({ objectives }), {}],
    ['part of a front', pareto({ objectives }), { task: 'one' }],
    ['leximin', refine(pareto({ objectives }), { order: { type: 'leximin' } }), {}],
    ['before a bottleneck', lexicographicProduct(weighted(), bottleneck({ goal: 'min' })), {}],
  ])('leaves the next objective to decide: %s', (_, algebra, options) => {
    for (const leg of [2, 3, 5, 7].map(Math.sqrt))
      expect(solve(ways(algebra, leg, 2), options)).toMatchObject({
        status: 'optimal',
        solutions: [{ value: [2 * leg, 0] }],
      })
  })

  it('does not make the dearer way optimal in an explanation', () => {
    const model = ways(lexicographic({ objectives }), Math.SQRT2, 1000)
    const first = Object.fromEntries(model.variables.map(({ name }) => [name, 0]))
    expect(explain(model, first).status).toBe('beaten')
  })

  it('is listed under `all`, or the run is unproved', () => {
    const primes = [101, 103, 107, 109, 113]
    const model = choices(weighted(), [[1 / 7, 3 / 7], ...list(15, (x) => [(1 + x) / primes[x % 5], 1])])
    const factors = [...model.factors, { scope: ['x0'], table: [2 / 7, 0] }]
    expect(solve({ ...model, factors }, { task: 'all' })).toMatchObject({
      status: 'optimal',
      solutions: [{}, {}],
    })
    const hurried = solveWith({ ...model, factors }, { task: 'all' }, { ...THRESHOLDS, second: 1 })
    expect(hurried.status === 'optimal' ? hurried.solutions.length : hurried.reason).toBeOneOf([
      2,
      'rounding',
    ])
  })

  it('hides no gain in whole numbers, however roots are doubled and added', () => {
    const ALGEBRAS = [
      lexicographic({ objectives }),
      pareto({ objectives }),
      refine(pareto({ objectives }), { order: { type: 'leximin' } }),
    ]
    const property = fc.property(rolls, (seed) => {
      const dice = diceOf(seed)
      const root = Math.sqrt(pick(dice, [2, 3, 5, 7, 11, 13]))
      const algebra = pick(dice, ALGEBRAS)
      const lengths = [0, 1, 2, 4]
      const legs = list(3 + dice(2), () => list(3, () => [pick(dice, lengths), dice(3)]))
      const model = choices(
        algebra,
        legs.map((ways) => ways.map(([times, toll]) => [times * root, toll])),
      )
      const usage = legs.map((ways) => ways.map(([times]) => times))
      const scope = model.variables.map(({ name }) => name)
      const atLeast = 2 + dice(5)
      const options = pick(dice, [{}, { task: 'one' }, { task: 'all' }])
      const constraints = [{ type: 'capacity', scope, usage, atLeast }]
      const result = solveWith({ ...model, constraints }, options, AS_IF_LARGE)
      const totals = legs
        .reduce((sums, ways) => sums.flatMap(([a, b]) => ways.map(([c, d]) => [a + c, b + d])), [[0, 0]])
        .filter(([times]) => times >= atLeast)
        .map(([times, toll]) => [times * root, toll])
      const optima = totals.filter((own) => !totals.some((other) => algebra.better(other, own)))
      expect(result.status).toBe(optima.length > 0 ? 'optimal' : 'infeasible')
      const near = (value) => value.map((amount) => amount.toFixed(9)).join()
      for (const { value } of result.solutions) expect(optima.map(near)).toContain(near(value))
      if (options.task === 'all') expect(result.solutions).toHaveLength(optima.length)
    })
    fc.assert(property, runs(150))
  })
})

describe('a total that is on a limit', () => {
  const shares = [101, 103, 107, 109, 113].map((p) => [10, 50].map((k) => [k / p, (p - k) / p]))

  it('meets a limit on the sum of the objectives', () => {
    const model = choices(pareto({ objectives, sumLimit: 5 }), shares)
    expect(solve(model)).toMatchObject({ status: 'optimal', solutions: list(32, () => ({})) })
    expect(countSolutions(model)).toBe(32n)
    const twice = shares.map((table) => table.map((entry) => [entry, entry]))
    expect(countSolutions(choices(product(model.algebra, model.algebra), twice))).toBe(32n)
    const cents = choices(pareto({ objectives, sumLimit: 1e14 + 1 }), [[[1e14, 0]], [[0.01, 0.99]]])
    expect(solve(cents).status).toBe('optimal')
  })

  it.each([
    [withLimit(product(weighted(), weighted()), { acceptable: ([a, b]) => a + b <= 5 }), shares],
    [withLimit(weighted(), { acceptable: (total) => total < 1 }), [[1], [-1e-20]]],
  ])("is in doubt under a limit of the user's, which sees only doubles", (algebra, tables) => {
    const model = choices(algebra, tables)
    expect(solve(model)).toMatchObject({ status: 'unproved', reason: 'rounding' })
    expect(() => countSolutions(model)).toThrow(/within one last digit of a limit/)
  })

  it.each([
    [1234.56789, 700_000_001, 300_000_003],
    [Math.SQRT2, 3, 4],
    [Math.PI, 5, 6],
    [1 / 7, 700_000_000_001, 300_000_000_003],
  ])('is not pushed over it by products of %d that no double holds', (coefficient, x, y) => {
    const variables = Object.entries({ x, y, z: x + y }).map(([name, value]) => ({ name, values: [value] }))
    const coefficients = [coefficient, coefficient, -coefficient]
    const factors = [{ type: 'linear', scope: ['x', 'y', 'z'], coefficients }]
    for (const goal of ['min', 'max'])
      expect(solve({ algebra: weighted({ goal, limit: 0 }), variables, factors })).toMatchObject({
        status: 'optimal',
        solutions: [{ value: 0 }],
      })
  })
})

it('proves a large front of roots, with each point priced as written', () => {
  const roots = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31].map(Math.sqrt)
  const tables = roots.map((root) => [
    [root, 0],
    [0, root],
  ])
  const { status, solutions } = solve(choices(pareto({ objectives }), tables))
  expect([status, solutions.length]).toEqual(['optimal', 2 ** roots.length])
  expect(solutions[1].value[0]).toBe(Math.SQRT2)
})
