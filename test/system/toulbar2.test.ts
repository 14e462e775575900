import { execFileSync } from 'node:child_process'
import { dirname } from 'node:path'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { costModels, everyValue, written } from '../plugins/formats/cost-models.js'
import { scratchFile } from '../scratch.js'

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
