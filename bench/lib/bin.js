import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const MANIFEST = new URL('../../package.json', import.meta.url)
export const BIN = fileURLToPath(new URL(JSON.parse(readFileSync(MANIFEST, 'utf8')).bin.prefsolve, MANIFEST))

const flagsOf = (options) =>
  Object.entries(options)
    .map(([key, value]) => `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()} ${value}`)
    .join(' ')

/**
 * Runs `prefsolve compare` on `files`, or on `seeds` models of `generate: [kind, parameters]`. Each setting is a record
 * of options, and gets the list of its runs. It throws if two runs disagree, or one fails or is refused.
 */
export function compare(settings, { files = [], generate, seeds, timeLimit }) {
  const words = [
    ...settings.flatMap((options) => ['--with', flagsOf(options)]),
    ...(generate ? ['--generate', `${generate[0]} ${flagsOf(generate[1])}`, '--seeds', seeds] : []),
    ...['--time-limit', timeLimit, '--json', ...files],
  ]
  const options = { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }
  const { status, stdout } = spawnSync(process.execPath, [BIN, 'compare', ...words], options)
  const { complete, runs } = status === 0 ? JSON.parse(stdout) : {}
  if (!complete)
    throw new Error(`prefsolve compare is incomplete, or has found a fault (exit code ${status})`)
  return settings.map((_, at) => runs.filter((_, index) => index % settings.length === at))
}

export const isOptimal = ({ status }) => status === 'optimal'

/** The median, in which a run cut short is greater than any other. Undefined unless more than half have a proof. */
export function censoredMedian(runs, key) {
  const sorted = runs.map((run) => (isOptimal(run) ? run[key] : Infinity)).sort((a, b) => a - b)
  const median = (sorted[(runs.length - 1) >> 1] + sorted[runs.length >> 1]) / 2
  return median < Infinity ? median : undefined
}
