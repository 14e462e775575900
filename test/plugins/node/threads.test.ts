import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { describe, expect, it } from 'vitest'
import {
  defineAlgebra,
  pareto,
  randomMaxSatOnes,
  randomWcsp,
  solve,
  weighted,
  writeModel,
} from '../../../index.js'
import { loadPlugin, solveOnThreads } from '../../../node.js'
import { BIN, prefsolve, ROOT, start, WEEKEND } from '../../cli/bin.js'
import { scratchFile } from '../../scratch.js'

const valuesOf = ({ solutions }) => solutions.map(({ value }) => value)
const AT_ONCE = { threads: 2, splitAfter: 0, jobs: 8 }
const endless = () => randomWcsp({ variables: 70, values: 6, constraints: 700, tuples: 18, maxCost: 9 })

/**
 * Its engine waits on the calling thread until another has begun a job, so that a test cannot pass on one thread.
 * `onOtherThread` is run there first.
 */
const pluginFile = (onOtherThread = '', changes = '') =>
  scratchFile(
    'plugin.ts',
    `import { existsSync, writeFileSync } from 'node:fs'
    import { isMainThread } from 'node:worker_threads'
    import { defineAlgebra } from 'prefsolve'
    const mark = __filename + '.mark'
    const journey = defineAlgebra({
      name: 'journey',
      empty: { fare: 0, bumps: 0 },
      concat: (a, b) => ({ fare: a.fare + b.fare, bumps: Math.max(a.bumps, b.bumps) }),
      equals: (a, b) => a.fare === b.fare && a.bumps === b.bumps,
      better: (a, b) => a.fare <= b.fare && a.bumps <= b.bumps && (a.fare < b.fare || a.bumps < b.bumps),
      ${changes}
    })
    function* solve(run) {
      if (!isMainThread) {
        ${onOtherThread}
        writeFileSync(mark, '')
      }
      while (!existsSync(mark)) yield
      return yield* run.registry.solvers.get('branch-and-bound').solve(run)
    }
    const together = { name: 'together', tasks: ['front', 'one', 'all'], solve }
    export default { name: 'test', algebras: [journey], solvers: [together] }`,
  )

const legs = Array.from({ length: 6 }, (_, x) => ({ name: `leg${x}`, values: [0, 1, 2, 3] }))
const journeyIn = (algebra) => ({
  algebra,
  variables: legs,
  factors: legs.map(({ name }, x) => ({
    scope: [name],
    value: (v) => ({ fare: v * (x + 1), bumps: 4 - v }),
  })),
})
async function journeyOf(path) {
  const [type] = (await loadPlugin(path)).algebras
  return type.read({ type: 'journey' }, undefined).right(({ algebra }) => algebra)
}

