import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { ROOT } from '../cli/bin.js'
import { brokenLinks } from '../docs/links.js'
import { scratchFolder } from '../scratch.js'
import { freePort } from './cluster/processes.js'
import { copySource, installFrom, run, SOURCES } from './install/projects.js'
import { typeCheck } from './install/type-check.js'
import { entryPoints, manifest, subpaths } from './manifest.js'

const SLOW_MS = 900_000
const NEEDS_NODE = ['prefsolve/node', 'prefsolve/cluster']
const HEAVY = ['fast-check', 'jiti', 'piscina', 'xz-decompress']
const PACKAGE = 'node_modules/prefsolve'
const BIN = 'node_modules/.bin/prefsolve'
const SOLVE_ON_THREADS = 'solve examples/weekend.json --threads 2 --split-after 0 --jobs 4'.split(' ')
const SOLVE_WITH_PLUGIN = ['solve', 'examples/plugin/stack.json', '--plugin', 'examples/plugin/licences.ts']

const TINY_WCSP_XZ =
  '/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAWdGlueSAxIDIgMSA5CjIKMSAwIDMgMAoAAIxkegq25YE9AAEvF4EISbEftvN9AQAAAAAEWVo='

const kinds = Object.keys(SOURCES)
const specifiers = entryPoints.map(({ specifier }) => specifier)
const folder = mkdtempSync(join(tmpdir(), 'prefsolve-install-'))
const projects = {}

beforeAll(async () => {
  const installs = kinds.map(async (kind) => (projects[kind] = await installFrom(kind, folder)))
  // Neither may still be writing when the folder is removed.
  await Promise.allSettled(installs)
  await Promise.all(installs)
}, SLOW_MS)

afterAll(() => rmSync(folder, { recursive: true, force: true }), SLOW_MS)

describe.each(kinds)('installed from a %s source', (kind) => {
  const prefsolve = (...args) => run(projects[kind], [join(projects[kind], BIN), ...args])
  const node = (...args) => run(projects[kind], [process.execPath, ...args])

  it('the bin knows its version, and solves', async () => {
    expect((await prefsolve('--version')).trim()).toBe(manifest.version)
    expect(await prefsolve('solve', 'examples/weekend.json')).toContain('12 optimal solutions')
  })

  it('the bin solves with a TypeScript plugin, and checks its laws', async () => {
    const { status, solutions } = JSON.parse(await prefsolve(...SOLVE_WITH_PLUGIN, '--json'))
    expect(status).toBe('optimal')
    expect(solutions.map(({ value }) => value).sort()).toEqual([['BSD', 'MIT'], ['GPL']])
    expect(await prefsolve('laws', 'examples/plugin/licences.ts', '--seed', '1')).toMatch(/All \d+ laws hold/)
  })

  it('a program imports the library and solves', async () => {
    expect(await node('examples/custom-algebra.js')).toContain('bus out, bus back: fare 20, bumps 3')
  })

  it('a cluster says what to install', async () => {
    // No connection is tried without the packages.
    const redis = `redis://127.0.0.1:${await freePort()}`
    const advice = 'npm install bullmq@6 ioredis@6'
    await expect(prefsolve('worker', '--redis', redis)).rejects.toThrow(advice)
    await expect(prefsolve('solve', 'examples/weekend.json', '--redis', redis)).rejects.toThrow(advice)
    const script = `
      import { startWorker } from 'prefsolve/cluster'
      await startWorker({ redis: '${redis}' }).catch(({ code, message }) => console.log(code, message))`
    expect(await node('--input-type=module', '--eval', script)).toMatch(
      new RegExp(`^unsupported .*${advice}`),
    )
  })

  it.each(subpaths)('require and import give the same $specifier', async ({ specifier, target }) => {
    const imported =
      typeof target === 'string'
        ? `import('${specifier}', { with: { type: 'json' } }).then((json) => json.default)`
        : `import('${specifier}')`
    const script = `
      const required = require('${specifier}')
      ${imported}.then((all) => console.log(Object.keys(all).every((name) => all[name] === required[name])))`
    expect(await node('--input-type=commonjs', '--eval', script)).toBe('true\n')
  })
})

