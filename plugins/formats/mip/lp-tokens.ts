import type { ErrorCode } from '../../../src/errors.js'
import { linesOf, quote } from '../scanner.js'
import { failAt } from './program.js'

const SECTIONS = {
  min: 'minimi[sz]e|minimum|min',
  max: 'maximi[sz]e|maximum|max',
  rows: 'subject\\s+to|such\\s+that|s\\.t\\.|st\\.|st|lazy\\s+constraints(?:\\s+[123](?=\\s*$))?|user\\s+cuts',
  other: 'general\\s+constraints?|gencons|g\\.c\\.|sos|pwlobj|pwl',
  bounds: 'bounds?',
  integers: 'generals?|gen|integers?',
  binaries: 'binary|binaries|bin',
  semis: 'semi-continuous|semis?',
  end: 'end',
}

export type Section = keyof typeof SECTIONS

export interface Token {
  readonly kind: 'section' | 'label' | 'number' | 'name' | 'symbol' | 'none'
  /** A label has lost its colon. */
  readonly text: string
  readonly section?: Section
  readonly line: number
}

const groups = Object.entries(SECTIONS).map(([section, words]) => `(?<${section}>${words})`)
const HEADER = new RegExp(`^(\\s*)(${groups.join('|')})(?:\\s+multi-objectives)?(?!\\S|\\s+:)`, 'i')
const OPERATOR = /^\s*[-+<>=]/
/** Gurobi writes names such as `x[1,-2]`. */
const NAME = '[^\\s\\d.+\\-<>=:*^[\\]](?:\\[[^\\s[\\]]*\\]|[^\\s+\\-<>=:*^[\\]])*'
const NUMBER = '(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?'
const TOKEN = new RegExp(`(${NAME}|\\d\\w*(?=\\s*:))(\\s*:)?|(${NUMBER})|->|[<>]=?|=[<>]?|\\S`, 'gi')

export const isKeyword = (word: string): boolean => HEADER.test(word)

function* tokensOf(text: string, isColumn: (name: string) => boolean): Generator<Token> {
  let margin: number | undefined
  let indentsData = false
  for (const [at, whole] of linesOf(text).entries()) {
    const line = at + 1
    let [rest] = whole.split('\\', 1)
    const header = HEADER.exec(rest)
    if (header) margin ??= header[1].length
    // Writers indent their data, and so let a column be called "end".
    const isIndented = rest.search(/\S/) > (margin ?? Infinity)
    if (header && !(isIndented && (isColumn(header[2]) || OPERATOR.test(rest.slice(header[0].length))))) {
      if (isColumn(header[2]) && !indentsData)
        failAt(
          `line ${line}`,
          `${quote(header[2])} is both a column and a keyword; indent all but the keywords`,
        )
      const section = (Object.keys(SECTIONS) as Section[]).find((key) => header.groups?.[key])
      yield { kind: 'section', text: header[2], section, line }
      rest = rest.slice(header[0].length)
    } else indentsData ||= isIndented
    for (const [word, name, colon, number] of rest.matchAll(TOKEN))
      yield { kind: colon ? 'label' : name ? 'name' : number ? 'number' : 'symbol', text: name ?? word, line }
  }
}

export class LpTokens {
  current: Token = { kind: 'none', text: '', line: 1 }
  /** The line of the last token taken. */
  lastLine = 1
  private readonly source: Generator<Token>
  private ahead?: Token

  constructor(text: string, isColumn: (name: string) => boolean) {
    this.source = tokensOf(text, isColumn)
    this.take()
  }

  get place(): string {
    return `line ${this.current.line}`
  }

  get atSectionEnd(): boolean {
    return this.is('section') || this.is('none')
  }

  is(kind: Token['kind'], pattern?: RegExp): boolean {
    return this.current.kind === kind && (pattern?.test(this.current.text) ?? true)
  }

  peek(): Token {
    return (this.ahead ??= this.source.next().value ?? {
      kind: 'none',
      text: '',
      line: this.current.line,
    }) as Token
  }

  take(): string {
    const { text, line } = this.current
    this.lastLine = line
    this.current = this.peek()
    this.ahead = undefined
    return text
  }

  fail(detail: string, code?: ErrorCode): never {
    failAt(this.place, detail, code)
  }

  refuse(expected: string): never {
    if (this.is('symbol', /[[^*]/)) this.fail('products and squares are not supported', 'unsupported')
    const got = this.current.text + (this.is('label') ? ':' : '')
    this.fail(`expected ${expected}, ${this.is('none') ? 'but the file ends' : `got ${quote(got)}`}`)
  }
}
