import {
  accessSync,
  appendFileSync,
  constants,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, resolve, sep } from 'node:path'
import { messageOf, PrefsolveError } from '../src/errors.js'

const FOLDER = 'this is a folder, not a file'

const CAUSES: ReadonlyMap<unknown, string> = new Map([
  ['ENOENT', 'no such folder'],
  ['ENOTDIR', 'no such folder'],
  ['EISDIR', FOLDER],
  ['EACCES', 'permission is denied'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
])

function replace(path: string, text: string): void {
  const existing = statSync(path, { throwIfNoEntry: false })
  // A device or a pipe must be written to, not replaced.
  if (existing && !existing.isFile()) return writeFileSync(path, text)
  const target = existing ? realpathSync(path) : path
  const draft = join(dirname(target), `.prefsolve-${crypto.randomUUID()}`)
  try {
    writeFileSync(draft, text, { flag: 'wx', mode: existing?.mode })
    renameSync(draft, target)
  } finally {
    rmSync(draft, { force: true })
  }
}

const cannotWrite = (place: string, reason: string, cause?: unknown): PrefsolveError =>
  new PrefsolveError('invalid-input', `cannot write the file: ${reason}`, { place, cause })

function namingFaults<R>(path: string, act: () => R): R {
  try {
    return act()
  } catch (cause) {
    throw cannotWrite(path, CAUSES.get((cause as NodeJS.ErrnoException).code) ?? messageOf(cause), cause)
  }
}

/** Writes the file whole, or leaves what was there. */
export const writeWhole = (path: string, text: string): void => namingFaults(path, () => replace(path, text))

export const appendTo = (path: string, text: string): void =>
  namingFaults(path, () => appendFileSync(path, text))

/** The same for every path to one file. */
function identity(path: string): string {
  try {
    return realpathSync(path)
  } catch {
    return resolve(path)
  }
}

/** Refuses, before a long run, an output that could not be written or would replace another file of the run. */
export function checkOutputs(outputs: readonly string[], inputs: readonly string[]): void {
  const taken = new Map(inputs.map((path) => [identity(path), 'it is an input of this run']))
  for (const path of outputs) {
    if (path === '') throw new PrefsolveError('invalid-input', 'the name of a file to write is empty')
    const existing = namingFaults(path, () => statSync(path, { throwIfNoEntry: false }))
    if (existing?.isDirectory()) throw cannotWrite(path, FOLDER)
    if (existing && !existing.isFile()) continue
    const clash = taken.get(identity(path))
    if (clash) throw cannotWrite(path, clash)
    taken.set(identity(path), 'it is named for two outputs')
    namingFaults(path, () => accessSync(dirname(identity(path)) + sep, constants.W_OK))
  }
}
