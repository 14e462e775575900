// Remakes report.png. Build first, then run: node docs/images/report.js
import { fileURLToPath } from 'node:url'
import { createJiti } from 'jiti'
import { solve } from 'prefsolve'
import { readModelFile } from 'prefsolve/node'
import { renderReport } from 'prefsolve/report'

const beside = (file) => fileURLToPath(new URL(file, import.meta.url))

const { launchBrowser } = await createJiti(import.meta.url).import('../../test/system/browser.ts')
const { model } = (await readModelFile(beside('../../examples/weekend.json'))).right

const browser = await launchBrowser()
const page = await browser.newPage({ viewport: { width: 1100, height: 722 } })
await page.setContent(renderReport(model, solve(model)))
await page.getByRole('button', { name: 'Solution #8' }).dispatchEvent('click')
await page.screenshot({ path: beside('report.png') })
await browser.close()
