import fc from 'fast-check'
import { expect, it } from 'vitest'
import {
  bottleneck,
  countOptima,
  countSolutions,
  createModel,
  lexicographic,
  leximin,
  pareto,
  readModel,
  solve,
  struct,
  weighted,
  writeModel,
} from '../../index.js'
import { Oracle, optimaOf } from '../../plugins/laws/oracle.js'
import { algebras } from './suite/algebras.js'
import { runs } from './suite/depth.js'
import { diceOf, pick, rolls, some } from './suite/dice.js'
import { engines, enginesFor, onIntervals } from './suite/engines.js'
import {
  crowdedShopModel,
  expressionModel,
  pairwiseShopModel,
  productModel,
  shopModel,
  stretchedModel,
} from './suite/expressions.js'
import { expectAgreement, optimumQuestions } from './suite/solving.js'

const objectives = [
  { name: 'p', goal: 'min' },
  { name: 'q', goal: 'max' },
]
const expression = (cost) => ({ type: 'expression', cost })
const numbers = ({ number }) => [expression(number(2)), expression(number(1))]
const records = ({ number }) => [expression({ p: number(2), q: number(1) }), expression({ q: number(1) })]
const numeric = [
  { name: 'a sum', algebra: weighted({ limit: 9 }), scalar: true, factorsOf: numbers },
  { name: 'a gain', algebra: weighted({ goal: 'max' }), scalar: true, factorsOf: numbers },
  { name: 'a front', algebra: pareto({ objectives }), factorsOf: records },
  { name: 'levels', algebra: lexicographic({ objectives }), factorsOf: records },
  { name: 'a record', algebra: struct({ p: bottleneck(), q: weighted() }), factorsOf: records },
  { name: 'leximin', algebra: leximin(), factorsOf: numbers },
]

it.each(numeric.map((row, at) => ({ ...row, at })))(
  'random expressions agree with plain evaluation under $name',
  (row) => {
    const property = fc.property(rolls, (seed) => {
      const dice = diceOf(seed)
      const model = expressionModel(dice, row.algebra, row.factorsOf)
      const oracle = new Oracle(model)
      for (const engine of [...onIntervals, ...some(dice, enginesFor(row), 1)])
        expectAgreement(model, oracle, engine, dice)
      expect(oracle.faultIn(solve(readModel(writeModel(model)).right.model))).toBeUndefined()
    })
    fc.assert(property, runs(6, row.at))
  },
)

it.each(algebras.map((row, at) => ({ ...row, at })))(
  'a function of expressions is a factor under $name',
  ({ algebra, entry, at }) => {
    const property = fc.property(rolls, fc.array(entry, { minLength: 5, maxLength: 5 }), (seed, entries) => {
      const dice = diceOf(seed)
      const entryOf = (...amounts) => [...entries, null][Math.abs(amounts.reduce((a, b) => a + 2 * b)) % 6]
      const model = expressionModel(dice, algebra, ({ whole }) => [
        { of: [whole(1)], entry: entryOf },
        { of: [whole(1), whole(1)], entry: entryOf },
      ])
      const oracle = new Oracle(model)
      for (const engine of [pick(dice, onIntervals), pick(dice, engines)])
        expectAgreement(model, oracle, engine, dice)
    })
    fc.assert(property, runs(1, at))
  },
)

it('presolve keeps what each task asks for, where a range costs little or nothing', () => {
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed)
    const names = ['a', 'b', 'c']
    const row = pick(dice, numeric.slice(0, 4))
    const multiple = () => ['mul', dice(4) - 1, pick(dice, names)]
    const limit = () => ({
      type: 'holds',
      condition: [pick(dice, ['le', 'ge', 'ge', 'eq']), ['add', multiple(), multiple()], dice(7) - 2],
    })
    const model = createModel({
      algebra: row.algebra,
      variables: names.map((name) => ({ name, from: -2, to: 5 })),
      factors: row.factorsOf({ number: multiple }),
      constraints: Array.from({ length: dice(4) }, () =>
        dice(4) ? limit() : { type: 'no-overlap', scope: names, durations: [1, 1, 1] },
      ),
    })
    const oracle = new Oracle(model)
    for (let round = 0; round < 3; round++) expectAgreement(model, oracle, pick(dice, onIntervals), dice)
  })
  fc.assert(property, runs(40))
})

it('auxiliary variables count no solution twice', () => {
  const property = fc.property(rolls, (seed) => {
    const model = expressionModel(diceOf(seed), weighted(), numbers)
    expect(countOptima(model).count).toBe(BigInt(optimaOf(model).length))
    expect(countSolutions(model)).toBe(BigInt(optimaOf(model, { ...weighted(), better: () => false }).length))
  })
  fc.assert(property, runs(25))
})

it('stretching and moving the ranges changes no optimum', () => {
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed + 1)
    const { algebra, factorsOf } = pick(dice, numeric)
    const [scale, shift] = [pick(dice, [1500, 1e6 + 3, 1e11]), pick(dice, [0, -7e3, 3e15])]
    const oracle = new Oracle(expressionModel(diceOf(seed), algebra, factorsOf))
    const question = pick(dice, optimumQuestions)
    const result = solve(stretchedModel(diceOf(seed), algebra, factorsOf, scale, shift), {
      ...question,
      ...pick(dice, onIntervals),
    })
    const shrunk = ({ x, y, z, ...others }) => ({
      x: (x - shift) / scale,
      y: (y - shift) / scale,
      z: (z - shift) / scale,
      ...others,
    })
    const solutions = result.solutions.map(({ value, assignment }) => ({
      value,
      assignment: shrunk(assignment),
    }))
    expect(result.reason ?? oracle.faultIn({ ...result, solutions }, question)).toBeUndefined()
  })
  fc.assert(property, runs(25))
})

it('a schedule is the same in any unit of time, and from any start', () => {
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed + 1)
    const model = shopModel(diceOf(seed), weighted())
    const oracle = new Oracle(model)
    expectAgreement(model, oracle, pick(dice, onIntervals), dice)
    const [scale, shift] = [pick(dice, [60, 6e7, 1e12]), pick(dice, [0, 1.7e15])]
    const { solutions, reason } = solve(
      shopModel(diceOf(seed), weighted(), scale, shift),
      pick(dice, onIntervals),
    )
    expect(reason ?? solutions[0]?.value).toBe(oracle.optima[0] && scale * oracle.optima[0].value)
  })
  fc.assert(property, runs(10))
})

it.each([
  ['a schedule that is written a pair and a case at a time', pairwiseShopModel],
  ['more tasks than fit', crowdedShopModel],
  ['products of wide ranges', productModel],
])('agrees with enumeration on %s', (_, make) => {
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed)
    const model = make(dice, pick(dice, [weighted(), weighted(), leximin({ goal: 'min' })]))
    const oracle = new Oracle(model)
    for (const engine of some(dice, onIntervals, 2)) expectAgreement(model, oracle, engine, dice)
  })
  // On this seed a dead end blames a constant literal, which no decision may then take.
  fc.assert(property, { ...runs(6), examples: [[182786318]] })
})
