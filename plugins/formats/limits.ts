import { MEGABYTE } from '../../src/run/memory.js'

// The limits on what is read. The manual states each of them.

/** Of a file or standard input, and again of what it unpacks to. */
export const MAX_FILE_BYTES = 256 * MEGABYTE
/** A model can take this many bytes of heap for each byte of its file, so a small heap lowers the limit. */
export const HEAP_PER_FILE_BYTE = 16
/** Archives within archives, as when a download is compressed again. */
export const MAX_COMPRESSION_LAYERS = 3
/** Arrays and objects within one another. */
export const MAX_NESTING = 256
export const MAX_ALGEBRA_NESTING = 32
