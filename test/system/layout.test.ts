import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { ESLint } from 'eslint'
import { expect, it } from 'vitest'
import { ROOT } from '../cli/bin.js'

const eslint = new ESLint({ cwd: ROOT })

it.each([
  ['kernel/x.ts', '../constraints/linear.js', 'kernel may not import constraints.'],
  ['relaxations/x.ts', '../primal/greedy.js', 'relaxations may not import primal.'],
  ['engines/x.ts', '../portfolio/auto.js', 'engines may not import portfolio.'],
  ['portfolio/x.ts', '../engines/enumerate.js', 'The portfolio names no engine: it asks the registry.'],
  ['portfolio/x.ts', '../engines/decomposition/join.js', undefined],
  ['primal/x.ts', '../kernel/store.js', undefined],
])('lint holds solvers/%s and %s to the layers', async (file, target, message) => {
  const [{ messages }] = await eslint.lintText(`import '${target}'\n`, {
    filePath: join(ROOT, 'solvers', file),
  })
  expect(messages[0]?.message).toBe(message)
})

it.each(['src', 'solvers'])('the imports within %s form no circle, not even of types', (folder) => {
  const cleared = new Set()
  function visit(file, path) {
    expect(path).not.toContain(file)
    if (cleared.has(file)) return
    for (const [, target] of readFileSync(file, 'utf8').matchAll(/ from '(\.[^']*)\.js'/g))
      visit(join(dirname(file), `${target}.ts`), [...path, file])
    cleared.add(file)
  }
  for (const name of readdirSync(join(ROOT, folder), { recursive: true }))
    if (name.endsWith('.ts')) visit(join(ROOT, folder, name), [])
  expect(cleared.size).toBeGreaterThan(30)
})