describe('solveOnThreads', () => {
  it.each([{ task: 'front' }, { task: 'all' }])('gives what one thread does for %j', async (question) => {
    const model = randomMaxSatOnes({ variables: 16, clauses: 70 })
    const options = { ...AT_ONCE, ...question, plugins: [pluginFile()], solver: 'together' }
    const [result, alone] = [await solveOnThreads(model, options), solve(model, question)]
    expect(result.status).toBe('optimal')
    expect(valuesOf(result)).toEqual(valuesOf(alone))
    expect(result.stats.jobSeconds.length).toBeGreaterThanOrEqual(8)
  })

  it("counts each job's nodes once, for the engine that visited them", async () => {
    const options = { ...AT_ONCE, plugins: [pluginFile()], solver: 'together' }
    const { stats } = await solveOnThreads(randomMaxSatOnes({ variables: 16, clauses: 70 }), options)
    expect(stats.nodes).toBeGreaterThan(0)
    expect(stats.engines).toMatchObject([{ name: 'together', nodes: stats.nodes }])
  })

  it("takes a plugin's algebra, with function factors", async () => {
    const path = pluginFile()
    const model = journeyIn(await journeyOf(path))
    const result = await solveOnThreads(model, { ...AT_ONCE, plugins: [path], solver: 'together' })
    expect(valuesOf(result)).toEqual(expect.arrayContaining(valuesOf(solve(model))))
    expect(result.solutions).toHaveLength(4)
  })

  it('does not split a small problem', async () => {
    const { status, stats } = await solveOnThreads(randomMaxSatOnes({ variables: 8, clauses: 20 }), {
      threads: 8,
    })
    expect(status).toBe('optimal')
    expect(stats.counters).not.toHaveProperty('secondsUnsplit')
  })

  it('streams solutions and progress, and keeps them when aborted', async () => {
    const controller = new AbortController()
    const seen = { solutions: [], progress: undefined }
    const result = await solveOnThreads(endless(), {
      ...AT_ONCE,
      signal: controller.signal,
      onSolutions: (solutions) => (seen.solutions = solutions),
      onProgress(progress) {
        seen.progress = progress
        if (progress.nodes > 0 && progress.values.length > 0) controller.abort()
      },
    })
    expect(result).toMatchObject({ status: 'unproved', reason: 'aborted', solutions: seen.solutions })
    expect(seen.progress.values).toEqual(valuesOf(result))
    expect(result.bound[0]).toBeLessThan(result.solutions[0].value)
  })

  it('passes on what a function throws on another thread', async () => {
    const options = { ...AT_ONCE, plugins: [pluginFile(`throw new Error('boom')`)], solver: 'together' }
    await expect(solveOnThreads(endless(), options)).rejects.toMatchObject({
      code: 'user-function',
      message: 'a function threw: boom',
    })
  })

  it('lets the unsplit run finish when the jobs cannot', async () => {
    const path = scratchFile(
      'plugin.mjs',
      `function* solve(run) {
        if (run.problem.floors) return 'approximate'
        while (run.tally.jobSeconds.length < 2) yield
        for (let step = 0; step < 100; step++) yield
        return yield* run.registry.solvers.get('enumerate').solve(run)
      }
      export default { name: 'p', solvers: [{ name: 'whole', tasks: ['front'], reusesSubproblems: true, solve }] }`,
    )
    const model = randomMaxSatOnes({ variables: 8, clauses: 20 })
    const result = await solveOnThreads(model, { ...AT_ONCE, jobs: 2, plugins: [path], solver: 'whole' })
    expect(result.status).toBe('optimal')
    expect(valuesOf(result)).toEqual(valuesOf(solve(model)))
  })

  it('never takes a thread that has died for a proof', async () => {
    const options = { ...AT_ONCE, plugins: [pluginFile('process.exit(1)')], solver: 'together' }
    await expect(solveOnThreads(endless(), options)).rejects.toThrow(/exited/)
  })

  it('refuses a changed copy of an algebra that still carries its name', async () => {
    const model = randomMaxSatOnes({ variables: 8, clauses: 20 })
    const algebra = { ...model.algebra, acceptable: ([falsified]) => falsified !== 1000 }
    const options = { ...AT_ONCE, plugins: [pluginFile()], solver: 'together' }
    await expect(solveOnThreads({ ...model, algebra }, options)).rejects.toThrow(/^algebra: a worker's copy/)
  })

  it('refuses a plugin that defines its algebra otherwise on another thread', async () => {
    const path = pluginFile('', 'acceptable: (a) => isMainThread || a.bumps < 3,')
    const options = { ...AT_ONCE, plugins: [path], solver: 'together' }
    await expect(solveOnThreads(journeyIn(await journeyOf(path)), options)).rejects.toThrow(
      'behaves differently',
    )
  })

  const mine = defineAlgebra({
    name: 'mine',
    empty: 0,
    concat: Math.max,
    equals: Object.is,
    better: (a, b) => a < b,
  })
  const bits = Array.from({ length: 30 }, (_, x) => ({ name: `x${x}`, values: [0, 1] }))
  const wide = { name: 'wide', scope: bits.map(({ name }) => name), value: () => 0 }
  const plain = { algebra: pareto({ objectives: [{ name: 'a', goal: 'min' }] }), variables: [], factors: [] }

  it.each([
    [{ ...plain, algebra: mine }, {}, /^algebra: .*no plugin defines "mine"; export it from a module/],
    [
      { algebra: weighted(), variables: bits, factors: [wide] },
      {},
      /^factors\[0\]: .*worker: the function "wide"/,
    ],
    [plain, { plugins: [{ name: 'p' }] }, 'options.plugins: expected the paths of plugin modules'],
    [plain, { parameters: { rank: () => 0 } }, /^options.parameters.rank: .* has no JSON form/],
    [plain, { threads: 0 }, 'options.threads: expected a whole number from 1'],
    [plain, { timeLimit: -1 }, 'options.timeLimit: expected'],
  ])('says why case %# cannot start', async (model, options, message) => {
    await expect(solveOnThreads(model, options)).rejects.toThrow(message)
  })

  it('lets a program end by itself, also one given as a string', () => {
    const program = `
      import { randomMaxSatOnes } from 'prefsolve'
      import { solveOnThreads } from 'prefsolve/node'
      const options = ${JSON.stringify({ ...AT_ONCE, plugins: [pluginFile()], solver: 'together' })}
      console.log((await solveOnThreads(randomMaxSatOnes({ variables: 8, clauses: 20 }), options)).status)`
    const ended = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
      cwd: ROOT,
      encoding: 'utf8',
    })
    expect(ended).toMatchObject({ status: 0, stdout: 'optimal\n', stderr: '' })
  })
})

