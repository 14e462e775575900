// Remakes the pictures in this folder. Build first, then run: node docs/images/remake.js
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { createJiti } from 'jiti'
import { randomWcsp, solve } from 'prefsolve'
import { readModelFile } from 'prefsolve/node'
import { recordTrace, renderReport } from 'prefsolve/report'

const beside = (file) => fileURLToPath(new URL(file, import.meta.url))

const { launchBrowser } = await createJiti(import.meta.url).import('../../test/system/browser.ts')
const { model } = (await readModelFile(beside('../../examples/weekend.json'))).right

const browser = await launchBrowser()
const page = await browser.newPage({ viewport: { width: 1100, height: 722 } })
await page.setContent(renderReport(model, solve(model)))
await page.getByRole('button', { name: 'Solution #8' }).dispatchEvent('click')
await page.screenshot({ path: beside('report.png') })

const small = randomWcsp({ variables: 4, values: 3, constraints: 6, tuples: 7, maxCost: 9 })
const { onTrace, trace } = recordTrace()
const searched = solve(small, { solver: 'branch-and-bound', bound: 'simple', onTrace })
const second = await browser.newPage()
await second.setContent(renderReport(small, searched, { trace }))
await second.locator('#tree-1 svg').screenshot({ path: beside('search-tree.png') })
await browser.close()

execFileSync(process.execPath, [
  ...[beside('../../dist/cli/main.js'), 'compare', '--seeds', '12', '--time-limit', '3'],
  ...['--generate', 'max-sat-ones --variables 28 --clauses 150', '--plot', beside('cactus.svg')],
  ...['--solver', 'branch-and-bound,bucket-elimination,hybrid,russian-doll'],
])
