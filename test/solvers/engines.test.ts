import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { createRegistry, solve } from '../../index.js'
import { algebras } from './suite/algebras.js'
import { engines } from './suite/engines.js'
import { lifted } from './suite/lifted.js'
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
const runs = { seed: Number(process.env.SUITE_SEED ?? 1), numRuns: Number(process.env.SUITE_RUNS ?? 20) }

const cases = [
  ...algebras.map((plain) => ({ ...plain, numRuns: runs.numRuns, size: {} })),
  ...algebras.map((plain) => ({
    ...lifted(plain),
    numRuns: Math.ceil(runs.numRuns / 5),
    size: { maxVariables: 4, maxFactors: 5 },
  })),
]

/** Each model meets every engine, and the questions and paths take turns. */
describe.each(cases)('with $name', ({ algebra, entry, numRuns, size }) => {
  it('every engine and task agrees with enumeration, and every bound covers the front', () => {
    const property = fc.property(models(algebra, entry, size), fc.nat(999), (model, turn) => {
      const optima = optimaOf(model)
      for (const [i, { approximate, ...engine }] of [{ solver: 'enumerate' }, ...engines].entries()) {
        const possible = questions.filter(({ task }) => solvers.get(engine.solver).tasks.includes(task))
        const question = possible[(turn + i) % possible.length]
        const options = {
          packed: turn % 7 < 5,
          maxConstraintTable: turn % 11 < 8 ? 0 : 256,
          guard: i === 0 && turn % 3 === 0,
          ...engine,
          ...question,
        }
        const result = solve(model, options)
        const fault = faultIn(result, optima, model, question) ?? (!approximate && result.reason)
        if (fault) expect.fail(`${JSON.stringify(options)}: ${fault}`)
        if (approximate && algebra.ub) expect(result.bound).toBeDefined()
      }
    })
    fc.assert(property, { ...runs, numRuns })
  })
})