describe.each([
  ['throws', `process.chdir('.')`, 'process.chdir() is not supported in workers'],
  ['exits', `if (!require('node:worker_threads').isMainThread) process.exit(1)`, 'it exited'],
])('when a thread %s as it starts, the run goes on alone', (_, preload, cause) => {
  const model = randomMaxSatOnes({ variables: 16, clauses: 70 })
  /** Its engine waits for the warning, so that the calling thread cannot finish before the other has died. */
  const patient = () =>
    scratchFile(
      'plugin.mjs',
      `function* solve(run) {
        while (run.tally.warnings.size === 0) yield
        return yield* run.registry.solvers.get('branch-and-bound').solve(run)
      }
      export default { name: 'p', solvers: [{ name: 'patient', tasks: ['front', 'all'], solve }] }`,
    )
  function expectAnswer(args, task) {
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ['--require', scratchFile('preload.cjs', preload), ...args],
      { cwd: ROOT, encoding: 'utf8', timeout: 60_000 },
    )
    expect(status, stderr).toBe(0)
    const result = JSON.parse(stdout)
    expect([result.status, valuesOf(result)]).toEqual(['optimal', valuesOf(solve(model, { task }))])
    expect(result.warnings).toEqual([
      `the run stayed on one thread, since a thread could not start: ${cause}`,
    ])
  }

  it('in solveOnThreads', () => {
    const options = { ...AT_ONCE, threads: 4, task: 'all', plugins: [patient()], solver: 'patient' }
    const program = `
      const model = require('prefsolve').randomMaxSatOnes({ variables: 16, clauses: 70 })
      require('prefsolve/node').solveOnThreads(model, ${JSON.stringify(options)}).then(JSON.stringify).then(console.log)`
    expectAnswer(['--eval', program], 'all')
  })

  it('on the command line', () => {
    const flags = ['--threads', '2', '--split-after', '0', '--jobs', '4', '--json', '--solver', 'patient']
    expectAnswer(
      [BIN, 'solve', scratchFile('model.json', writeModel(model)), ...flags, '--plugin', patient()],
      'front',
    )
  })
})

describe('--threads', () => {
  const atOnce = ['--threads', '2', '--split-after', '0', '--jobs', '4', '--json']
  const endlessFile = () =>
    scratchFile('a.wcsp', writeModel(endless(), { format: 'wcsp', onWarning: () => {} }))

  it('sends a file and its plugin to the threads', () => {
    const { stdout } = prefsolve(
      'solve',
      WEEKEND,
      ...atOnce,
      '--plugin',
      pluginFile(),
      '--solver',
      'together',
    )
    expect(valuesOf(JSON.parse(stdout))).toEqual(
      valuesOf(JSON.parse(prefsolve('solve', WEEKEND, '--json').stdout)),
    )
  })

  it('stops at the time limit', () => {
    const { status, stdout } = prefsolve('solve', endlessFile(), ...atOnce, '--time-limit', '1')
    expect(status).toBe(0)
    expect(JSON.parse(stdout)).toMatchObject({ status: 'unproved', reason: 'time' })
  })

  it('prints the best found on Ctrl-C', async () => {
    const { child, ended } = start('solve', endlessFile(), ...atOnce, '--progress', '--time-limit', '100')
    while (!/best/.test(await once(child.stderr, 'data').then(String)));
    child.kill('SIGINT')
    const { status, stdout } = await ended
    expect(status).toBe(0)
    expect(JSON.parse(stdout)).toMatchObject({
      reason: 'aborted',
      solutions: [{ value: expect.any(Number) }],
    })
  })

  it.each([
    [['--threads', '1.5'], '--threads: expected a whole number'],
    [['--jobs', '4'], '--jobs: it needs --threads or --redis'],
    [['--run', 'a'], '--run: it names a run on a cluster'],
    [['--threads', '2', '--split-after', '-1'], '--split-after: expected a number of seconds'],
  ])('refuses %j', (flags, message) => {
    expect(prefsolve('solve', WEEKEND, ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    })
  })
})

it('threads solve a model of expressions over wide ranges', async () => {
  const starts = ['a', 'b', 'c', 'd', 'e'].map((name) => ({ name, from: 0, to: 1e10 }))
  const tasks = starts.map(({ name }, at) => ({ start: name, duration: 1e8 * (at + 1) }))
  const waits = (weightOf) => ['add', ...starts.map(({ name }, at) => ['mul', weightOf(at), name])]
  const model = {
    algebra: pareto({ objectives: ['short', 'long'].map((name) => ({ name, goal: 'min' })) }),
    variables: starts,
    factors: [{ type: 'expression', cost: { short: waits(() => 1), long: waits((at) => at * at) } }],
    constraints: [{ type: 'no-overlap', tasks }],
  }
  const result = await solveOnThreads(model, { ...AT_ONCE, timeLimit: 60 })
  expect([result.status, valuesOf(result)]).toEqual(['optimal', valuesOf(solve(model))])
})

it('a solve with epsilon stays on one thread, and says so', async () => {
  const model = randomWcsp({ variables: 30, values: 5, constraints: 120, tuples: 18, maxCost: 20, seed: 1 })
  const { gap, warnings } = await solveOnThreads(model, { ...AT_ONCE, epsilon: 0.2 })
  expect([gap <= 0.2, warnings]).toEqual([true, ['a solve with "epsilon" runs on one thread']])
})