it.each(kinds)('a %s source installs what is built, and all that its pages link to', (kind) => {
  const installed = readdirSync(join(projects[kind], PACKAGE))
  expect(installed.sort()).toEqual([
    'CHANGELOG.md',
    'LICENSE',
    'README.md',
    'dist',
    'docs',
    'examples',
    'minizinc',
    'package.json',
    'schema.json',
  ])
  expect(brokenLinks(join(projects[kind], PACKAGE))).toEqual([])
})

// Its other command, `npm test`, is what .ci/run runs after the same install.
it("the README's first command works in a fresh copy", { timeout: SLOW_MS }, async () => {
  const [command] = readFileSync(join(ROOT, 'README.md'), 'utf8').match(/^npm install && npm start\b/m)
  const quiet = { npm_config_prefer_offline: 'true', npm_config_audit: 'false' }
  const printed = await run(copySource(join(folder, 'clone')), ['sh', '-c', command], quiet)
  expect(printed).toContain('12 optimal solutions')
})

function declarationsIn(project) {
  const root = join(project, PACKAGE)
  const files = readdirSync(root, { recursive: true }).filter((file) => file.endsWith('.d.ts'))
  return Object.fromEntries(files.map((file) => [file, readFileSync(join(root, file), 'utf8')]))
}

// So the slow type checks need only one of them.
it('both sources install the same declarations', () => {
  expect(declarationsIn(projects.git)).toEqual(declarationsIn(projects.tarball))
})

describe.concurrent.each(['NodeNext', 'bundler'])(
  'the types under %s resolution',
  { timeout: SLOW_MS },
  (resolution) => {
    it('need nothing that the package does not bring', async () => {
      const portable = specifiers.filter((specifier) => !NEEDS_NODE.includes(specifier))
      expect(await typeCheck(projects.tarball, resolution, portable, [])).toBe('')
    })

    it('need only @types/node for the Node subpaths', async () => {
      expect(await typeCheck(projects.tarball, resolution, specifiers, ['node'])).toBe('')
    })
  },
)

describe('the runtime dependencies', () => {
  /** V8's coverage names every script that ran, whether it was imported or required. */
  async function heavyLoadedBy(...args) {
    const coverage = scratchFolder()
    await run(projects.tarball, [process.execPath, ...args], { NODE_V8_COVERAGE: coverage })
    const scripts = readdirSync(coverage).flatMap(
      (file) => JSON.parse(readFileSync(join(coverage, file), 'utf8')).result,
    )
    return HEAVY.filter((name) => scripts.some(({ url }) => url.includes(`/node_modules/${name}/`)))
  }

  it('are few, with all that they bring', () => {
    const installed = readdirSync(join(projects.tarball, 'node_modules')).filter((name) => name[0] !== '.')
    // Piscina's optional addon, which only some platforms get.
    expect(installed.filter((name) => name !== '@napi-rs').sort()).toEqual(
      [...HEAVY, 'commander', 'fp-ts', 'io-ts', 'prefsolve', 'pure-rand'].sort(),
    )
  })

  it.each(specifiers)('load on demand: importing %s', async (specifier) => {
    const loaded = await heavyLoadedBy('--input-type=module', '--eval', `import '${specifier}'`)
    expect(loaded).toEqual(specifier === 'prefsolve/laws' ? ['fast-check'] : [])
  })

  it('load on demand: a plain solve, a plugin, threads and an .xz file', async () => {
    writeFileSync(join(projects.tarball, 'tiny.wcsp.xz'), Buffer.from(TINY_WCSP_XZ, 'base64'))
    expect(await heavyLoadedBy(BIN, 'solve', 'examples/weekend.json')).toEqual([])
    expect(await heavyLoadedBy(BIN, ...SOLVE_WITH_PLUGIN)).toEqual(['jiti'])
    expect(await heavyLoadedBy(BIN, ...SOLVE_ON_THREADS)).toEqual(['piscina'])
    expect(await heavyLoadedBy(BIN, 'solve', 'tiny.wcsp.xz')).toEqual(['xz-decompress'])
  })
})
