// Bundles the entry points into dist/, because Node loads a few large modules far sooner than hundreds of small ones.
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { build } from 'esbuild'
import * as reportAssets from './plugins/report/assets.js'

const require = createRequire(import.meta.url)
const manifest = require('./package.json')

/** Little of these is used, and they are slow to load whole. They stay dependencies for types and plugins. */
const BUNDLED = ['fp-ts', 'io-ts']

const sources = [...Object.values(manifest.exports), ...Object.values(manifest.bin)]
  .map((target) => target.default ?? target)
  .filter((file) => file.endsWith('.js'))
  .map((file) => file.replace(/dist\/(.*)\.js$/, '$1.ts'))

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[cs]e/i.test(entry))
  if (!file) throw new Error(`${name} is bundled, and has no licence file`)
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}`
}

/** The packages that went into a build. Any that is no dependency is bundled. */
const packagesIn = ({ metafile }) =>
  Object.keys(metafile.inputs).flatMap((file) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? [])

/** Ships the report's page ready made, so that users need neither esbuild nor a plotting library. */
const embedReportAssets = {
  name: 'embed-report-assets',
  setup({ onLoad }) {
    onLoad({ filter: /plugins[\\/]report[\\/]assets\.js$/ }, () => ({
      contents: JSON.stringify(reportAssets),
      loader: 'json',
    }))
  },
}

rmSync('dist', { recursive: true, force: true })
const external = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(
  (name) => !BUNDLED.includes(name),
)
const common = {
  bundle: true,
  platform: 'node',
  target: 'es2023',
  // Unused code can be dropped only from the ES builds.
  alias: Object.fromEntries(BUNDLED.map((name) => [`${name}/lib`, `${name}/es6`])),
  plugins: [embedReportAssets],
  metafile: true,
}
const modules = await build({
  ...common,
  entryPoints: [...sources, 'cli/thread.ts', 'cli/precompiled.ts'],
  outbase: '.',
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  // The entry points share one copy of each class, and what is imported on demand stays so.
  splitting: true,
  format: 'esm',
  external,
})

// Piscina would `require` an ES module, and Node 20 aborts the process if a thread is ended in the middle of that.
writeFileSync(
  'dist/cli/thread.cjs',
  "const server = import('./thread.js')\nmodule.exports = async (task) => (await server).default(task)\n",
)

// What cli/precompiled.ts loads.
const script = await build({
  ...common,
  entryPoints: ['cli/run.ts'],
  outfile: 'dist/cli/script.cjs',
  format: 'iife',
  globalName: 'program',
  banner: { js: '(function (require, scriptUrl) {' },
  footer: { js: 'return program })' },
  define: { 'import.meta.url': 'scriptUrl' },
  supported: { 'dynamic-import': false },
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: 'none',
  external: external.filter((name) => name !== 'commander'),
})
const warmUps = [
  ...[['--json'], []].map((flags) => ['solve', 'examples/weekend.json', ...flags]),
  ['minizinc', 'run', 'examples/minizinc/queue.fzn'],
]
const precompiling = `import('./dist/cli/precompiled.js').then(({ precompile }) => precompile(${JSON.stringify(warmUps)}))`
execFileSync(process.execPath, ['--eval', precompiling])

const bundled = [...new Set([modules, script].flatMap(packagesIn))].sort()
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', [...bundled.map(licenceOf), reportAssets.licences].join('\n'))
