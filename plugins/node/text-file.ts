import { messageOf, PrefsolveError } from '../../src/errors.js'
import { fileSizeLimit, readBytes, STANDARD_INPUT } from './bytes.js'
import { unpack } from './compression.js'
import { decodeText, type DecodedText } from './encoding.js'

const CAUSES: ReadonlyMap<unknown, string> = new Map([
  ['ENOENT', 'no such file'],
  ['ENOTDIR', 'no such file'],
  ['EISDIR', 'this is a folder, not a file'],
  ['EACCES', 'permission to read it is denied'],
])

const codeOf = (thrown: unknown): unknown => (thrown as { code?: unknown } | undefined)?.code

/** The same error, with the name of the file before its place. */
export const inFile = (path: string, { code, detail, place, cause }: PrefsolveError): PrefsolveError =>
  new PrefsolveError(code, detail, { place: place ? `${path}: ${place}` : path, cause })

/** What to throw when reading a file has thrown `cause`. */
export const unreadable = (path: string, cause: unknown): PrefsolveError =>
  new PrefsolveError('invalid-input', CAUSES.get(codeOf(cause)) ?? messageOf(cause), { place: path, cause })

/** What messages call a file. */
export const nameOf = (path: string): string => (path === STANDARD_INPUT ? 'standard input' : path)

/** Reads, unpacks and decodes a file, or standard input for `-`. An error names the file. */
export async function readTextFile(path: string, signal?: AbortSignal): Promise<DecodedText> {
  try {
    const options = { signal, maxBytes: fileSizeLimit() }
    return decodeText(await unpack(await readBytes(path, options), options))
  } catch (cause) {
    signal?.throwIfAborted()
    throw cause instanceof PrefsolveError ? inFile(nameOf(path), cause) : unreadable(nameOf(path), cause)
  }
}

export const readText = async (path: string): Promise<string> => (await readTextFile(path)).text
