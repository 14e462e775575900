import { gzipSync } from 'node:zlib'
import { expect, it } from 'vitest'
import { safeShare } from '../../cli/limits.js'
import { scratchFile } from '../scratch.js'
import { start } from './bin.js'

const stopped = async ({ ended }) => {
  const { status, stdout } = await ended
  expect(status).toBe(0)
  return JSON.parse(stdout)
}

function startEndlessReader(...flags: string[]) {
  const plugin = scratchFile(
    'endless.mjs',
    `import { writeSync } from 'node:fs'
    const read = () => { writeSync(2, 'reading'); for (;;); }
    export default { name: 'p', formats: [{ name: 'endless', description: 'never ends', extensions: ['.endless'], read }] }`,
  )
  return start('solve', scratchFile('a.endless', 'text'), '--plugin', plugin, '--json', ...flags)
}

it('solves compressed standard input', async () => {
  const run = start('solve', '-', '--format', 'wcsp', '--json')
  run.child.stdin.end(gzipSync('p 1 2 1 9 2 1 0 3 0'))
  expect(await stopped(run)).toMatchObject({ status: 'optimal', solutions: [{ value: 3 }] })
})

it('asks for the format of standard input without waiting for it', async () => {
  expect(await start('solve', '-').ended).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--format: standard input needs'),
  })
})

it('keeps the time limit while it waits for input, and while it parses', async () => {
  const limit = ['--time-limit', '0.5']
  for (const run of [
    start('solve', '-', '--format', 'wcsp', '--json', ...limit),
    startEndlessReader(...limit),
  ]) {
    expect(await stopped(run)).toMatchObject({ status: 'unproved', reason: 'time', solutions: [] })
  }
})

it('answers Ctrl-C while it parses', async () => {
  const run = startEndlessReader()
  run.child.stderr.once('data', () => run.child.kill('SIGINT'))
  expect(await stopped(run)).toMatchObject({ status: 'unproved', reason: 'aborted' })
})

it('takes a share of the lowest known ceiling on memory, and at most 4096 MB', () => {
  expect(safeShare([2 ** 32, 300 * 2 ** 20, 0, undefined])).toBe(100)
  expect(safeShare([2 ** 40])).toBe(4096)
})
