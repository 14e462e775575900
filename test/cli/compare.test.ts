import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it, vi } from 'vitest'
import { disagreement } from '../../cli/compare/agreement.js'
import { cactusPlot } from '../../cli/compare/cactus.js'
import { summaryOf } from '../../cli/compare/summary.js'
import { pareto, solve } from '../../index.js'
import { scratchFile, scratchFolder } from '../scratch.js'
import { algebras } from '../solvers/suite/algebras.js'
import { models } from '../solvers/suite/models.js'
import { questions } from '../solvers/suite/solving.js'
import { prefsolve, start, WEEKEND } from './bin.js'

const read = (path) => readFileSync(path, 'utf8')
const linesOf = (path) => read(path).trimEnd().split('\n')
const CLAUSES = ['--generate', 'max-sat-ones --variables 6 --clauses 20']

const engines = () =>
  scratchFile(
    'engines.js',
    `const engine = (name, solve) => ({ name, tasks: ['front'], solve })
    export default { name: 'mine', solvers: [
      engine('hasty', function* (run) { console.log('hello'); run.offer(new Int32Array(run.problem.sizes.length)); return 'proved' }),
      engine('dying', function* () { process.kill(process.pid, 'SIGKILL') }),
      engine('faulty', function* (run) { run.absent() }),
      engine('endless', function* () { for (;;) yield }),
    ] }`,
  )

it('runs each setting on each file and seed, writes a row for each, and resumes', () => {
  const [output, plot] = ['runs.csv', 'runs.svg'].map((name) => join(scratchFolder(), name))
  const compare = (...args) =>
    prefsolve(
      'compare',
      WEEKEND,
      ...CLAUSES,
      '--with',
      '--solver hybrid --k 1 --task one',
      '--output',
      output,
      ...args,
    )
  expect(compare('--seeds', '1')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('No two runs disagree'),
  })
  const [, first] = linesOf(output)
  expect(first).toMatch(/^".*weekend.json","hybrid k=1 task=one","optimal",,[\d.]+,[\d.]+,\d+,/)

  // As if it had been killed in the middle of its writes.
  writeFileSync(output, read(output).slice(0, -20))
  appendFileSync(`${output}.answers`, '{"row":')
  const { stdout, stderr } = compare('--seeds', '1-2', '--solver', 'auto', '--plot', plot, '--json')
  expect(stderr.trimEnd().split('\n')).toHaveLength(4)
  expect(linesOf(output)).toHaveLength(7)
  expect(linesOf(output)[1]).toBe(first)
  expect(JSON.parse(stdout)).toMatchObject({ complete: true, runs: { length: 6 } })
  expect(read(plot)).toContain('hybrid k=1 task=one (3)')

  const before = read(output)
  expect(compare('--time-limit', '5').stderr).toContain(
    'cannot resume: its runs had other limits or another task (--time-limit=60)',
  )
  appendFileSync(output, 'a note\n')
  expect(compare().stderr).toContain('it has been edited')
  rmSync(`${output}.answers`)
  expect(compare()).toMatchObject({ status: 2, stderr: expect.stringContaining('there is no') })
  expect(read(output)).toBe(`${before}a note\n`)
})

it('counts a run as proved if it ends within its epsilon, and no other approximation', () => {
  const settings = ['--epsilon 0.2', '--solver mini-bucket --set-size 1'].flatMap((own) => ['--with', own])
  const { stdout } = prefsolve('compare', WEEKEND, ...settings)
  expect(stdout).toMatch(/proved +unproved\n.*\nepsilon=0.2 +1 +0\nmini-bucket \S+ +0 +1\n/)
  expect(stdout).toContain('within its --epsilon counts as proved')
})

it('goes on past a file that it cannot read, and says so', () => {
  const { status, stdout, stderr } = prefsolve(
    'compare',
    scratchFile('bad.json', '{'),
    WEEKEND,
    '--solver',
    'auto',
    '--json',
  )
  expect([status, JSON.parse(stdout)]).toMatchObject([2, { complete: false, runs: [{ status: 'optimal' }] }])
  expect(stderr).toContain('bad.json')
})

it('does not resume once a file has changed', () => {
  const [file, output] = [scratchFile('model.json', read(WEEKEND)), join(scratchFolder(), 'runs.csv')]
  const compare = () => prefsolve('compare', file, '--solver', 'auto', '--output', output)
  expect(compare().status).toBe(0)
  appendFileSync(file, '\n')
  expect(compare().stderr).toContain('model.json has changed since its runs')
})

it("finds a plugin's wrong proof, and goes on past a crash, a refusal and a time limit", () => {
  const solvers = ['--solver', 'auto,hasty,dying,endless', '--with', '--solver hybrid --bound simple']
  const { status, stdout } = prefsolve(
    'compare',
    WEEKEND,
    '--plugin',
    engines(),
    ...solvers,
    '--time-limit',
    '2',
    '--json',
  )
  expect(status).toBe(1)
  expect(JSON.parse(stdout).runs).toMatchObject([
    { status: 'optimal', solutions: 12, engine: 'bucket-elimination' },
    {
      setting: 'hasty',
      disagreement: expect.stringMatching(/^auto: (one proves|a solution exists|a proved front)/),
    },
    { status: 'failed', message: 'it ended with SIGKILL' },
    { status: 'unproved', reason: 'time' },
    { status: 'refused', message: expect.stringContaining('hybrid takes directed-arc') },
  ])
})

