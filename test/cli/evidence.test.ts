import { expect, it } from 'vitest'
import { scratchFile } from '../scratch.js'
import { prefsolve } from './bin.js'

it('solves under the evidence that --evidence names', () => {
  const network = scratchFile('net.LG', 'MARKOV 1 2 1 1 0 2 -1 -3')
  const { stdout } = prefsolve('solve', network, '--evidence', scratchFile('seen.txt', '1 0 1'), '--json')
  expect(JSON.parse(stdout).solutions).toEqual([{ value: -3, assignment: { x0: 1 } }])
})
