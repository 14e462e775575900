import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { createRegistry, solve } from '../../index.js'
import { algebras } from './suite/algebras.js'
import { engines } from './suite/engines.js'
import { models } from './suite/models.js'
import { faultIn, optimaOf } from './suite/oracle.js'

const { solvers } = createRegistry()
const questions = [
  { task: 'front' },
  { task: 'one' },
  { task: 'all' },
  { task: 'front', count: 2 },
  { task: 'all', count: 3 },
]
const runs = { seed: Number(process.env.SUITE_SEED ?? 1), numRuns: Number(process.env.SUITE_RUNS ?? 40) }

describe.each(algebras)('with $name', ({ algebra, entry }) => {
  it('every engine and task agrees with enumeration, and every bound covers the front', () => {
    const property = fc.property(
      models(algebra, entry),
      fc.constantFrom(0, 0, 256),
      (model, maxConstraintTable) => {
        const optima = optimaOf(model)
        for (const { approximate, ...engine } of [{ solver: 'enumerate' }, ...engines]) {
          for (const question of questions.filter(({ task }) =>
            solvers.get(engine.solver).tasks.includes(task),
          )) {
            for (const packed of algebra.pack ? [true, false] : [false]) {
              const options = { ...engine, ...question, packed, maxConstraintTable }
              const result = solve(model, options)
              const fault = faultIn(result, optima, model, question) ?? (!approximate && result.reason)
              if (fault) expect.fail(`${JSON.stringify(options)}: ${fault}`)
              if (approximate && algebra.ub) expect(result.bound).toBeDefined()
            }
          }
        }
      },
    )
    fc.assert(property, runs)
  })
})
