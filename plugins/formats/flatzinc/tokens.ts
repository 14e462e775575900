import { type ErrorCode, PrefsolveError } from '../../../src/errors.js'
import { CARRIAGE_RETURN, LINE_FEED, SPACE } from '../characters.js'
import { quote } from '../scanner.js'

export type TokenKind = 'name' | 'integer' | 'float' | 'string' | 'mark' | 'end'

const PERCENT = 37
const NAME = /[A-Za-z_]\w*/y
const FLOAT = /[+-]?\d+(?:\.\d+(?:e[+-]?\d+)?|e[+-]?\d+)/iy
const INTEGER = /[+-]?(?:0x[\da-f]+|0o[0-7]+|\d+)/iy
const STRING = /"(?:[^"\\\n]+(?=["\\])|\\.)*"/y
const MARK = /::|\.\.|[^]/uy

export function failAt(line: number, detail: string, code: ErrorCode = 'invalid-input'): never {
  throw new PrefsolveError(code, detail, { place: `line ${line}` })
}

/** The tokens of a FlatZinc text, with one in view. */
export class Tokens {
  kind: TokenKind = 'end'
  word = ''
  line = 1
  private at = 0

  constructor(private readonly text: string) {
    this.advance()
  }

  private skipSpace(): void {
    const { text } = this
    let { at } = this
    for (let isComment = false; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) {
        this.line++
        isComment = false
      } else if (code === PERCENT) isComment = true
      else if (code > SPACE && !isComment) break
    }
    this.at = at
  }

  private reads(pattern: RegExp, kind: TokenKind): boolean {
    pattern.lastIndex = this.at
    if (!pattern.test(this.text)) return false
    this.kind = kind
    this.word = this.text.slice(this.at, (this.at = pattern.lastIndex))
    return true
  }

  /** Returns the word that it leaves. */
  advance(): string {
    const { word } = this
    this.skipSpace()
    const first = this.text[this.at]
    if (first === ',' || first === undefined) {
      this.kind = first ? 'mark' : 'end'
      this.word = first ?? ''
      this.at++
    } else if (first === '"') {
      if (!this.reads(STRING, 'string')) failAt(this.line, 'a string is not closed')
    } else if (
      !(first > '9' ? this.reads(NAME, 'name') : this.reads(FLOAT, 'float') || this.reads(INTEGER, 'integer'))
    )
      this.reads(MARK, 'mark')
    return word
  }

  takes(word: string): boolean {
    if (this.word !== word) return false
    this.advance()
    return true
  }

  expected(what: string): never {
    const found = this.kind === 'end' ? 'but the file ends' : `got ${quote(this.word)}`
    return failAt(this.line, `expected ${what}, ${found}`)
  }

  expect(word: string): void {
    if (!this.takes(word)) this.expected(quote(word))
  }

  name(what: string): string {
    return this.kind === 'name' ? this.advance() : this.expected(what)
  }

  integer(): number {
    if (this.takes('infinity')) return Infinity
    if (this.takes('-')) return (this.expect('infinity'), -Infinity)
    if (this.kind !== 'integer') this.expected('a whole number')
    const { word } = this
    const value = word[0] === '-' ? 0 - Number(word.slice(1)) : Number(word.replace('+', ''))
    if (!Number.isSafeInteger(value))
      failAt(this.line, `${quote(word)} is past 2^53, where whole numbers stop being exact`, 'overflow')
    this.advance()
    return value
  }
}
