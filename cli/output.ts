import { randomUUID } from 'node:crypto'
import { realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { messageOf, PrefsolveError } from '../src/errors.js'

const CAUSES: ReadonlyMap<unknown, string> = new Map([
  ['ENOENT', 'no such folder'],
  ['ENOTDIR', 'no such folder'],
  ['EISDIR', 'this is a folder, not a file'],
  ['EACCES', 'permission is denied'],
  ['ENOSPC', 'the disk is full'],
])

function replace(path: string, text: string): void {
  const existing = statSync(path, { throwIfNoEntry: false })
  // A device or a pipe must be written to, not replaced.
  if (existing && !existing.isFile()) return writeFileSync(path, text)
  const target = existing ? realpathSync(path) : path
  const draft = join(dirname(target), `.prefsolve-${randomUUID()}`)
  try {
    writeFileSync(draft, text, { flag: 'wx', mode: existing?.mode })
    renameSync(draft, target)
  } finally {
    rmSync(draft, { force: true })
  }
}

/** Writes the file whole, or leaves what was there. */
export function writeWhole(path: string, text: string): void {
  try {
    replace(path, text)
  } catch (cause) {
    const reason = CAUSES.get((cause as NodeJS.ErrnoException).code) ?? messageOf(cause)
    throw new PrefsolveError('invalid-input', `cannot write the file: ${reason}`, { place: path, cause })
  }
}
