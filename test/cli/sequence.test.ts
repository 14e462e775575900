import { once } from 'node:events'
import { expect, it } from 'vitest'
import { scratchFile } from '../scratch.js'
import { modelFile, prefsolve, start } from './bin.js'

const roads = () =>
  modelFile({
    algebra: {
      type: 'dynamic-weight',
      objectives: [{ name: 'cost', goal: 'min', weights: { fuel: 1, toll: 6 } }],
    },
    variables: [{ name: 'road', values: ['lanes', 'motorway'] }],
    factors: [{ scope: ['road'], table: [[{ fuel: 12 }], [{ fuel: 8, toll: 1 }]] }],
  })
const costs = (stdout) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).solutions[0].value[0])

it('answers each line of a file, and adds the changes up', () => {
  const changes = scratchFile('changes.jsonl', '{}\r\n{"cost":{"toll":0}}\n\n{"cost":{"fuel":2}}')
  const { status, stdout } = prefsolve('sequence', roads(), changes)
  expect([status, costs(stdout)]).toEqual([0, [12, 8, 16]])
})

it('answers standard input as it arrives, and stops at a bad line, which it names', async () => {
  const { child, ended } = start('sequence', roads())
  child.stdin.write('{}\n')
  await once(child.stdout, 'data')
  child.stdin.write('\n{"cost":{"tol":0}}\n')
  const { status, stdout, stderr } = await ended
  expect([status, costs(stdout)]).toEqual([2, [12]])
  expect(stderr).toMatch(/^prefsolve: standard input: line 3: cost\.tol: unknown weight "tol".*\n$/)
})
