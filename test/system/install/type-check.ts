import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../../cli/bin.js'
import { run } from './projects.js'

/** The expected errors would go missing if the types fell back to `any`. */
const USAGE = `
import { createModel, solve, weighted } from 'prefsolve'
const model = createModel({
  algebra: weighted(),
  variables: [{ name: 'food', values: ['soup', 'pie'] }],
  factors: [{ scope: ['food'], table: [2, 1] }],
})
const [{ value, assignment }] = solve(model).solutions
export const answer: [number, 'soup' | 'pie'] = [value, assignment.food]
// @ts-expect-error
assignment.wine
// @ts-expect-error
solve(model, { task: 'most' })
`

const RESOLUTIONS = {
  NodeNext: { module: 'NodeNext', extensions: ['mts', 'cts'] },
  bundler: { module: 'ESNext', extensions: ['ts'] },
}

/** Checks code that imports these subpaths, and every declaration file that it reaches. */
export function typeCheck(
  project: string,
  moduleResolution: keyof typeof RESOLUTIONS,
  specifiers: string[],
  types: string[],
): Promise<string> {
  const { module, extensions } = RESOLUTIONS[moduleResolution]
  const name = [moduleResolution, ...types].join('-')
  const imports = specifiers.map((specifier, i) => `export * as entry${i} from '${specifier}'`)
  const files = extensions.map((extension) => `${name}.${extension}`)
  for (const file of files) writeFileSync(join(project, file), imports.join('\n') + USAGE)
  const compilerOptions = {
    module,
    moduleResolution,
    target: 'ES2023',
    lib: ['ES2023'],
    types,
    ...(types.length > 0 && { typeRoots: [join(ROOT, 'node_modules/@types')] }),
    strict: true,
    skipLibCheck: false,
    skipDefaultLibCheck: true,
    noEmit: true,
  }
  writeFileSync(join(project, `${name}.json`), JSON.stringify({ compilerOptions, files }))
  return run(project, [process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', `${name}.json`])
}
