import fc from 'fast-check'
import { expect, it } from 'vitest'
import { lexicographic, lexicographicProduct, leximin, solve, weighted } from '../../index.js'
import { createRegistry } from '../../plugins/registry.js'
import { Oracle } from '../../plugins/laws/oracle.js'
import { solveByLevels } from '../../solvers/engines/decomposition/by-levels.js'
import { auto } from '../../solvers/portfolio/auto.js'
import { hasLevels } from '../../src/problem/level-costs.js'
import { enoughRuns } from './suite/depth.js'
import { diceOf, pick, rolls } from './suite/dice.js'
import { familyModel } from './suite/families.js'
import { models } from './suite/models.js'
import { optimumQuestions, runOn, solveWith, someThresholds } from './suite/solving.js'

const small = fc.integer({ min: -2, max: 4 })
const huge = fc.oneof(
  small,
  small.map((amount) => amount * 1e9 + 0.5),
)
const objectives = (...own) =>
  own.map((objective, k) => ({ name: `o${k}`, goal: k % 2 ? 'max' : 'min', ...objective }))

const CASES = [
  ['leximin', leximin(), fc.integer({ min: -5, max: 30 })],
  ['leximin of costs', leximin({ goal: 'min' }), fc.array(small, { maxLength: 3 })],
  ['lexicographic', lexicographic({ objectives: objectives({}, {}, {}) }), fc.tuple(small, huge, huge)],
  [
    'lexicographic with limits',
    lexicographic({ objectives: objectives({ limit: 9 }, {}, { limit: 4 }) }),
    fc.tuple(small, huge, small),
  ],
  [
    'a lexicographic product',
    lexicographicProduct(weighted(), leximin(), weighted({ goal: 'max', limit: 1 })),
    fc.tuple(huge, small, small),
  ],
]

/** An engine that does nothing but go level by level. */
const byLevels = {
  name: 'by-levels',
  description: '',
  tasks: ['front', 'one', 'all'],
  solve: (run) => solveByLevels(run, auto.solve),
}
const withLevels = createRegistry([{ name: 'levels', solvers: [byLevels] }])

it.each(CASES)('level by level agrees with enumeration, for %s', (_, algebra, entry) => {
  let solved = 0
  const property = fc.property(fc.noBias(models(algebra, entry)), rolls, (loose, seed) => {
    const dice = diceOf(seed)
    const model = dice(2)
      ? loose
      : familyModel(pick(dice, ['bins', 'amounts', 'matching']), { algebra, entry }, seed)
    const [oracle, thresholds] = [new Oracle(model), someThresholds(dice)]
    const options = { ...pick(dice, optimumQuestions), packed: false, solver: byLevels.name }
    if (!hasLevels(runOn(model, options, thresholds).problem)) return
    solved++
    const result = solveWith(model, options, thresholds, withLevels)
    expect([result.reason, oracle.faultIn(result, options)]).toEqual([undefined, undefined])
  })
  fc.assert(property, enoughRuns(8))
  expect(solved).toBeGreaterThan(3)
})

it('takes no levels from a copy with another order', () => {
  const model = familyModel('matching', { algebra: leximin(), entry: small }, 1)
  const { better } = leximin({ goal: 'min' })
  expect(hasLevels(runOn(model).problem)).toBe(true)
  expect(hasLevels(runOn({ ...model, algebra: { ...model.algebra, better } }).problem)).toBe(false)
})

it.each([12, 45])('shares %i shifts fairly among 7 people', (count) => {
  const range = (length) => [...Array(length).keys()]
  const shifts = range(count).map((at) => ({ name: `shift ${at}`, values: range(7) }))
  const loads = range(7).map((at) => ({ name: `load ${at}`, values: range(count + 1) }))
  const { status, solutions } = solve({
    algebra: leximin({ goal: 'min' }),
    variables: [...shifts, ...loads],
    factors: loads.map(({ name, values }) => ({ scope: [name], table: values })),
    constraints: loads.map((load, person) => ({
      type: 'capacity',
      scope: [...shifts, load].map(({ name }) => name),
      usage: [
        ...shifts.map(({ values }) => values.map((value) => Number(value === person))),
        load.values.map((value) => -value),
      ],
      atLeast: 0,
      atMost: 0,
    })),
  })
  expect([status, solutions[0].value]).toEqual(['optimal', range(7).map((at) => Math.ceil((count - at) / 7))])
})

it('keeps the last digits of a level whose huge costs cancel', () => {
  const algebra = lexicographic({ objectives: objectives({}, {}) })
  const model = {
    algebra,
    variables: ['a', 'b'].map((name) => ({ name, values: [0, 1] })),
    factors: [
      {
        scope: ['a'],
        table: [
          [1e15, 0],
          [1e15, 1],
        ],
      },
      {
        scope: ['b'],
        table: [
          [-1e15, 900],
          [1 - 1e15, 0],
        ],
      },
    ],
  }
  const options = { packed: false, solver: byLevels.name }
  const { solutions } = solveWith(model, options, undefined, withLevels)
  expect(solutions.map(({ value }) => value)).toEqual([[0, 901]])
})
