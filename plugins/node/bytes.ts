import { constants, createReadStream, openSync, statSync } from 'node:fs'
import { addAbortSignal, type Readable } from 'node:stream'
import { setImmediate as breathe } from 'node:timers/promises'
import { getHeapStatistics } from 'node:v8'
import { PrefsolveError } from '../../src/errors.js'
import { MEGABYTE } from '../../src/run/memory.js'
import { HEAP_PER_FILE_BYTE, MAX_FILE_BYTES } from '../formats/limits.js'

export const STANDARD_INPUT = '-'

export interface ByteOptions {
  readonly signal?: AbortSignal
  readonly maxBytes: number
}

export const fileSizeLimit = (): number =>
  Math.min(MAX_FILE_BYTES, Math.floor(getHeapStatistics().heap_size_limit / HEAP_PER_FILE_BYTE))

function tooLarge(what: string, maxBytes: number): PrefsolveError {
  const hint = maxBytes < MAX_FILE_BYTES ? "; Node's --max-old-space-size raises it" : ''
  const limit = Number((maxBytes / MEGABYTE).toPrecision(3))
  return new PrefsolveError('unsupported', `${what} is larger than the limit of ${limit} MB${hint}`)
}

/** Joins chunks, and stops asking for more as soon as they pass the limit. */
export async function collect(
  chunks: AsyncIterable<Uint8Array>,
  what: string,
  { signal, maxBytes }: ByteOptions,
): Promise<Buffer> {
  const kept: Uint8Array[] = []
  let length = 0
  let nextBreath = MEGABYTE
  for await (const chunk of chunks) {
    length += chunk.length
    if (length > maxBytes) throw tooLarge(what, maxBytes)
    kept.push(chunk)
    // A source that only ever awaits promises would keep timers and Ctrl-C waiting.
    if (length >= nextBreath) {
      nextBreath = length + MEGABYTE
      await breathe()
    }
    signal?.throwIfAborted()
  }
  return Buffer.concat(kept, length)
}

async function open(path: string, maxBytes: number): Promise<Readable> {
  if (path === STANDARD_INPUT) return process.stdin
  const stats = statSync(path)
  if (stats.size > maxBytes) throw tooLarge('the file', maxBytes)
  if (!stats.isFIFO()) return createReadStream(path, { highWaterMark: MEGABYTE })
  // Read as a file, a pipe with a silent writer blocks a thread that nothing can abort.
  const { Socket } = await import('node:net')
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false })
}

export async function readBytes(path: string, options: ByteOptions): Promise<Buffer> {
  const stream = await open(path, options.maxBytes)
  return collect(options.signal ? addAbortSignal(options.signal, stream) : stream, 'the file', options)
}
