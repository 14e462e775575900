import fc from 'fast-check'
import { expect, it } from 'vitest'
import { PROGRAMS } from '../../bench/speed/programs.js'
import { branchAndBound } from '../../solvers/engines/branch-and-bound.js'
import { Neighbourhoods } from '../../solvers/primal/neighbourhoods.js'
import { Repair } from '../../solvers/primal/repair.js'
import { conditioned } from '../../src/problem/conditioning.js'
import { price } from '../../src/problem/problem.js'
import { drain, within } from '../../src/run/pace.js'
import { runs } from './suite/depth.js'
import { diceOf, rolls, some } from './suite/dice.js'
import { FAMILIES, familyModel } from './suite/families.js'
import { twoCosts } from './suite/linear.js'
import { runOn, someThresholds } from './suite/solving.js'

function valueOf(problem, assignment) {
  const priced = problem.space.rows()
  return price(problem, assignment, priced) ? priced.values()[0] : null
}

it.each(FAMILIES)('a neighbourhood in the family %s prices each assignment as the whole does', (family) => {
  let compared = 0
  const property = fc.property(rolls, (seed) => {
    const dice = diceOf(seed)
    const model = familyModel(family, twoCosts, seed)
    const run = runOn(model, { packed: dice(2) > 0 }, { ...someThresholds(dice), visitedTuples: 1e4 })
    const { problem, archive, pace } = run
    drain(within(1e6, new Repair(run).search(), pace))
    for (const solution of archive.found().assignments) {
      const variables = some(dice, [...solution.keys()], 1 + dice(8)).sort((a, b) => a - b)
      const part = conditioned(problem, variables, solution, pace)
      for (let trial = 0; trial < 30; trial++, compared++) {
        const whole = solution.slice()
        const own = Int32Array.from(
          variables,
          (x) => (whole[x] = dice(3) ? solution[x] : dice(problem.sizes[x])),
        )
        expect(valueOf(part, own)).toEqual(valueOf(problem, whole))
      }
    }
  })
  fc.assert(property, runs(4))
  expect(compared).toBeGreaterThan(0)
})

it.each(['nurses-30x28', 'shifts-48x150', 'agents-10x60x1'])('repair finds a solution of %s', (name) => {
  const run = runOn(PROGRAMS.get(name)(1))
  drain(within(2e7, new Repair(run).search(), run.pace))
  expect(run.archive.size).toBe(1)
})

it('neighbourhoods spread and improve solutions on the generic path', () => {
  const run = runOn(PROGRAMS.get('knapsacks-50x3x2')(1), { packed: false })
  run.offer(new Int32Array(50))
  const neighbourhoods = new Neighbourhoods(run, (part) => branchAndBound.solve(part))
  for (let round = 0; round < 36; round++) drain(neighbourhoods.improve())
  const values = run.archive.found().values.values()
  expect(values.length).toBeGreaterThan(3)
  expect(Math.max(...values.map(([a, b]) => a + b))).toBeGreaterThan(2000)
})