it("does not pass a comparison in which a plugin's engine has thrown", () => {
  const { status, stdout } = prefsolve(
    'compare',
    ...CLAUSES,
    '--seeds',
    '1',
    '--plugin',
    engines(),
    '--solver',
    'faulty',
  )
  expect(status).toBe(2)
  expect(stdout).toContain('seed=1, faulty: refused, a function threw: run.absent is not a function')
})

it('keeps the finished runs at Ctrl-C, and says so', async () => {
  const output = join(scratchFolder(), 'runs.csv')
  const { child, ended } = start(
    'compare',
    WEEKEND,
    '--plugin',
    engines(),
    '--solver',
    'auto,endless',
    '--output',
    output,
  )
  await vi.waitUntil(() => existsSync(output) && linesOf(output).length === 2, { timeout: 60_000 })
  child.kill('SIGINT')
  expect((await ended).stderr).toContain('Interrupted after 1 of 2 runs; the same command goes on')
  expect(linesOf(output)).toHaveLength(2)
})

it.each([
  [[WEEKEND], 'say what to compare'],
  [['--solver', 'auto'], 'name some files, or --generate'],
  [[WEEKEND, '--solver', 'auto,hybird'], 'the setting "--solver hybird": --solver: there is no "hybird"'],
  [[WEEKEND, '--with', '--k x'], 'Expected a number'],
  [[WEEKEND, '--with', '--report a.html'], "unknown option '--report'"],
  [[WEEKEND, '--solver', 'auto', '--plot', 'runs.png'], '--plot writes SVG'],
  [[WEEKEND, '--with', '--precision 1'], 'runs that round differently'],
  [['absent.json', '--solver', 'auto'], 'absent.json: cannot read the file'],
  [
    ['--generate', 'wcsp --variables 3', '--solver', 'auto'],
    '--generate "wcsp --variables 3": required option',
  ],
  [[...CLAUSES, '--seeds', '5-2', '--solver', 'auto'], 'Expected a count'],
  [[WEEKEND, '--solver', 'auto', '--output', WEEKEND], 'it is an input of this run'],
])('refuses %j', (args, message) => {
  const { status, stderr } = prefsolve('compare', ...args)
  expect([status, stderr.trimEnd().split('\n').length]).toEqual([2, 1])
  expect(stderr).toContain(message)
})

describe('two runs', () => {
  it('agree whenever both are right, whatever their tasks and limits', () => {
    for (const [seed, { algebra, entry }] of algebras.entries()) {
      const [model] = fc.sample(fc.noBias(models(algebra, entry)), { seed, numRuns: 1 })
      const claims = [...questions, { nodeLimit: 3 }].map((options) => {
        const { status, solutions, bound } = solve(model, {
          ...options,
          solver: 'branch-and-bound',
          guard: false,
        })
        return { status, ...options, values: solutions.map(({ value }) => value), bound }
      })
      for (const a of claims) expect(claims.flatMap((b) => disagreement(algebra, a, b) ?? [])).toEqual([])
    }
  })

  const algebra = pareto({ objectives: ['a', 'b'].map((name) => ({ name, goal: 'min' })) })
  const [low, high, both] = [[1, 5], [5, 1], [1, 1]] // prettier-ignore
  it.each([
    [{ status: 'infeasible', values: [] }, { values: [low] }, 'a solution exists'],
    [{ values: [low], task: 'one' }, { values: [both] }, 'one proves [1, 5], and the other has [1, 1]'],
    [{ values: [low] }, { values: [high] }, 'a proved front lacks [5, 1]'],
    [{ values: [low, high] }, { values: [], bound: [low] }, 'a bound rules out the solution [5, 1]'],
    [
      { status: 'unproved', values: [both] },
      { values: [], bound: [low] },
      'a bound rules out the solution [1, 1]',
    ],
    [{ values: [low], task: 'ranked', count: 2 }, { values: [low, low] }, 'there are 1 solutions'],
    [{ values: [low], task: 'all' }, { status: 'optimal', values: [low, low], task: 'all' }, 'one lists 1'],
    [{ values: [both, low], task: 'ranked', count: 2 }, { values: [both, both] }, 'one proves [1, 5]'],
  ])('disagree when one has proved %j and the other has %j', (proof, other, fault) => {
    const claims = [
      { status: 'optimal', ...proof },
      { status: 'unproved', ...other },
    ]
    expect(disagreement(algebra, ...claims)).toContain(fault)
    expect(disagreement(algebra, ...claims.reverse())).toContain(fault)
  })
})

it('leaves a problem out of every mean when one setting has not proved it', () => {
  const run = (problem, setting, seconds, status = 'optimal') => ({
    problem,
    setting,
    status,
    seconds,
    nodes: 0,
  })
  const rows = [run('p', 'a', 2), run('p', '<b>', 4), run('q', 'a', 9), run('q', '<b>', 60, 'unproved')]
  expect(
    summaryOf(rows, ['a', '<b>'])
      .slice(2, 4)
      .map((line) => line.split(/ +/)),
  ).toEqual([
    ['a', '2', '0', '2.000', '0'],
    ['<b>', '1', '1', '4.000', '0'],
  ])
  expect(cactusPlot(rows, ['a', '<b>'])).toContain('>&#60;b&#62; (1)<')
  expect(cactusPlot([], ['a'])).not.toMatch(/NaN|Infinity/)
})
