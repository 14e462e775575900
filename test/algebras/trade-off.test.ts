import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readModel, solve, tradeOff } from '../../index.js'
import { itIsLawful } from './lawful.js'

const amount = fc.constantFrom(0, 0.1, 0.2, 0.3, -0.1, 1, -2, 0.25)
const vector = (width, element = amount) => fc.array(element, { minLength: width, maxLength: width })
const costs = (width) => Array.from({ length: width }, (_, at) => ({ name: `o${at}`, goal: 'min' as const }))
const stated = (closure, ...pairs) =>
  tradeOff({
    objectives: costs(pairs[0][0].length),
    prefer: pairs.map(([better, worse]) => ({ better, worse })),
    closure,
  })

function unlessContradictory(create) {
  try {
    return create()
  } catch (error) {
    if (!error.message.includes('contradictory')) throw error
  }
}

describe.each(['pairs', 'linear'] as const)('the %s closure', (closure) => {
  const objective = fc.record({
    goal: fc.constantFrom('min', 'max'),
    limit: fc.option(amount, { nil: undefined, freq: 2 }),
  })
  const family = fc.integer({ min: 1, max: 4 }).chain((width) =>
    fc
      .tuple(
        vector(width, objective),
        fc.array(fc.record({ better: vector(width), worse: vector(width) }), { maxLength: 3 }),
      )
      .map(([list, prefer]) => {
        const objectives = list.map((own, at) => ({ ...own, name: `o${at}` }))
        const named = prefer
          .flatMap(({ better, worse }) => [better, worse])
          .map((total) => fc.constant(total))
        const algebra = unlessContradictory(() => tradeOff({ objectives, prefer, closure }))
        return { algebra, value: fc.oneof(vector(width), ...named) }
      })
      .filter(({ algebra }) => algebra !== undefined),
  )
  itIsLawful(family)

  it('narrows the front of a model file', () => {
    const algebra = {
      type: 'trade-off',
      objectives: costs(2),
      prefer: [{ better: [2, 4], worse: [4, 1] }],
      closure,
    }
    const factors = [
      {
        scope: ['x'],
        table: [
          [2, 4],
          [4, 1],
          [6, 0],
          [0, 9],
        ],
      },
    ]
    const variables = [{ name: 'x', values: [0, 1, 2, 3] }]
    const { model } = readModel(JSON.stringify({ format: 'prefsolve/1', algebra, variables, factors })).right
    const { solutions, stats } = solve(model)
    expect(solutions.map(({ assignment }) => assignment.x)).toEqual(closure === 'pairs' ? [3, 0, 2] : [3, 0])
    expect(stats.packed).toBe(true)
    expect(model.algebra.spec).toEqual(algebra)
  })

  it('refuses a total preferred to itself, and one of the wrong length', () => {
    expect(() =>
      stated(closure, [
        [1, 2],
        [1, 2],
      ]),
    ).toThrow('algebra.prefer: contradictory')
    expect(() => stated(closure, [[1, 2], [1]])).toThrow(
      'algebra.prefer[0].worse: expected a number for each',
    )
  })
})

it('chains pairs through dominance, and does not shift them', () => {
  const { better } = stated(
    'pairs',
    [
      [2, 4],
      [4, 1],
    ],
    [
      [5, 2],
      [0, 7],
    ],
  )
  expect(better([2, 3], [0, 8])).toBe(true)
  expect(better([3, 5], [5, 1])).toBe(false)
})

it('shows a cycle of pairs, without the bystanders', () => {
  expect(() =>
    stated(
      'pairs',
      [
        [0, 9],
        [9, 0],
      ],
      [
        [2, 4],
        [4, 1],
      ],
      [
        [4, 2],
        [2, 4],
      ],
    ),
  ).toThrow(
    'cycle: [2, 4] beats [4, 1] (prefer[1]), then [4, 1] dominates [4, 2], then [4, 2] beats [2, 4] (prefer[2])',
  )
})

it('shows the multiples that make a linear cycle', () => {
  expect(() =>
    stated(
      'linear',
      [
        [0, 1],
        [5, 0],
      ],
      [
        [0, 0.3],
        [0.1, 0],
      ],
      [
        [2, 0],
        [0, 6],
      ],
    ),
  ).toThrow(
    'cycle: 20 × [0, 0.3] beats [0.1, 0] (prefer[1]), then 1 × [2, 0] beats [0, 6] (prefer[2]), which',
  )
})

it('decides the edge of the cone exactly', () => {
  const { better } = stated('linear', [
    [0, 0.3],
    [0.1, 0],
  ])
  expect(better([0.2, 0.9], [0.5, 0])).toBe(true)
  expect(better([0.2, 0.900000000000001], [0.5, 0])).toBe(false)
  expect(
    stated('linear', [
      [0, 3e-30],
      [1e-30, 0],
    ]).better([0, 3e15], [1e15, 0]),
  ).toBe(true)
})

it('finds better exactly what cannot be reversed without contradiction', () => {
  const total = vector(4, fc.integer({ min: -3, max: 3 }))
  const property = fc.property(
    fc.array(fc.tuple(total, total), { minLength: 1, maxLength: 4 }),
    total,
    total,
    (pairs, a, b) => {
      const algebra = unlessContradictory(() => stated('linear', ...pairs))
      fc.pre(algebra !== undefined && !algebra.equals(a, b))
      expect(pairs.every(([x, y]) => algebra.better(x, y))).toBe(true)
      expect(algebra.better(a, b)).toBe(!unlessContradictory(() => stated('linear', ...pairs, [b, a])))
    },
  )
  fc.assert(property, { seed: 3, numRuns: 200 })
})
