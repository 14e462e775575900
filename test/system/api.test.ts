// Holds the built package to the lists in api/. After a deliberate change, run `npm run api:update`.
import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor'
import { expect, it } from 'vitest'
import { createProgram } from '../../cli/program.js'
import { ROOT } from '../cli/bin.js'
import { scratchFolder } from '../scratch.js'
import { entryPoints, subpaths } from './manifest.js'

const list = (name) => join(ROOT, 'api', name)

/** These say only whether something has a comment, which is no part of the API. */
const REMARKS = /^ *\/\/ (@public)? ?(\(undocumented\)|\(No @packageDocumentation.*)?\n/gm
const EXPORTED_NAMES = /(?<=^ {4}export \{\n)[^}]*(?=\n {4}\})/gm

/** Moving an export within its file changes nothing. */
const sorted = (names: string): string => names.replaceAll(',', '').split('\n').sort().join('\n')

/** One report with a namespace for each entry point, so that a type that several share is listed once. */
function declarations(): string {
  const folder = scratchFolder()
  const entry = join(folder, 'entry.d.ts')
  const namespaces = entryPoints.map(({ specifier, target }) => {
    const name = specifier.replace(/\W/g, '_')
    return `import * as ${name} from ${JSON.stringify(join(ROOT, target.default))}\nexport { ${name} }\n`
  })
  writeFileSync(entry, namespaces.join(''))
  const compilerOptions = { module: 'preserve', target: 'ES2023', strict: true, skipLibCheck: true }
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: 'all',
        reportFolder: folder,
        reportTempFolder: join(folder, 'temp'),
      },
    },
    configObjectFullPath: undefined,
    packageJsonFullPath: join(ROOT, 'package.json'),
  })
  const messageCallback = (message) => (message.handled = message.logLevel !== 'error')
  expect(Extractor.invoke(config, { localBuild: true, messageCallback }).errorCount).toBe(0)
  const [, code] = /```ts\n+([^]*)```/.exec(readFileSync(join(folder, 'all.api.md'), 'utf8'))
  return `${code.replace(REMARKS, '').replace(EXPORTED_NAMES, sorted).trim()}\n`
}

function commandLines(command, path = command.name()): string[] {
  const choices = ({ argChoices }) => (argChoices ? ` (${argChoices.join(', ')})` : '')
  const operands = command.registeredArguments.map((operand) => {
    const name = operand.name() + (operand.variadic ? '...' : '')
    return (operand.required ? `<${name}>` : `[${name}]`) + choices(operand)
  })
  const flags = command.options.map(
    (flag) => `${path} ${flag.flags}${choices(flag)}${flag.mandatory ? ' (required)' : ''}`,
  )
  const commands = command.commands.toSorted((a, b) => (a.name() < b.name() ? -1 : 1))
  return [
    [path, ...operands].join(' '),
    ...flags.sort(),
    ...commands.flatMap((sub) => commandLines(sub, `${path} ${sub.name()}`)),
  ]
}

it('the signatures and types are those listed', { timeout: 600_000 }, async () => {
  await expect(declarations()).toMatchFileSnapshot(list('declarations.txt'))
})

// The declarations cannot tell an exported class from one whose type alone is exported.
it('the subpaths and their values are those listed', async () => {
  const require = createRequire(import.meta.url)
  const lines = subpaths.flatMap(({ specifier }) => {
    const names = specifier.endsWith('.json') ? [] : Object.keys(require(specifier))
    return [specifier, ...names.sort().map((name) => `${specifier} ${name}`)]
  })
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(list('values.txt'))
})

it('the commands and flags are those listed', async () => {
  await expect(`${commandLines(createProgram()).join('\n')}\n`).toMatchFileSnapshot(list('command-line.txt'))
})
