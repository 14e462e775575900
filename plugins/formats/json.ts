import type { Decoder } from 'io-ts/lib/Decoder.js'
import { toInputError } from '../../src/decoding.js'
import { messageOf, PrefsolveError } from '../../src/errors.js'
import { quote } from './scanner.js'

const SPACE = /[ \t\r\n]*/y
const LITERAL = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.])/y
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y
const WORD = /[\w.+-]+|[^]/uy

/**
 * Walks text that `JSON.parse` has refused, to throw at its first fault: JavaScript engines word their
 * messages differently, and often give no position.
 */
class SyntaxChecker {
  private at = 0
  /** The bracket that closes each open array or object. A stack, since nesting may be deep. */
  private readonly closers: string[] = []

  constructor(private readonly text: string) {}

  check(): void {
    do {
      if (this.closers.at(-1) === '}') this.key()
      if (this.startValue()) this.finishValue()
    } while (this.closers.length > 0)
    this.match(SPACE)
    if (this.at < this.text.length) this.fail('the end of the file')
  }

  /** Returns false when it has opened an array or object whose first item comes next. */
  private startValue(): boolean {
    const closer = this.take('[') ? ']' : this.take('{') ? '}' : undefined
    if (closer === undefined) {
      if (this.take('"')) this.restOfString()
      else if (!this.match(LITERAL)) this.fail('a value')
      return true
    }
    if (this.take(closer)) return true
    this.closers.push(closer)
    return false
  }

  private finishValue(): void {
    while (this.closers.length > 0 && !this.take(',')) {
      const closer = this.closers.pop() ?? ''
      if (!this.take(closer)) this.fail(`"," or "${closer}"`)
    }
  }

  private key(): void {
    if (!this.take('"')) this.fail('a key in double quotes')
    this.restOfString()
    if (!this.take(':')) this.fail('":"')
  }

  private restOfString(): void {
    while (this.text[this.at] !== '"') {
      if (this.at >= this.text.length || this.text[this.at] < ' ') this.fail('a closing quote')
      if (this.text[this.at] !== '\\') this.at++
      else if (!this.match(ESCAPE)) this.fail('an escape such as \\n or \\\\')
    }
    this.at++
  }

  private take(character: string): boolean {
    this.match(SPACE)
    if (this.text[this.at] !== character) return false
    this.at++
    return true
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at
    const found = pattern.exec(this.text)?.[0]
    this.at += found?.length ?? 0
    return found
  }

  private fail(expected: string): never {
    const lines = this.text.slice(0, this.at).split(/\r\n?|\n/)
    const place = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`
    const word = this.match(WORD)
    const found = word === undefined ? 'but the file ends' : `got ${quote(word)}`
    throw new PrefsolveError('invalid-input', `not valid JSON: expected ${expected}, ${found}`, { place })
  }
}

/** `JSON.parse`, but a fault is a `PrefsolveError` with its line and column. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (cause) {
    new SyntaxChecker(text).check()
    throw new PrefsolveError('invalid-input', `not valid JSON: ${messageOf(cause)}`, { cause })
  }
}

/** Throws the first fault with its path. `root` is the path of `json` itself. */
export function decodeOrThrow<A>(decoder: Decoder<unknown, A>, json: unknown, root?: string): A {
  const decoded = decoder.decode(json)
  if (decoded._tag === 'Left') throw toInputError(decoded.left, root)
  return decoded.right
}
