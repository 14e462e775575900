import { spawn, spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { scratchFile } from '../scratch.js'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** `npm run test:built` builds it first. */
export const BIN = `${ROOT}dist/cli/main.js`

export const WEEKEND = `${ROOT}examples/weekend.json`

export const prefsolve = (...args: string[]) =>
  spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 })

/** Starts the bin, for tests that act while it runs. */
export function start(...args: string[]) {
  const child = spawn(process.execPath, [BIN, ...args])
  const output = { stdout: '', stderr: '' }
  child.stdout.on('data', (chunk) => (output.stdout += chunk))
  child.stderr.on('data', (chunk) => (output.stderr += chunk))
  const ended = new Promise<{ status: number | null } & typeof output>((resolve) =>
    child.on('close', (status) => resolve({ status, ...output })),
  )
  return { child, ended }
}

export const modelFile = (parts: object): string =>
  scratchFile(
    'model.json',
    JSON.stringify({ format: 'prefsolve/1', algebra: { type: 'weighted' }, factors: [], ...parts }),
  )
