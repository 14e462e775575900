import fc from 'fast-check'
import { expect, it } from 'vitest'
import {
  bottleneck,
  countSolutions,
  factorsFor,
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
import { diceOf, rolls, some } from './suite/dice.js'
import { engines, enginesFor } from './suite/engines.js'
import { expectAgreement } from './suite/solving.js'
import { statedModel } from './suite/stated.js'

const linearCosts =
  ({ algebra, coefficient }) =>
  ({ wide, listed, pick, small }) =>
    [wide, pick([...wide, ...listed], 3)].map((scope) =>
      factorsFor(algebra).linearCost({ scope, coefficients: scope.map(() => coefficient(small)) }),
    )

const objectives = [
  { name: 'p', goal: 'min' },
  { name: 'q', goal: 'max' },
]
const numeric = [
  { name: 'a sum', algebra: weighted({ limit: 9 }), scalar: true, coefficient: (small) => small() / 2 },
  { name: 'a front', algebra: pareto({ objectives }), coefficient: (small) => [small(), small()] },
  {
    name: 'a record',
    algebra: struct({ p: weighted(), q: weighted() }),
    coefficient: (small) => ({ p: small(), q: small() }),
  },
  { name: 'a bottleneck', algebra: bottleneck(), coefficient: (small) => small() },
]

it.each(numeric)('ranges, helpers and linear costs agree with enumeration under $name', (row) => {
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed)
    const model = statedModel(dice, row.algebra, linearCosts(row), true)
    const oracle = new Oracle(model)
    for (const engine of some(dice, enginesFor(row), 8)) expectAgreement(model, oracle, engine, dice)
    expect(oracle.faultIn(solve(readModel(writeModel(model)).right.model))).toBeUndefined()
  })
  fc.assert(property, runs(10))
})

it.each(algebras.map((row, at) => ({ ...row, at })))(
  'ranges and helpers agree with enumeration under $name',
  ({ algebra, entry, at }) => {
    const property = fc.property(rolls, fc.array(entry, { minLength: 6, maxLength: 6 }), (seed, entries) => {
      const dice = diceOf(seed)
      const tables = ({ listed }) =>
        listed.map(({ name, values }) => ({ scope: [name], table: values.map(() => entries[dice(6)]) }))
      const model = statedModel(dice, algebra, tables)
      const oracle = new Oracle(model)
      for (const engine of some(dice, engines, 3)) expectAgreement(model, oracle, engine, dice)
    })
    fc.assert(property, runs(1, at))
  },
)

it('hidden variables count no solution twice', () => {
  const property = fc.property(rolls, (seed) => {
    const model = statedModel(diceOf(seed), weighted(), () => [])
    expect(countSolutions(model)).toBe(BigInt(optimaOf(model).length))
  })
  fc.assert(property, runs(30))
})
