// The installed `minizinc`, and the files by which it knows prefsolve.

import { execFile } from 'node:child_process'
import { createRequire } from 'node:module'
import { devNull } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { PrefsolveError } from '../../src/errors.js'
import { fileSizeLimit } from './bytes.js'

/** The configuration that the package ships. Its paths are relative to itself. */
export const shippedConfiguration = (): string =>
  join(dirname(createRequire(import.meta.url).resolve('prefsolve/package.json')), 'minizinc', 'prefsolve.msc')

const HOW_TO_GET =
  'MiniZinc is not on the PATH; get it from https://www.minizinc.org/software.html, or with `apt-get install minizinc`'

const oneLine = (text: string): string =>
  text
    .trim()
    .replace(/\s*\n\s*/g, ' ')
    .replace(/ \^+ /g, ' ')

/** The others mostly follow from it. */
const firstError = (text: string): string => oneLine(text.split(/^Error: /m).at(1) ?? text)

/** What `minizinc` prints. An error is placed at `place`. */
export async function runMiniZinc(words: readonly string[], place: string, signal?: AbortSignal) {
  try {
    const { stdout, stderr } = await promisify(execFile)('minizinc', words, {
      maxBuffer: fileSizeLimit(),
      signal,
    })
    return { text: stdout, warnings: stderr.trim() ? [`MiniZinc: ${oneLine(stderr)}`] : [] }
  } catch (cause) {
    signal?.throwIfAborted()
    const { code, stderr, message } = cause as { code?: unknown; stderr?: string; message: string }
    if (code === 'ENOENT') throw new PrefsolveError('unsupported', HOW_TO_GET, { place, cause })
    const detail =
      code === 'ERR_CHILD_PROCESS_STDIO_MAXBUFFER'
        ? `the flat model is over ${fileSizeLimit()} bytes`
        : firstError(stderr || message)
    throw new PrefsolveError('invalid-input', `MiniZinc: ${detail}`, { place, cause })
  }
}

export const isMiniZinc = (path: string): boolean => /\.mzn$/i.test(path)

/** The FlatZinc of a model and its data. With `keepsPaths`, each constraint says which line it came from. */
export function flattened(path: string, data: readonly string[], keepsPaths?: boolean, signal?: AbortSignal) {
  const flags = ['--compile', '--solver', shippedConfiguration(), '--output-fzn-to-stdout', '--no-output-ozn']
  const files = [path, ...data].map((file) => resolve(file))
  // It would otherwise write a list of them beside the model.
  const paths = keepsPaths ? ['--keep-paths', '--output-paths-to-file', devNull] : []
  return runMiniZinc([...flags, ...paths, ...files], path, signal)
}
