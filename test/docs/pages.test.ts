// Runs the examples of each page in order, in a folder of its own. What follows a fence's opening decides:
//   ts, js            run as a module
//   sh                its `prefsolve` commands are run
//   LANG file=NAME    saved for the blocks after it
//   text output       what the block before it printed, timings apart
//   LANG fragment     left alone
import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { BIN, ROOT } from '../cli/bin.js'
import { scratchFolder } from '../scratch.js'
import { brokenLinks, FENCE, pagesIn } from './links.js'

const COMMAND = /^(?:npx )?prefsolve (.*)$/gm
const EFFORT = /^.*, \d+\.\d+ s\b.*$/gm

const pages = pagesIn(ROOT)
const GUIDES = ['tutorial', 'write-your-own-algebra', 'write-your-own-engine', 'experiments']

const textOf = (page: string) => readFileSync(join(ROOT, page), 'utf8')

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

function runNode(args: string, cwd: string): string {
  const { status, stdout, stderr } = spawnSync(`"${process.execPath}" ${args}`, {
    cwd,
    shell: true,
    encoding: 'utf8',
  })
  expect(status, `${args}\n${stderr}`).toBe(0)
  return stdout
}

function runModule(source: string, folder: string): string {
  const compilerOptions = { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.ESNext }
  writeFileSync(join(folder, 'block.mjs'), ts.transpileModule(source, { compilerOptions }).outputText)
  return runNode('block.mjs', folder)
}

const runCommands = (script: string, folder: string): string =>
  Array.from(script.matchAll(COMMAND), ([, args]) => runNode(`"${BIN}" ${args}`, folder)).join('')

const withoutTimings = (output: string): string => output.replace(EFFORT, '').trim()

it.each(pages)('the examples of %s run', (page) => {
  const folder = userProject()
  let printed = ''
  for (const [, language, role, body] of textOf(page).matchAll(FENCE)) {
    if (role === 'fragment') continue
    if (role === 'output') expect(withoutTimings(printed)).toBe(withoutTimings(body))
    else if (role.startsWith('file=')) writeFileSync(join(folder, role.slice('file='.length)), body)
    else if (language === 'ts' || language === 'js') printed = runModule(body, folder)
    else if (language === 'sh') printed = runCommands(body, folder)
  }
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
  expect(brokenLinks(ROOT)).toEqual([])
  expect(pages.slice(1).filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([])
})
