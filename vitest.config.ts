import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

interface Manifest {
  readonly exports: Readonly<Record<string, string | { readonly default: string }>>
}

const inProject = (file: string): string => fileURLToPath(new URL(file, import.meta.url))

const manifest = JSON.parse(readFileSync(inProject('package.json'), 'utf8')) as Manifest

/** Each entry point of the package, read from its source so that tests need no build. */
const alias = Object.entries(manifest.exports).flatMap(([subpath, target]) =>
  typeof target === 'string'
    ? []
    : {
        find: new RegExp(`^prefsolve${subpath.slice(1)}$`),
        replacement: inProject(target.default.replace(/^\.\/dist\/(.*)\.js$/, '$1.ts')),
      },
)

/** These start a process or the compiler for each case. */
const ON_THE_BUILD = ['cli/*', 'docs/*', 'examples', 'plugins/node/threads', 'plugins/modelling/types']
/** These enumerate larger models, or solve each many times over. */
const ONLY_DEEP = ['families', 'split', 'stopping', 'inside', 'clusters'].map((name) => `solvers/${name}`)

const files = (names: readonly string[]) => names.map((name) => `test/${name}.test.ts`)

const SUITES: Readonly<Record<string, { include: string[]; exclude?: string[] }>> = {
  test: {
    include: ['test/**/*.test.ts', 'examples/*.test.ts'],
    exclude: files(['system/**/*', ...ON_THE_BUILD, ...ONLY_DEEP]),
  },
  built: { include: files(ON_THE_BUILD) },
  deep: { include: files(['solvers/*', 'src/rounding/mixed-numbers']) },
}

export default defineConfig(({ mode }) => ({
  resolve: { alias },
  test: {
    ...SUITES[mode],
    testTimeout: 120_000,
    maxWorkers: '100%',
    // No module has mutable state, so files can share what a worker has loaded and optimised.
    isolate: false,
    restoreMocks: true,
    // Node would parse them at each of the hundreds of starts of the command line, and no test uses TLS.
    env: { NODE_EXTRA_CA_CERTS: '' },
    // The suites run much code briefly, so inlining takes longer to compile than it saves.
    execArgv: ['--no-turbo-inlining'],
  },
}))
