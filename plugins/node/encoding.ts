import { isUtf8 } from 'node:buffer'
import { PrefsolveError } from '../../src/errors.js'
import { lineAt } from '../formats/position.js'

export interface DecodedText {
  readonly text: string
  readonly warnings: readonly string[]
}

/** Every format starts with ASCII, so UTF-16 shows by its zero bytes even without a byte-order mark. */
function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4)
  if (/^(fffe0000|0000feff|(?!00)..000000|000000(?!00)..)/.test(start)) {
    throw new PrefsolveError('unsupported', 'the text is UTF-32; save it as UTF-8')
  }
  if (/^(fffe|(?!00)..00..00)/.test(start)) return 'utf-16le'
  return /^(feff|00(?!00)..00)/.test(start) ? 'utf-16be' : undefined
}

function decodeWide(bytes: Buffer, encoding: string): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch (cause) {
    throw new PrefsolveError('invalid-input', 'the UTF-16 text is damaged or cut short', { cause })
  }
}

/** Nothing in a file names its code page, so the guess is reported. It keeps different names different. */
function decodeLegacy(bytes: Buffer): DecodedText {
  const lossy = bytes.toString('utf8')
  const place = `line ${lineAt(lossy, lossy.indexOf('\uFFFD'))}`
  if (lossy.startsWith('\uFEFF')) {
    throw new PrefsolveError('invalid-input', 'the UTF-8 text is damaged or cut short', { place })
  }
  // Unless it streams, Node 20 takes this encoding for Latin-1.
  const text = new TextDecoder('windows-1252').decode(bytes, { stream: true })
  const warning = `${place}: not UTF-8, so read as Windows-1252; save the file as UTF-8 if names look wrong`
  return { text, warnings: [warning] }
}

function decodeAny(bytes: Buffer): DecodedText {
  const wide = wideEncoding(bytes)
  if (wide) return { text: decodeWide(bytes, wide), warnings: [] }
  return isUtf8(bytes) ? { text: new TextDecoder().decode(bytes), warnings: [] } : decodeLegacy(bytes)
}

/** The one place where the bytes of a file become text. */
export function decodeText(bytes: Buffer): DecodedText {
  const decoded = decodeAny(bytes)
  const zero = decoded.text.indexOf('\0')
  if (zero < 0) return decoded
  const place = `line ${lineAt(decoded.text, zero)}`
  throw new PrefsolveError('invalid-input', 'a zero byte: the file is damaged, or is not text', { place })
}
