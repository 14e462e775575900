import { expect, it } from 'vitest'
import { checkLaws, formatReport } from '../../../laws.js'
import { algebras } from '../../solvers/suite/algebras.js'
import { lifted } from '../../solvers/suite/lifted.js'

const cases = algebras.flatMap((row) => [
  { ...row, runs: 20 },
  { ...lifted(row), runs: 5 },
])

it.each(cases)('$name keeps its laws', ({ algebra, entry, runs }) => {
  const report = checkLaws(algebra, entry, { seed: 1, runs })
  expect(report.ok, formatReport(report)).toBe(true)
  expect(report.laws.find(({ group }) => group === 'commutative monoid').checked).toBeGreaterThan(0)
})
