import { readFile } from 'node:fs/promises'
import { messageOf, PrefsolveError } from '../../src/errors.js'

const CAUSES: ReadonlyMap<unknown, string> = new Map([
  ['ENOENT', 'no such file'],
  ['ENOTDIR', 'no such file'],
  ['EISDIR', 'this is a folder, not a file'],
  ['EACCES', 'permission to read it is denied'],
  ['ERR_FS_FILE_TOO_LARGE', 'the file is too large'],
  ['ERR_STRING_TOO_LONG', 'the file is too large'],
])

const codeOf = (thrown: unknown): unknown => (thrown as { code?: unknown } | undefined)?.code

/** The same error, with the name of the file before its place. */
export const inFile = (path: string, { code, detail, place, cause }: PrefsolveError): PrefsolveError =>
  new PrefsolveError(code, detail, { place: place ? `${path}: ${place}` : path, cause })

/** What to throw when reading a file has thrown `cause`. */
export const unreadable = (path: string, cause: unknown): PrefsolveError =>
  new PrefsolveError('invalid-input', CAUSES.get(codeOf(cause)) ?? messageOf(cause), { place: path, cause })

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : 'utf-8'
}

/** Throws `invalid-input`, naming the file, when it cannot be read. */
export async function readText(path: string): Promise<string> {
  try {
    const bytes = await readFile(path)
    return new TextDecoder(encodingOf(bytes)).decode(bytes)
  } catch (cause) {
    throw unreadable(path, cause)
  }
}

export async function readTextIfPresent(path: string): Promise<string | undefined> {
  try {
    return await readText(path)
  } catch (thrown) {
    if (thrown instanceof PrefsolveError && codeOf(thrown.cause) === 'ENOENT') return undefined
    throw thrown
  }
}
