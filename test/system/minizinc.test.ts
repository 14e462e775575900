// The installed package under the installed MiniZinc, beside Gecode.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { MINIZINC_PAGE, runBlocks, runShell } from '../docs/blocks.js'
import { installFrom } from './install/projects.js'
import { manifest } from './manifest.js'
import { MODELS } from './minizinc/models.js'

const folder = mkdtempSync(join(tmpdir(), 'prefsolve-minizinc-'))
const home = { HOME: join(folder, 'home'), npm_config_update_notifier: 'false' }
const BIN = 'node_modules/prefsolve/dist/cli/main.js'
const made = {}

const shell = (command) => runShell(command, made.project, home)
const attempt = (args, env = {}) =>
  spawnSync(process.execPath, [BIN, ...args], {
    cwd: made.project,
    encoding: 'utf8',
    env: { ...process.env, ...home, ...env },
  })

function saved(text, name = 'model.mzn') {
  writeFileSync(join(made.project, name), `include "globals.mzn";\n${text}\n`)
  return name
}

const ours = (text, flags = '') => shell(`minizinc --solver prefsolve ${flags} ${saved(text)}`)
const solutionsIn = (printed) => printed.split('----------\n').slice(0, -1)

beforeAll(async () => {
  made.project = await installFrom('tarball', folder)
  made.message = shell('npx prefsolve minizinc install')
}, 900_000)

afterAll(() => rmSync(folder, { recursive: true, force: true }), 900_000)

describe('install', () => {
  const path = join(home.HOME, '.minizinc/solvers/prefsolve.msc')

  it('says what it wrote, which MiniZinc then lists', () => {
    expect(made.message).toContain(`wrote ${path}`)
    expect(shell('minizinc --solvers')).toContain(`prefsolve ${manifest.version} (org.prefsolve.prefsolve`)
  })

  it("replaces its own file, and not another's", () => {
    expect(attempt(['minizinc', 'install']).stdout).toContain(`replaced ${path}`)
    writeFileSync(join(made.project, 'prefsolve.msc'), '{ "id": "mine" }')
    expect(attempt(['minizinc', 'install', '--folder', '.']).status).toBe(2)
    expect(readFileSync(join(made.project, 'prefsolve.msc'), 'utf8')).toContain('mine')
  })

  it('is not needed for the shipped configuration', () =>
    expect(
      shell(
        `minizinc --solver node_modules/prefsolve/minizinc/prefsolve.msc ${saved('var 1..3: x; solve maximize x;')}`,
      ),
    ).toContain('x = 3;'))
})

it('the examples of its page run', () =>
  runBlocks(MINIZINC_PAGE, made.project, (script) => script.trim().split('\n').map(shell).at(-1)))

describe.each(Object.entries(MODELS))('%s', (_, model) => {
  // Gecode gets MiniZinc's own decompositions, so that the two share no library.
  const gecode = (text, flags = '') => shell(`minizinc --solver gecode -G std ${flags} ${saved(text)}`)

  it('has the solutions that Gecode finds', () => {
    const [found, expected] = [ours, gecode].map((solver) => solver(`${model} solve satisfy;`, '-a'))
    expect(solutionsIn(expected).length).toBeGreaterThan(1)
    expect(solutionsIn(found).sort()).toEqual(solutionsIn(expected).sort())
    expect(found).toMatch(/\n==========\n$/)
  })

  it('has its optimum', () => {
    const [found, expected] = [ours, gecode].map((solver) =>
      solver(`${model} solve minimize cost; output [show(cost)];`),
    )
    expect(found).toBe(expected)
    expect(found).toMatch(/^-?\d+\n----------\n==========\n$/)
  })
})

