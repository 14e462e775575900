// Runs the examples of a page in order. What follows a fence's opening decides:
//   ts, js            run as a module
//   sh                its commands are run
//   LANG file=NAME    saved for the blocks after it
//   text output       what the block before it printed, timings apart
//   LANG fragment     left alone
import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect } from 'vitest'
import { ROOT } from '../cli/bin.js'
import { FENCE } from './links.js'

const EFFORT = /^.*, \d+\.\d+ s\b.*$/gm

/** It needs MiniZinc, so it is among the system tests. */
export const MINIZINC_PAGE = 'docs/minizinc.md'

export const textOf = (page: string) => readFileSync(join(ROOT, page), 'utf8')

export function runShell(command: string, cwd: string, env = {}): string {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd,
    shell: true,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  })
  expect(status, `${command}\n${stderr}`).toBe(0)
  return stdout
}

function runModule(source: string, folder: string): string {
  const compilerOptions = { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.ESNext }
  writeFileSync(join(folder, 'block.mjs'), ts.transpileModule(source, { compilerOptions }).outputText)
  return runShell(`"${process.execPath}" block.mjs`, folder)
}

const withoutTimings = (output: string): string => output.replace(EFFORT, '').trim()

export function runBlocks(page: string, folder: string, runScript: (script: string) => string): void {
  let printed = ''
  for (const [, language, role, body] of textOf(page).matchAll(FENCE)) {
    if (role === 'fragment') continue
    if (role === 'output') expect(withoutTimings(printed)).toBe(withoutTimings(body))
    else if (role.startsWith('file=')) writeFileSync(join(folder, role.slice('file='.length)), body)
    else if (language === 'ts' || language === 'js') printed = runModule(body, folder)
    else if (language === 'sh') printed = runScript(body)
  }
}
