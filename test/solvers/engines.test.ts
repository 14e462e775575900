import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { solve } from '../../index.js'
import { Oracle } from '../../plugins/laws/oracle.js'
import { algebras } from './suite/algebras.js'
import { runs } from './suite/depth.js'
import { diceOf, rolls, some } from './suite/dice.js'
import { engines, enginesFor, scalarEngines } from './suite/engines.js'
import { lifted } from './suite/lifted.js'
import { models } from './suite/models.js'
import { expectAgreement } from './suite/solving.js'

const cases = [
  ...algebras.map((plain) => ({ ...plain, count: 3, size: {} })),
  ...algebras.map((plain) => ({ ...lifted(plain), count: 1, size: { maxVariables: 4, maxFactors: 5 } })),
].map((row, at) => ({ ...row, at }))

/** One that stays a function has no bound. */
const isFunction = (factor) => 'value' in factor

describe.each(cases)('with $name', ({ algebra, entry, scalar, count, size, at }) => {
  it('every engine agrees with enumeration, and every bound covers the front', () => {
    const property = fc.property(fc.noBias(models(algebra, entry, size)), rolls, (model, seed) => {
      const [oracle, dice] = [new Oracle(model), diceOf(seed)]
      expect(oracle.faultIn(solve(model))).toBeUndefined()
      for (const engine of count > 1 ? enginesFor({ scalar }) : some(dice, engines, 10)) {
        const { bound } = expectAgreement(model, oracle, engine, dice)
        if (engine.approximate && algebra.ub && !model.factors.some(isFunction)) expect(bound).toBeDefined()
      }
    })
    fc.assert(property, runs(count, at))
  })
})

describe.each(scalarEngines)('%j', (engine) => {
  it.each(algebras.filter(({ scalar }) => scalar))('agrees with enumeration by itself, with $name', (row) => {
    const warnings = []
    const property = fc.property(fc.noBias(models(row.algebra, row.entry)), rolls, (model, seed) => {
      warnings.push(expectAgreement(model, new Oracle(model), engine, diceOf(seed)).warnings.join())
    })
    fc.assert(property, runs(15))
    // A function that stays one may keep a model from packing.
    expect(warnings.filter((warning) => warning.includes('was used')).length).toBeLessThan(
      (3 * warnings.length) / 4,
    )
  })

  it('warns and searches instead when values are not one integer', () => {
    const [model] = fc.sample(models(algebras[0].algebra, algebras[0].entry), runs(1))
    const { warnings } = expectAgreement(model, new Oracle(model), engine, diceOf(1))
    expect(warnings).toEqual([expect.stringContaining('so branch-and-bound was used')])
  })
})
