import { once } from 'node:events'
import { describe, expect, it } from 'vitest'
import { scratchFile } from '../scratch.js'
import { modelFile, prefsolve, start, WEEKEND } from './bin.js'

const switches = (count: number) =>
  Array.from({ length: count }, (_, i) => ({ name: `s${i}`, values: [0, 1] }))

/** Far too many assignments to enumerate. */
const endless = () => [modelFile({ variables: switches(60) }), '--solver', 'enumerate']

/** 8,192 optimal assignments, which fill a pipe many times over. */
const verbose = () => [modelFile({ variables: switches(13) }), '--task', 'all', '--json']

const valuesOf = (stdout: string): unknown[] =>
  JSON.parse(stdout).solutions.map(({ value }: { value: unknown }) => value)

describe('answers', () => {
  it('prints the result alone as JSON, and warnings on standard error too', () => {
    const path = scratchFile('a.wcsp', 'p 2 2 2 9\n2 2\n-1 0 3 1 1 2\n1 1 4 -1')
    const { status, stdout, stderr } = prefsolve('solve', path, '--json')
    expect(status).toBe(0)
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'optimal',
      solutions: [{ value: 4, assignment: { x0: 1, x1: 1 } }],
      warnings: [expect.stringContaining('line 4')],
    })
    expect(stderr).toMatch(/^warning: .*a\.wcsp: line 4: .*\n$/)
  })

  it('heads the table with objectives and variables', () => {
    expect(prefsolve('solve', WEEKEND).stdout).toMatch(/# +joy \(max\) +price \(min\) +travel +stay/)
  })

  it('lists assignments under the table when they are too wide for it', () => {
    const lines = prefsolve('solve', modelFile({ variables: switches(80) })).stdout.split('\n')
    expect(lines.join(' ').match(/s\d+=[01]/g)).toHaveLength(80)
    expect(lines.filter((line) => line.length > 100)).toEqual([])
  })

  it('treats infeasibility as an answer', () => {
    const path = modelFile({ variables: [], factors: [{ scope: [], table: [null] }] })
    expect(prefsolve('solve', path)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^infeasible/),
    })
  })

  it('keeps control characters from the terminal, and intact in JSON', () => {
    const name = 'a\u001b[2J\u009b\u202e\rb'
    const path = modelFile({
      name,
      algebra: { type: 'weighted', name },
      variables: [{ name, values: [name] }],
    })
    const runs = [['solve', path], ['solve', path, '--json'], ['inspect', path], ['solve', name], [name]]
    const outputs = runs.map((args) => prefsolve(...args))
    for (const { stdout, stderr } of outputs) expect(stdout + stderr).toMatch(/^[\n -~]+$/)
    expect(JSON.parse(outputs[1].stdout).solutions[0].assignment).toEqual({ [name]: name })
  })

  it('passes engine options on', () => {
    const earlier = prefsolve('solve', WEEKEND, '--json').stdout
    const { stdout } = prefsolve(
      ...[
        'solve',
        WEEKEND,
        '--json',
        '--solver',
        'branch-and-bound',
        '--no-packed',
        '--set-size',
        'Infinity',
      ],
      ...['--order', 'sunday,stay,travel,saturday', '--warm-start', scratchFile('earlier.json', earlier)],
    )
    expect(JSON.parse(stdout)).toMatchObject({ solver: 'branch-and-bound', stats: { packed: false } })
    expect(valuesOf(stdout)).toEqual(valuesOf(earlier))
  })
})

describe('stopping', () => {
  it('stops at the time limit', () => {
    const { status, stdout } = prefsolve('solve', ...endless(), '--time-limit', '0.5', '--json')
    expect(status).toBe(0)
    expect(JSON.parse(stdout)).toMatchObject({ status: 'unproved', reason: 'time' })
  })

  it('prints the best found on Ctrl-C', async () => {
    const { child, ended } = start('solve', ...endless(), '--progress', '--time-limit', '30', '--json')
    await once(child.stderr, 'data')
    child.kill('SIGINT')
    const { status, stdout } = await ended
    expect(status).toBe(0)
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'unproved',
      reason: 'aborted',
      solutions: [{ value: 0 }],
    })
  })
})

describe('pipes', () => {
  it('flushes long output whole', () => {
    expect(valuesOf(prefsolve('solve', ...verbose()).stdout)).toHaveLength(2 ** 13)
  })

  it('is quiet when the reader leaves', async () => {
    const { child, ended } = start('solve', ...verbose())
    child.stdout.destroy()
    expect(await ended).toMatchObject({ status: 0, stderr: '' })
  })
})
