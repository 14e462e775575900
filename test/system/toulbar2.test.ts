import { execFileSync } from 'node:child_process'
import { dirname } from 'node:path'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { readModel, solve } from '../../index.js'
import { costModels, everyValue, written } from '../plugins/formats/cost-models.js'
import { keywordProblem, KINDS } from '../plugins/formats/keyword-problems.js'
import { scratchFile } from '../scratch.js'
import { diceOf, rolls } from '../solvers/suite/dice.js'

function toulbar2Optimum(path: string): number | null {
  const output = execFileSync('toulbar2', [path], { encoding: 'utf8', cwd: dirname(path), timeout: 20_000 })
  const optimum = /^Optimum: (\S+)/m.exec(output)
  if (optimum) return Number(optimum[1]) + 0
  expect(output).toMatch(/^No solution/m)
  return null
}

it.each(['wcsp', 'cfn'])('toulbar2 finds the same optimum in the .%s that we write', (format) => {
  const agrees = fc.property(costModels, (model) => {
    const { text, restore } = written(model, format)
    // toulbar2 1.1 reads the bound -0.5 as 0.5, and a limit can leave no other way to write it.
    fc.pre(model.algebra.spec.limit === undefined || !/"mustbe": ".-\d+\.0*[1-9]/.test(text))
    const allowed = everyValue(model).filter((value) => value !== null)
    const best = allowed.length > 0 ? allowed.reduce((a, b) => (model.algebra.better(b, a) ? b : a)) : null
    expect(restore(toulbar2Optimum(scratchFile(`model.${format}`, text))), text).toBe(best)
  })
  fc.assert(agrees, { seed: 6, numRuns: 150, endOnFailure: true })
})

/** The optimum of toulbar2, and ours. */
function optima(format: string, text: string) {
  const [best] = solve(readModel(text, { format }).right.model).solutions
  return [toulbar2Optimum(scratchFile(`model.${format}`, text)), best?.value ?? null]
}

// toulbar2 1.1 has no diversity functions, and misreads `sregulardp` in a .cfn file.
const compared = ['wcsp', 'cfn']
  .flatMap((format) => KINDS.map((kind) => [kind, format]))
  .filter(([kind, format]) => !kind.endsWith('diverse') && !(kind === 'sregulardp' && format === 'cfn'))

it.each(compared)('toulbar2 finds the same optimum with %s in .%s', (kind, format) => {
  const agrees = fc.property(rolls, (seed) => {
    const { text, optimum } = keywordProblem(diceOf(seed), kind, format, true)
    // Its edit distance differs at a cost of 0, and in rare cases that this seed does not reach.
    fc.pre(!/edit (0 |cost: 0\.0)/.test(text))
    expect(optima(format, text), text).toEqual([optimum, optimum])
  })
  fc.assert(agrees, { seed: 6, numRuns: 40, endOnFailure: true })
})

const cfn = (variables: string, functions: string) =>
  `{problem {name p mustbe <99.0} variables {${variables}} functions {${functions}}}`

it.each([
  ['the direction of <=', 'cfn', '{{p <99} {x 3 y 1} {f {[x y] <= [0 9]} g {[x] [50 50 0]}}}', 0, 2],
  ['extra decimals', 'cfn', cfn('x 1', 'f {scope [x] costs [0.19]}'), 0, 0.2],
  ['a wide dense table', 'cfn', cfn('a 1 b 1 c 1 d 2', 'f {scope [a b c d] costs [5 7]}'), 10, 5],
  ['sregulardp', 'cfn', '{{p <99} {x 2 y 2} {f {[x y] sregulardp [var 7 1 [0] [0] [[0 0 0]]]}}}', 7, 0],
  [
    'a shared default',
    'wcsp',
    'p 4 2 3 99 2 2 2 2 -4 0 1 2 3 3 1 0 0 0 0 0 4 0 1 2 3 7 -1 1 0 0 1 0 50\n',
    10,
    6,
  ],
  [
    'a last insertion',
    'wcsp',
    'p 1 2 2 99 2 1 0 -1 sregular edit 1 3 1 0 1 2 2 0 0 1 1 1 2 1 0 0 1 1 50\n',
    2,
    1,
  ],
  ['a value of no domain', 'wcsp', 'p 2 2 1 99 2 2 2 0 1 -1 wsamegcc lin 1 1 5 1 1\n', 0, 2],
])('toulbar2 differs as the manual says on %s', (_, format, text, theirs, ours) => {
  expect(optima(format, text)).toEqual([theirs, ours])
})
