import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { createRegistry, solve, solveSequence } from '../../index.js'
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
const runs = {
  seed: Number(process.env.SUITE_SEED ?? 1),
  numRuns: Math.ceil(Number(process.env.SUITE_RUNS ?? 20) / 10),
}

function optionsFor({ approximate: _approximate, ...engine }, turn) {
  const possible = questions.filter(({ task }) => solvers.get(engine.solver).tasks.includes(task))
  const paths = { packed: turn % 7 < 5, maxConstraintTable: turn % 11 < 8 ? 0 : 256, guard: false }
  return { ...paths, ...engine, ...possible[turn % possible.length] }
}

function check(result, optima, model, options, { approximate }) {
  const fault = faultIn(result, optima, model, options) ?? (!approximate && result.reason)
  if (fault) expect.fail(`${JSON.stringify(options)}: ${fault}`)
}

/** Two models side by side, sharing no variable. */
function beside(left, right) {
  const apart = (item) => ({ ...item, scope: item.scope.map((name) => `${name}'`) })
  return {
    algebra: left.algebra,
    variables: [
      ...left.variables,
      ...right.variables.map(({ name, values }) => ({ name: `${name}'`, values })),
    ],
    factors: [...left.factors, ...right.factors.map(apart)],
    constraints: [...left.constraints, ...right.constraints.map(apart)],
  }
}

/** A result for each algebra, over other domains and numbers of variables. */
const earlierResults = algebras.map(({ algebra, entry }, at) => {
  const [model] = fc.sample(models(algebra, entry, { maxFactors: 2 }), { seed: runs.seed + at, numRuns: 1 })
  return solve(model, { solver: 'branch-and-bound', task: 'all', count: 8, guard: false })
})

/** Each model meets `auto` and a few others, and the engines take turns. */
const someEngines = (count, turn) => [
  engines[0],
  ...Array.from({ length: count }, (_, i) => engines[(turn * count + i) % engines.length]),
]

describe.each(algebras.map((each, at) => ({ ...each, seed: runs.seed + at })))(
  'with $name',
  ({ algebra, entry, seed }) => {
    it('a warm start from the result of any other model gives the cold answer', () => {
      const property = fc.property(
        models(algebra, entry, { maxVariables: 5, maxFactors: 6 }),
        fc.noBias(fc.nat(999)),
        (model, turn) => {
          const optima = optimaOf(model)
          for (const [i, engine] of someEngines(5, turn).entries()) {
            const warmStart = earlierResults[(turn + i) % earlierResults.length]
            const options = optionsFor(engine, turn + i)
            check(solve(model, { ...options, warmStart }), optima, model, options, engine)
          }
        },
      )
      fc.assert(property, { ...runs, seed })
    })

    it('a sequence whose components come, go and stay gives the cold answers', () => {
      const small = models(algebra, entry, { maxVariables: 3, maxFactors: 4 })
      const property = fc.property(small, small, small, fc.noBias(fc.nat(999)), (a, b, c, turn) => {
        const steps = [a, a, beside(a, b), beside(c, b), beside(b, c), b]
        const optima = steps.map(optimaOf)
        for (const [i, engine] of someEngines(1, turn).entries()) {
          const options = optionsFor(engine, turn + i)
          const results = [...solveSequence(steps, options)]
          results.forEach((result, at) => check(result, optima[at], steps[at], options, engine))
        }
      })
      fc.assert(property, { ...runs, seed })
    })
  },
)
