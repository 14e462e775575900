import { expect, it } from 'vitest'
import { parseChoices } from '../../cli/assignment.js'
import { scratchFile } from '../scratch.js'
import { modelFile, prefsolve, WEEKEND } from './bin.js'

const json = (...args: string[]) => JSON.parse(prefsolve('explain', ...args, '--json').stdout)

it('explains an optimal solution when it is given none', () => {
  expect(json(WEEKEND)).toMatchObject({ status: 'optimal', broken: [], factors: { length: 6 } })
})

it('changes a solution of a result, and does not trust the file', () => {
  const assignment = { travel: 'coach', stay: 'tent', saturday: 'hike', sunday: 'museum' }
  const solutions = [{ assignment: {} }, { assignment }]
  const path = scratchFile('result.json', JSON.stringify({ status: 'optimal', solutions }))
  expect(json(WEEKEND, '--result', path, '--solution', '2', 'travel=train')).toMatchObject({
    status: 'infeasible',
    broken: [{ name: 'the campsite is far from the station' }],
    beatenBy: { assignment, optimal: false },
  })
  expect(prefsolve('explain', WEEKEND, '--result', path, '--solution', '3')).toMatchObject({
    status: 2,
    stderr: 'prefsolve: --solution: there is no solution 3; the result has 2 solutions\n',
  })
})

it('prints a conflict, with control characters escaped', () => {
  const path = modelFile({
    variables: [{ name: 'x', values: [0, 1] }],
    factors: [{ scope: ['x'], table: [null, 1] }],
    constraints: [{ name: 'not\u001b[2J one', type: 'forbid', scope: ['x'], tuples: [[1]] }],
  })
  const { status, stdout } = prefsolve('explain', path)
  expect(status).toBe(0)
  expect(stdout).toContain('not\\u001b[2J one (constraints[0])\n  factors[0] (table on x): its forbidden')
  expect(stdout).toContain('is minimal')
  expect(json(path, '--time-limit', '0')).toMatchObject({
    status: 'unproved',
    reason: 'time',
    minimal: false,
  })
})

it('reads each value by its domain', () => {
  const values = ['1', 1, '2', 0.5, true, 'p=q']
  const read = (word: string) => parseChoices([word], [{ name: 'a=b', values }])['a=b']
  expect(['"1"', '1', '2', '.50', 'true', 'p=q'].map((text) => read(`a=b=${text}`))).toEqual(values)
  expect(() => read('a')).toThrow('expected NAME=VALUE')
  expect(() => parseChoices(['x=1', 'x=2'], [])).toThrow('"x" is given twice')
})

it('asks why not, when it is given only some values or a condition', () => {
  const { status, solutions } = json(WEEKEND, 'stay=inn')
  expect([status, solutions.length, solutions[0].beatenBy.value]).toEqual(['possible', 6, [15, 130]])
  expect(json(WEEKEND, 'travel=train', '--where', '["is", "stay", "tent"]')).toMatchObject({
    status: 'impossible',
    conflict: { members: [{ name: 'the campsite is far from the station' }] },
  })
  expect(prefsolve('explain', WEEKEND, '--where', 'stay=tent')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Expected JSON'),
  })
})
