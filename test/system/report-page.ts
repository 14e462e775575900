import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { afterAll, expect, onTestFinished } from 'vitest'
import { createModel, solve } from '../../index.js'
import { renderReport } from '../../report.js'
import { scratchFile } from '../scratch.js'
import { launchBrowser } from './browser.js'

/** Starts a browser for a file of tests. */
export async function opener() {
  const browser = await launchBrowser()
  afterAll(() => browser.close(), 120_000)

  /** Opens a report from a file. The test fails if the page logs anything or asks for another file. */
  return async function open(html, options = {}) {
    const page = await browser.newPage({ offline: true, ...options })
    const url = pathToFileURL(scratchFile('report.html', html)).href
    const faults = []
    page.on('pageerror', (error) => faults.push(error.message))
    page.on('console', (message) => faults.push(message.text()))
    page.on('request', (request) => request.url() === url || faults.push(request.url()))
    onTestFinished(async () => {
      await page.close()
      expect(faults).toEqual([])
    })
    await page.goto(url)
    await page.evaluate(
      () => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))),
    )
    return page
  }
}

export const report = (model, options?) => renderReport(model, solve(model, options))
export const stopped = (model, change) => ({ ...solve(model), status: 'unproved', reason: 'time', ...change })
export const text = (page, selector) => page.locator(selector).innerText()
export const rows = (page, name) =>
  page
    .getByRole('table', { name, exact: true })
    .locator('tbody tr')
    .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)))

export async function clickOn(page, mark, modifiers = []) {
  const [box, plot] = [await mark.boundingBox(), page.getByRole('application')]
  const { x, y } = await plot.boundingBox()
  await plot.click({ position: { x: box.x + box.width / 2 - x, y: box.y + box.height / 2 - y }, modifiers })
}

export const minimised = (...names) => names.map((name) => ({ name, goal: 'min' }))
export const oneOf = (algebra, table) =>
  createModel({
    algebra,
    variables: [{ name: 'x', values: [...table.keys()] }],
    factors: [{ scope: ['x'], table }],
  })

export async function downloaded(page, label) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText(label).first().click()])
  return readFileSync(await download.path(), 'utf8')
}

export const savedPlot = (page) => downloaded(page, 'Save SVG')
