import type { Decoder } from 'io-ts/lib/Decoder.js'
import { toInputError } from '../../src/decoding.js'
import { PrefsolveError, type ErrorCode } from '../../src/errors.js'
import { BACKSLASH, CARRIAGE_RETURN, LINE_FEED, QUOTE, SPACE, TAB } from './characters.js'
import { MAX_NESTING } from './limits.js'
import { lineAndColumn } from './position.js'
import { quote } from './scanner.js'

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y
const KEYWORD = /(?:true|false|null)(?![\w.])/y
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y
const WORD = /[\w.+-]+|[^]/uy

/** No total gets past 2^53, so a limit that does means the same once it is rounded. */
const LIMIT_KEYS: ReadonlySet<string | undefined> = new Set(['limit', 'sumLimit', 'atLeast', 'atMost'])

/** Whether a large number is held digit for digit, or at least prints as it was written. */
function survives(written: string, value: number): boolean {
  if (/e/i.test(written)) return true
  const [whole] = written.split('.')
  return whole === String(value) || (Number.isFinite(value) && BigInt(whole) === BigInt(value))
}

/**
 * In place of `JSON.parse`, which lets a repeated key win and rounds whole numbers in silence, often gives
 * no position for a fault, and cannot be interrupted.
 */
class JsonParser {
  private at = 0
  private depth = 0

  constructor(private readonly text: string) {}

  parse(): unknown {
    const value = this.value()
    if (this.peek() !== undefined) this.expected('the end of the file')
    return value
  }

  private value(key?: string): unknown {
    const first = this.peek()
    if (first === '"') return this.string()
    if (first === '[') return this.array()
    if (first === '{') return this.object()
    if (first !== 't' && first !== 'f' && first !== 'n') return this.number(key)
    if (!this.skip(KEYWORD)) this.expected('a value')
    return first === 'n' ? null : first === 't'
  }

  private array(): unknown[] {
    const items: unknown[] = []
    for (let more = this.open(']'); more; more = this.next(']')) items.push(this.value())
    // A copy has no spare room, which would be most of a short array.
    return items.slice()
  }

  private object(): object {
    const fields: Record<string, unknown> = {}
    for (let more = this.open('}'); more; more = this.next('}')) {
      if (this.peek() !== '"') this.expected('a key in double quotes')
      const start = this.at
      const key = this.string()
      if (Object.hasOwn(fields, key)) this.fail(start, `the key ${quote(key)} appears twice in one object`)
      if (!this.take(':')) this.expected('":"')
      const value = this.value(key)
      if (key !== '__proto__') fields[key] = value
      else Object.defineProperty(fields, key, { value, enumerable: true, writable: true, configurable: true })
    }
    return fields
  }

  /** Passes an opening bracket, and says whether an item follows. */
  private open(closer: string): boolean {
    if (this.depth === MAX_NESTING) {
      this.fail(this.at, `arrays and objects nest more than ${MAX_NESTING} deep`, 'unsupported')
    }
    this.at++
    if (this.take(closer)) return false
    this.depth++
    return true
  }

  /** Passes what comes after an item, and says whether another follows. */
  private next(closer: string): boolean {
    if (this.take(',')) return true
    if (!this.take(closer)) this.expected(`"," or "${closer}"`)
    this.depth--
    return false
  }

  private number(key?: string): number {
    const start = this.at
    if (!this.skip(NUMBER)) this.expected('a value')
    const written = this.text.slice(start, this.at)
    const value = Number(written)
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER && !LIMIT_KEYS.has(key) && !survives(written, value)) {
      this.fail(start, `${quote(written)} is past 2^53, where whole numbers stop being exact`, 'overflow')
    }
    return value
  }

  private string(): string {
    const { text } = this
    const start = this.at++
    let escaped = false
    for (let code; (code = text.charCodeAt(this.at)) !== QUOTE;) {
      if (Number.isNaN(code) || code < SPACE) this.expected('a closing quote')
      if (code !== BACKSLASH) this.at++
      else if (this.skip(ESCAPE)) escaped = true
      else this.expected('an escape such as \\n or \\\\')
    }
    this.at++
    return escaped ? (JSON.parse(text.slice(start, this.at)) as string) : text.slice(start + 1, this.at - 1)
  }

  /** Passes white space, and returns the next character. */
  private peek(): string | undefined {
    for (; ; this.at++) {
      const code = this.text.charCodeAt(this.at)
      if (code !== SPACE && code !== LINE_FEED && code !== CARRIAGE_RETURN && code !== TAB)
        return this.text[this.at]
    }
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false
    this.at++
    return true
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at
    if (!pattern.test(this.text)) return false
    this.at = pattern.lastIndex
    return true
  }

  private expected(what: string): never {
    const start = this.at
    const found = this.skip(WORD) ? `got ${quote(this.text.slice(start, this.at))}` : 'but the file ends'
    this.fail(start, `not valid JSON: expected ${what}, ${found}`)
  }

  private fail(at: number, detail: string, code: ErrorCode = 'invalid-input'): never {
    throw new PrefsolveError(code, detail, { place: lineAndColumn(this.text, at) })
  }
}

/** A fault is a `PrefsolveError` with its line and column. */
export const parseJson = (text: string): unknown => new JsonParser(text).parse()

/** Throws the first fault with its path. `root` is the path of `json` itself. */
export function decodeOrThrow<A>(decoder: Decoder<unknown, A>, json: unknown, root?: string): A {
  const decoded = decoder.decode(json)
  if (decoded._tag === 'Left') throw toInputError(decoded.left, root)
  return decoded.right
}