describe('the protocol', () => {
  const pair = 'var 1..4: x; var 1..4: y; constraint x + y >= 5; output ["\\(x) \\(y)"];'
  const ruler = `array[1..12] of var 0..400: x; constraint increasing(x) /\\ all_different([x[j] - x[i] | i, j in 1..12 where i < j]);
    solve :: int_search(x, input_order, indomain_min) minimize x[12]; output [show(x[12])];`

  it.each([
    ['satisfy', '', 1, false],
    ['satisfy', '-n 3', 3, false],
    ['satisfy', '-n 30', 10, true],
    ['satisfy', '-a -f -r 7 -p 2', 10, true],
    [':: prefer_pareto([x, y]) satisfy', '-a', 4, true],
    [':: prefer_pareto([x, y]) satisfy', '-n 2', 2, false],
    [':: prefer_lorenz([x, y]) satisfy', '', 2, true],
    [':: prefer_leximin([x, 2 * y]) satisfy', '', 1, true],
    [':: prefer_lexicographic([-x, y]) satisfy', '', 1, true],
  ])('solve %s, with "%s"', (goal, flags, count, isComplete) => {
    const printed = ours(`include "prefsolve.mzn"; ${pair} solve ${goal};`, flags)
    expect([solutionsIn(printed).length, printed.endsWith('==========\n')]).toEqual([count, isComplete])
  })

  it("takes MiniZinc's own hierarchy of goals", () =>
    expect(
      ours(
        `include "experimental.mzn"; ${pair} solve :: goal_hierarchy([int_max_goal(y), int_min_goal(x)]) satisfy;`,
      ),
    ).toBe('1 4\n----------\n==========\n'))

  it('says when there is no solution', () =>
    expect(ours('array[1..4] of var 1..3: x; constraint all_different(x); solve satisfy;')).toBe(
      '=====UNSATISFIABLE=====\n',
    ))

  it('prints statistics', () =>
    expect(ours(`${pair} solve minimize 2 * x + y;`, '-s')).toMatch(
      /objective=6\n.*objectiveBound=6\n[^]*solveTime=/,
    ))

  it('prints better solutions as they come, and claims no proof at its time limit', () => {
    const printed = ours(ruler, '-i -t 4000')
    const lengths = solutionsIn(printed).map(Number)
    expect(lengths.length).toBeGreaterThan(1)
    expect(lengths).toEqual([...new Set(lengths)].sort((a, b) => b - a))
    expect(printed).not.toContain('=====')
  })

  it.each(['SIGINT', 'SIGTERM'])('prints its best solution at %s', async (signal) => {
    shell(`minizinc --solver prefsolve --compile ${saved(ruler, 'ruler.mzn')}`)
    const child = spawn(
      join(made.project, 'node_modules/.bin/fzn-prefsolve'),
      ['-v', '-t', '60000', 'ruler.fzn'],
      {
        cwd: made.project,
      },
    )
    let printed = ''
    child.stdout.on('data', (text) => (printed += text))
    child.stderr.on('data', (text) => /best/.test(text) && !child.killed && child.kill(signal))
    expect(await once(child, 'close')).toEqual([0, null])
    expect(printed).toMatch(/^x = array1d\(1\.\.12, \[.*\]\);\n----------\n$/)
  })
})

describe('prefsolve on a .mzn file', () => {
  it('names the lines that conflict', () => {
    const file = saved(
      'var 1..9: x; var 1..9: y;\nconstraint x * y = 12;\nconstraint :: "close" abs(x - y) = 2;\nsolve satisfy;',
    )
    expect(attempt(['explain', file]).stdout).toMatch(/from model\.mzn, line 3\b[^]*(close|line 4)/)
    expect(existsSync(join(made.project, 'model.paths'))).toBe(false)
  })

  it.each([
    ['int: n; var 1..n: x; solve satisfy;', {}, /model\.mzn: MiniZinc: .*`n' must be defined/],
    ['var 0.0..1.0: share; solve maximize share;', {}, /the variable "share" is a float/],
    ['solve satisfy;', { PATH: '' }, /MiniZinc is not on the PATH; get it from/],
  ])('says what is wrong with %s', (text, env, message) => {
    const { status, stderr } = attempt(['solve', saved(text)], env)
    expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(message)]])
  })
})
