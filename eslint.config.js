import { isBuiltin } from 'node:module'
import path from 'node:path'
import js from '@eslint/js'
import { defineConfig, globalIgnores } from 'eslint/config'
import tseslint from 'typescript-eslint'

/** What each part of the project may import, besides itself. */
const MAY_IMPORT = {
  src: [],
  algebras: ['src'],
  solvers: ['src'],
  plugins: ['src', 'algebras', 'solvers'],
  index: ['src', 'algebras', 'solvers', 'plugins'],
  node: ['src', 'algebras', 'solvers', 'plugins', 'index'],
  laws: ['src', 'plugins'],
  report: ['plugins'],
  expressions: ['plugins'],
  cluster: ['plugins'],
  cli: ['src', 'algebras', 'solvers', 'plugins', 'index', 'node', 'laws', 'report', 'cluster'],
  examples: ['prefsolve'],
}

/** The layers of solvers/. Each imports only itself and those before it; what lies beside them may import any. */
const LAYERS = ['kernel', 'constraints', 'presolve', 'views', 'relaxations', 'primal', 'engines', 'portfolio']
/** The portfolio names no engine, so of that layer it gets only what the engines share. */
const SHARED_BY_ENGINES = /^solvers\/engines\/(decomposition\/|(estimates|features)\.js$)/

/** These run in a browser, apart from the Node folder. */
const PORTABLE_PARTS = ['src', 'algebras', 'solvers', 'plugins', 'index', 'laws', 'report', 'expressions']
const NODE_FOLDER = 'plugins/node/'
const LAWS_FOLDER = 'plugins/laws/'
/** The build replaces this file with what it exports. */
const BUILD_TIME_FILE = 'plugins/report/assets.js'
const NODE_GLOBALS = ['process', 'Buffer', 'global', 'require', '__dirname', '__filename', 'setImmediate']

const fromRoot = (file) => path.relative(import.meta.dirname, file).replaceAll(path.sep, '/')
const partOf = (file) => file.split('/')[0].replace(/\.[jt]s$/, '')
const isPortable = (file) =>
  PORTABLE_PARTS.includes(partOf(file)) && !file.startsWith(NODE_FOLDER) && file !== BUILD_TIME_FILE

function layerFault(importer, target) {
  const [from, to] = [importer, target].map((file) => file.split('/')[1])
  if (!LAYERS.includes(from)) return undefined
  if (!LAYERS.slice(0, LAYERS.indexOf(from) + 1).includes(to)) return `${from} may not import ${to}.`
  const namesEngine = from === 'portfolio' && to === 'engines' && !SHARED_BY_ENGINES.test(target)
  return namesEngine ? 'The portfolio names no engine: it asks the registry.' : undefined
}

/** Why `importer` may not import `specifier`, if it may not. */
function importFault(importer, specifier) {
  if (/^(fp|io)-ts\/(?!lib\/.+\.js$)/.test(specifier)) {
    return 'Import fp-ts/lib/X.js or io-ts/lib/X.js: other paths compile, and then fail under native ESM.'
  }
  const relative = specifier.startsWith('.')
  const target = relative ? path.posix.join(path.posix.dirname(importer), specifier) : specifier
  if (isPortable(importer) && (isBuiltin(specifier) || target.startsWith(NODE_FOLDER))) {
    return `This file must run in a browser; Node APIs belong in ${NODE_FOLDER} or cli/.`
  }
  const isLawKit = (file) => file.startsWith(LAWS_FOLDER) || partOf(file) === 'laws'
  if (isPortable(importer) && !isLawKit(importer) && (specifier === 'fast-check' || isLawKit(target))) {
    return `fast-check is loaded only behind prefsolve/laws; its users belong in ${LAWS_FOLDER}.`
  }
  const [from, to] = [partOf(importer), partOf(target)]
  if (from === 'solvers' && to === 'solvers') return layerFault(importer, target)
  const ours = relative || to === 'prefsolve'
  if (!ours || from === to || target === 'package.json' || !(from in MAY_IMPORT)) return undefined
  return MAY_IMPORT[from].includes(to) ? undefined : `${from} may not import ${to}.`
}

// Paths are resolved, because no pattern can tell the root's ../index.js from a folder's.
const imports = {
  create(context) {
    const check = ({ source }) => {
      if (typeof source?.value !== 'string') return
      const message = importFault(fromRoot(context.filename), source.value)
      if (message) context.report({ node: source, message })
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    }
  },
}

export default defineConfig(
  globalIgnores(['dist', 'coverage']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    plugins: { project: { rules: { imports } } },
    rules: {
      'project/imports': 'error',
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration[kind!="const"]',
          message: 'No module-level mutable state.',
        },
      ],
    },
  },
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  {
    files: PORTABLE_PARTS.flatMap((part) => [`${part}.ts`, `${part}/**`]),
    ignores: [`${NODE_FOLDER}**`],
    rules: { 'no-restricted-globals': ['error', ...NODE_GLOBALS] },
  },
)
