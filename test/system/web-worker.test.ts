import { once } from 'node:events'
import { createServer } from 'node:http'
import { build } from 'esbuild'
import * as library from 'prefsolve'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { ROOT } from '../cli/bin.js'
import { launchBrowser } from './browser.js'

const EASY = { variables: 10, values: 3, constraints: 14, tuples: 5 }
/** Enumerating 4^40 assignments never ends, so only an abort that is heard ends the run. */
const ENDLESS = { variables: 40, values: 4, constraints: 80, tuples: 8 }

const WORKER = `
import { randomWcsp, solve, solveAsync } from '/prefsolve.js'
const controller = new AbortController()
onmessage = ({ data: { command, parameters, options } }) => {
  if (command === 'abort') return controller.abort()
  const model = randomWcsp(parameters)
  if (command === 'solve') return postMessage({ result: solve(model, options) })
  const onSolutions = (solutions) => postMessage({ solutions })
  solveAsync(model, { ...options, signal: controller.signal, onSolutions }).then(
    (result) => postMessage({ result }),
    reportError,
  )
}`

const PAGE = `<!doctype html>
<script type="module">import * as all from '/prefsolve.js'; window.prefsolve = all</script>`

const { outputFiles } = await build({
  stdin: { contents: `export * from 'prefsolve'`, resolveDir: ROOT },
  bundle: true,
  minify: true,
  platform: 'browser',
  format: 'esm',
  write: false,
})
const scripts = { '/prefsolve.js': outputFiles[0].text, '/worker.js': WORKER }
const server = createServer(({ url }, response) => {
  response.setHeader('content-type', `text/${url in scripts ? 'javascript' : 'html'}; charset=utf-8`)
  response.end(scripts[url] ?? PAGE)
})
const browser = await launchBrowser()
const page = await browser.newPage()

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  await page.goto(`http://127.0.0.1:${server.address().port}/`)
}, 120_000)

afterAll(async () => {
  await browser.close()
  server.close()
}, 120_000)

/** Sends a request to a new worker, and asks it to abort as soon as it streams any solutions. */
const inWorker = (request) =>
  page.evaluate(
    (request) =>
      new Promise((resolve, reject) => {
        const worker = new Worker('/worker.js', { type: 'module' })
        worker.onerror = ({ message }) => reject(new Error(message ?? 'the worker did not load'))
        worker.onmessage = ({ data }) =>
          data.result ? resolve(data.result) : worker.postMessage({ command: 'abort' })
        worker.postMessage(request)
      }),
    request,
  )

it.each([true, false])('a Web Worker proves what Node does, with packed: %s', async (packed) => {
  const result = await inWorker({ command: 'solve', parameters: EASY, options: { packed } })
  const [{ value }] = library.solve(library.randomWcsp(EASY), { solver: 'enumerate' }).solutions
  expect(result).toMatchObject({ status: 'optimal', solutions: [{ value }], stats: { packed } })
})

it('a Web Worker streams solutions, and hears an abort from the page', async () => {
  const result = await inWorker({
    command: 'solveAsync',
    parameters: ENDLESS,
    options: { solver: 'enumerate' },
  })
  expect(result).toMatchObject({ status: 'unproved', reason: 'aborted' })
  expect(result.solutions).toHaveLength(1)
})

it('a page takes a click while it runs solveAsync itself', async () => {
  await page.evaluate((parameters) => {
    const { randomWcsp, solveAsync } = window.prefsolve
    const controller = new AbortController()
    const button = document.body.appendChild(document.createElement('button'))
    button.onclick = () => controller.abort()
    window.solving = solveAsync(randomWcsp(parameters), {
      solver: 'enumerate',
      signal: controller.signal,
      onSolutions: () => (button.textContent = 'Stop'),
    })
  }, ENDLESS)
  await page.getByText('Stop').click({ timeout: 0 })
  expect(await page.evaluate(() => window.solving)).toMatchObject({ status: 'unproved', reason: 'aborted' })
})
