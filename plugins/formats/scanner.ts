import { PrefsolveError, type ErrorCode } from '../../src/errors.js'
import { show } from '../../src/show.js'
import { CARRIAGE_RETURN, LINE_FEED, MINUS, SPACE, ZERO } from './characters.js'

/** A whole number of this many digits is exact as a double. */
const EXACT_DIGITS = 15
const LONGEST_QUOTE = 40
export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

export const linesOf = (text: string): string[] => text.split(/\r\n?|\n/)

/** A word of the file, cut short enough for a message. */
export const quote = (word: string): string =>
  show(word.length > LONGEST_QUOTE ? `${word.slice(0, LONGEST_QUOTE)}…` : word)

/**
 * Reads words and numbers separated by white space. Each method takes a description of what it is to read,
 * and throws a `PrefsolveError` with the line number when it finds something else.
 */
export class Scanner {
  private position = 0
  private wordStart = 0
  private wordEnd = 0
  private line = 1
  private wordLine = 1

  /** @param minusEndsNumbers Reads `3-1` as two numbers, as a C++ stream does. */
  constructor(
    private readonly text: string,
    private readonly minusEndsNumbers = false,
  ) {}

  /** The line of the last word read. */
  get place(): string {
    return `line ${this.wordLine}`
  }

  get lastWord(): string {
    return this.text.slice(this.wordStart, this.wordEnd)
  }

  fail(detail: string, code: ErrorCode = 'invalid-input'): never {
    throw new PrefsolveError(code, detail, { place: this.place })
  }

  atEnd(): boolean {
    this.skipSpace()
    return this.position >= this.text.length
  }

  /** Whether the last word read was the last of its line. */
  atLineEnd(): boolean {
    return this.atEnd() || this.line > this.wordLine
  }

  skipRestOfLine(): void {
    while (!this.atLineEnd()) this.advance('a word')
  }

  expectEnd(after: string): void {
    if (this.atEnd()) return
    this.fail(`expected the end of the file after ${after}, got ${quote(this.word('a word'))}`)
  }

  word(what: string): string {
    this.advance(what)
    return this.lastWord
  }

  /** The first character of the next word, which stays unread; empty at the end. */
  peek(): string {
    return this.atEnd() ? '' : this.text[this.position]
  }

  /** Parses the next word where it lies, without copying it. */
  inPlace<A>(what: string, parse: (text: string, start: number, end: number) => A): A {
    this.advance(what)
    return parse(this.text, this.wordStart, this.wordEnd)
  }

  /** Past 2^53 the result is rounded; `lastWord` has the exact digits. */
  number(what: string): number {
    this.advance(what)
    const { text, wordEnd: end } = this
    const negative = text.charCodeAt(this.wordStart) === MINUS
    const start = negative ? this.wordStart + 1 : this.wordStart
    let value = 0
    let at = start
    for (let digit; at < end && (digit = text.charCodeAt(at) - ZERO) >= 0 && digit <= 9; at++)
      value = value * 10 + digit
    if (this.minusEndsNumbers && at > start && text.charCodeAt(at) === MINUS)
      this.position = this.wordEnd = at
    if (at === start || at < this.wordEnd || at - start > EXACT_DIGITS) return this.parseLastWord(what)
    return negative ? 0 - value : value
  }

  integer(what: string, least = -Infinity, most = Infinity): number {
    const value = this.number(what)
    if (!Number.isInteger(value)) this.refuseLastWord(`${what} (a whole number)`)
    if (value < least || value > most) {
      this.refuseLastWord(most === Infinity ? `${what} (${least} or more)` : `${what} (${least} to ${most})`)
    }
    return value
  }

  /** The number of items that follow, each at least `wordsEach` words long. It is safe to allocate for. */
  count(what: string, wordsEach = 1): number {
    return this.checkRoom(what, this.integer(what, 0), wordsEach)
  }

  checkRoom(what: string, count: number, wordsEach: number): number {
    const mostWordsLeft = (this.text.length - this.position + 1) / 2
    if (count * wordsEach > mostWordsLeft) {
      this.fail(`${what} is ${count}, but the rest of the file is too short to hold that many`)
    }
    return count
  }

  refuseLastWord(expected: string): never {
    this.fail(`expected ${expected}, got ${quote(this.lastWord)}`)
  }

  private parseLastWord(what: string): number {
    const value = DECIMAL.test(this.lastWord) ? Number(this.lastWord) : NaN
    return Number.isFinite(value) ? value : this.refuseLastWord(what)
  }

  private advance(what: string): void {
    if (this.atEnd()) this.fail(`expected ${what}, but the file ends`)
    const { text } = this
    let end = this.position
    while (end < text.length && text.charCodeAt(end) > SPACE) end++
    this.wordStart = this.position
    this.wordLine = this.line
    this.wordEnd = end
    this.position = end
  }

  private skipSpace(): void {
    const { text } = this
    let at = this.position
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code > SPACE) break
      if (code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(at + 1) !== LINE_FEED))
        this.line++
    }
    this.position = at
  }
}
