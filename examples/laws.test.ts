// A law test as it would stand in your own project.
import fc from 'fast-check'
import { defineAlgebra } from 'prefsolve'
import { checkAlgebraSolves, formatReport, testLaws } from 'prefsolve/laws'
import { expect, it } from 'vitest'

/** A plan is as risky as its riskiest step. */
const risk = defineAlgebra<number>({
  name: 'risk',
  empty: 0,
  concat: (a, b) => Math.max(a, b),
  equals: (a, b) => a === b,
  better: (a, b) => a < b,
  ub: (a, b) => Math.min(a, b),
})
const levels = fc.nat(9)

testLaws(it, risk, levels, { seed: 1 })

it('solves in every engine', () => {
  const report = checkAlgebraSolves(risk, levels, { seed: 1, runs: 5 })
  expect(report.ok, formatReport(report)).toBe(true)
})
