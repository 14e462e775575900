import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, it } from 'vitest'
import { scatterPlot } from '../../cli/print/plot.js'
import { scratchFile, scratchFolder } from '../scratch.js'
import { BIN, modelFile, prefsolve, WEEKEND } from './bin.js'

const OBJECTIVES = [
  { name: 'gain', goal: 'max' },
  { name: 'cost', goal: 'min' },
] as const

const switches = (count) => Array.from({ length: count }, (_, i) => ({ name: `s${i}`, values: [0, 1] }))

/** Each of its 64 assignments is optimal. */
const longFront = () =>
  modelFile({
    algebra: { type: 'pareto', objectives: OBJECTIVES },
    variables: switches(6),
    factors: switches(6).map(({ name }, i) => ({ scope: [name], table: [0, 2 ** i].map((n) => [n, n]) })),
  })

const endless = () => [
  modelFile({ variables: switches(60), factors: [{ scope: ['s0'], table: [4, 3] }] }),
  ...['--solver', 'enumerate', '--time-limit', '1.6'],
]

/** Runs the bin with streams that say they are terminals. */
function onTerminal(...args) {
  const pretence = scratchFile('tty.mjs', 'process.stdout.isTTY = process.stderr.isTTY = true')
  return spawnSync(process.execPath, ['--import', pathToFileURL(pretence).href, BIN, ...args], {
    encoding: 'utf8',
    env: { ...process.env, TERM: 'xterm' },
  })
}

const rowNumbers = (text) => Array.from(text.matchAll(/^ *(\d+) +\d+ +\d+ /gm), ([, n]) => Number(n))

describe('on a terminal', () => {
  it('plots a long front and lists a spread of it', () => {
    const { stdout, stderr } = onTerminal('solve', longFront())
    expect(stdout).toMatch(/^63 \| +\*+$/m)
    expect(stdout).toContain('25 of 64 are listed, evenly spaced; --rows all lists them in full.')
    expect(rowNumbers(stdout)).toHaveLength(25)
    expect(rowNumbers(stdout).at(-1)).toBe(64)
    expect(stderr).toBe('')
  })

  it('lists every solution when asked, and always into a pipe', () => {
    for (const { stdout } of [
      onTerminal('solve', longFront(), '--rows', 'all', '--no-plot'),
      prefsolve('solve', longFront()),
    ]) {
      expect(rowNumbers(stdout)).toHaveLength(64)
      expect(stdout).not.toContain('*')
    }
  })

  it('shows a status line during a long run and clears it, but never into a pipe', () => {
    const { stderr } = onTerminal('solve', ...endless())
    expect(stderr).toMatch(/\d\.\d s: \d+ nodes, best 4/)
    expect(stderr).not.toContain('\n')
    expect(stderr.endsWith('\r\u001b[K')).toBe(true)
    expect(prefsolve('solve', ...endless()).stderr).toBe('')
  })
})

it('draws the bound beside the solutions, and an axis with one value', () => {
  const lines = scatterPlot(OBJECTIVES, [[0, 5]], [[9, 5]], 14)
  expect(lines.slice(-4)).toEqual(['5 |*        .', '  +----------', '   0        9', '   gain (max)'])
})

describe('--csv', () => {
  it('keeps numbers, and disarms text that a spreadsheet would run', () => {
    const texts = ['=1+1', '+1', '-a', ' @b', '\t=c', 'a;=d', 'say "hi",\n=e', '＝f']
    const path = modelFile({
      variables: [
        ...texts.map((text, i) => ({ name: i === 0 ? '=name' : `v${i}`, values: [text] })),
        { name: 'status', values: [-2] },
      ],
      algebra: { type: 'pareto', objectives: [{ name: '@x', goal: 'min' }] },
      factors: [{ scope: [], table: [[-1.5]] }],
    })
    expect(prefsolve('solve', path, '--csv').stdout).toBe(
      `\uFEFF"solution","_status","'@x (min)","'=name","v1","v2","v3","v4","v5","v6","v7","status"\n` +
        `1,"optimal",-1.5,"'=1+1","'+1","'-a","' @b","'\t'=c","a;'=d","say ""hi"",\n'=e","'＝f",-2\n`,
    )
  })

  it('says on standard error why a table is empty', () => {
    const path = modelFile({ variables: switches(1), factors: [{ scope: [], table: [null] }] })
    const { stdout, stderr } = prefsolve('solve', path, '--csv')
    expect(stdout.trim().split('\n')).toHaveLength(1)
    expect(stderr).toMatch(/^infeasible/)
  })
})

