import ts from 'typescript'
import { expect, it } from 'vitest'
import { ROOT } from '../../cli/bin.js'

const FILES = [
  'test/plugins/modelling/snippets.ts',
  ...[
    'rota',
    'flexible-shop',
    'route',
    'fair-division',
    'committee',
    'cutting-stock',
    'production',
    'configurator',
    'satellite',
  ].map((name) => `examples/${name}.js`),
]

it('the examples and the good snippets compile, and the bad ones do not', () => {
  const { config } = ts.readConfigFile(`${ROOT}tsconfig.json`, ts.sys.readFile)
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT)
  const paths = FILES.map((file) => ROOT + file)
  const program = ts.createProgram(paths, {
    ...options,
    allowJs: true,
    noEmit: true,
    paths: { prefsolve: [`${ROOT}index.ts`], 'prefsolve/expressions': [`${ROOT}expressions.ts`] },
  })
  // Only these files are checked: the library has its own check, which is slow.
  const faults = paths.flatMap((path) => {
    const file = program.getSourceFile(path)
    expect(file, path).toBeDefined()
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
  })
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost(options))).toBe('')
})
