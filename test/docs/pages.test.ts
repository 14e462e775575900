import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { BIN, ROOT } from '../cli/bin.js'
import { scratchFolder } from '../scratch.js'
import { MINIZINC_PAGE, runBlocks, runShell, textOf } from './blocks.js'
import { brokenLinks, FENCE, pagesIn } from './links.js'

const COMMAND = /^(?:npx )?prefsolve (.*)$/gm

const pages = pagesIn(ROOT)
const GUIDES = ['tutorial', 'write-your-own-algebra', 'write-your-own-engine', 'experiments']

/** A project that has prefsolve installed, and the examples to hand. */
function userProject(): string {
  const folder = scratchFolder()
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(ROOT, join(folder, 'node_modules/prefsolve'))
  for (const path of ['examples', 'node_modules/fp-ts', 'node_modules/io-ts', 'node_modules/fast-check']) {
    symlinkSync(join(ROOT, path), join(folder, path))
  }
  return folder
}

it.each(pages.filter((page) => page !== MINIZINC_PAGE))('the examples of %s run', (page) => {
  const folder = userProject()
  const run = ([, args]) => runShell(`"${process.execPath}" "${BIN}" ${args}`, folder)
  runBlocks(page, folder, (script) => Array.from(script.matchAll(COMMAND), run).join(''))
})

// The npm commands of the README are run by test/system/install.test.ts and .ci/run.
it.each(['README.md', ...GUIDES.map((name) => `docs/${name}.md`)])('no block of %s is left alone', (page) => {
  const blocks = Array.from(textOf(page).matchAll(FENCE))
  const isRun = ([, language, role]) =>
    role === '' ? ['ts', 'js', 'sh'].includes(language) : role === 'output' || role.startsWith('file=')
  expect(blocks.filter((block) => !isRun(block))).toEqual([])
  expect(textOf(page).match(/^\s*```/gm)).toHaveLength(2 * blocks.length)
  const commands = blocks
    .filter(([, language]) => language === 'sh')
    .flatMap(([, , , body]) => body.trim().split('\n'))
  const known = /^(npx prefsolve |npm install && npm (start|test) )/
  expect(commands.filter((command) => !known.test(command))).toEqual([])
})

it('every link within the project leads somewhere, and the README lists every page', () => {
  const results = ['speed', 'papers', 'guard'].map((name) => `bench/${name}/README.md`)
  expect(brokenLinks(ROOT, [...pages, ...results])).toEqual([])
  expect(pages.slice(1).filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([])
})
