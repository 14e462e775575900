import { spawnSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { ROOT } from '../cli/bin.js'

it('a run may end at any moment while its threads are starting', () => {
  const script = `
    import { randomWcsp } from 'prefsolve'
    import { solveOnThreads } from 'prefsolve/node'
    const model = randomWcsp({ variables: 40, values: 5, constraints: 400, tuples: 14, maxCost: 9 })
    for (let timeLimit = 0.08; timeLimit < 0.48; timeLimit += 0.01)
      await solveOnThreads(model, { threads: 4, splitAfter: 0, jobs: 8, timeLimit })`
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '--eval', script], {
    cwd: ROOT,
    encoding: 'utf8',
  })
  expect([status, stderr]).toEqual([0, ''])
})