describe('--output', () => {
  it('takes its form from the extension, and leaves no other file', () => {
    const folder = scratchFolder()
    const saved = (name) => {
      expect(prefsolve('solve', WEEKEND, '--output', join(folder, name))).toMatchObject({
        status: 0,
        stdout: '',
      })
      return readFileSync(join(folder, name), 'utf8')
    }
    expect(JSON.parse(saved('a.json')).solutions).toHaveLength(12)
    expect(saved('b.CSV').split('\n')[1]).toBe('1,"optimal",9,39,"coach","tent","hike","museum"')
    expect(readdirSync(folder)).toEqual(['a.json', 'b.CSV'])
  })

  it('refuses a bad place before it solves, and never replaces the model', () => {
    const [model, ...flags] = endless()
    const link = join(scratchFolder(), 'link.json')
    symlinkSync(model, link)
    for (const [output, cause] of [
      [link, 'it is an input of this run'],
      [join(model, 'a.txt'), 'no such folder'],
      [scratchFolder(), 'this is a folder'],
    ]) {
      const { status, stdout, stderr } = prefsolve('solve', model, ...flags, '--output', output)
      expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
      expect(stderr).toContain(`${output}: cannot write the file: ${cause}`)
    }
  })

  it('keeps an earlier file when the run fails', () => {
    const output = join(scratchFolder(), 'a.json')
    writeFileSync(output, 'earlier')
    expect(prefsolve('solve', WEEKEND, '--solver', 'none', '--output', output, '--force').status).toBe(2)
    expect(readFileSync(output, 'utf8')).toBe('earlier')
  })

  it.runIf(process.platform === 'linux')('prints the answer when the disk is full', () => {
    const { status, stdout, stderr } = prefsolve('solve', WEEKEND, '--json', '--output', '/dev/full')
    expect(status).toBe(2)
    expect(JSON.parse(stdout).solutions).toHaveLength(12)
    expect(stderr).toContain('the disk is full')
  })
})

it('saves a report beside the answer, with the conflict of an infeasible model', () => {
  const page = join(scratchFolder(), 'out.html')
  const path = modelFile({
    variables: switches(1),
    constraints: [0, 1].map((value) => ({
      type: 'forbid',
      name: `never ${value}`,
      scope: ['s0'],
      tuples: [[value]],
    })),
  })
  expect(JSON.parse(prefsolve('solve', path, '--json', '--report', page).stdout).status).toBe('infeasible')
  expect(readFileSync(page, 'utf8')).toMatch(/<title>model\.json<[^]*"never 0","never 1"/)
})

it('gives one gap in the summary, in JSON and in CSV', () => {
  const solved = (...flags) => prefsolve('solve', WEEKEND, '--epsilon', '0.2', ...flags).stdout
  expect(JSON.parse(solved('--json'))).toMatchObject({
    status: 'unproved',
    reason: 'approximation',
    gap: 0.185185185186,
  })
  expect(solved()).toMatch(/^weekend: unproved .*: 4 solutions found, gap 18.6%\n/)
  expect(solved()).not.toMatch(/proved by|at best one of these/)
  expect(
    solved('--csv')
      .match(/[^,]*$/gm)
      .slice(0, 3)
      .filter(Boolean),
  ).toEqual(['"gap"', '0.185185185186'])
})
