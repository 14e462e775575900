import type { Goal } from '../../../src/algebra/algebra.js'
import { type ErrorCode, PrefsolveError } from '../../../src/errors.js'
import type { Limits } from '../../../src/model/model.js'
import { mostVariablesIn, tooManyVariables } from '../dimacs/clauses.js'
import { MOST_OBJECTIVES } from '../loading.js'
import { linesOf, quote } from '../scanner.js'
import { checkExact } from '../../../src/model/stated/linear.js'

/** A coefficient times a product of literals, each a variable's number or its negation. */
export interface Monomial {
  readonly coefficient: number
  readonly literals: readonly number[]
}

export interface Row extends Limits {
  readonly line: number
  readonly terms: readonly Monomial[]
  /** What it costs to break; absent if it must hold. */
  readonly cost?: number
}

export interface Statements {
  variables: number
  readonly objectives: { readonly goal: Goal; readonly terms: readonly Monomial[] }[]
  readonly rows: Row[]
  /** Present in a file with soft constraints: totals from here up are forbidden. */
  top?: number
}

const TOKEN = /(?:min|max|soft):|[<>]=|[=;[\]]|[+-]?\d+(?![\d.])|~?x\d+|[^\s;]+/g
const INTEGER = /^[+-]?\d+$/
const LITERAL = /^(~?)x([1-9]\d*)$/

function* tokensOf(text: string): Generator<{ word: string; line: number }> {
  for (const [at, line] of linesOf(text).entries())
    if (!line.trimStart().startsWith('*'))
      for (const [word] of line.matchAll(TOKEN)) yield { word, line: at + 1 }
}

export class StatementReader {
  private readonly tokens: ReturnType<typeof tokensOf>
  private readonly mostVariables: number
  private readonly file: Statements = { variables: 0, objectives: [], rows: [] }
  /** The next word; empty at the end. */
  private word = ''
  private line = 1

  constructor(private readonly text: string) {
    this.tokens = tokensOf(text)
    this.mostVariables = mostVariablesIn(text)
  }

  read(): Statements {
    const { file, text } = this
    if (text.trim() === '') this.fail('the file is empty')
    const [, variables = 0, constraints] =
      /^\s*\*\s*#variable=\s*(\d+)\s+#constraint=\s*(\d+)/.exec(text) ?? []
    this.useVariable(Number(variables))
    this.take()
    if (this.skip('soft:')) {
      file.top = this.word === ';' ? Infinity : this.integer('the top cost or ";"')
      this.expect(';')
    }
    while (this.word !== '') {
      if (this.word === 'min:' || this.word === 'max:') this.readObjective()
      else this.readRow()
    }
    if (file.rows.length < Number(constraints))
      this.fail(`the header declares ${Number(constraints)} constraints, but there are ${file.rows.length}`)
    return file
  }

  private fail(detail: string, code: ErrorCode = 'invalid-input'): never {
    throw new PrefsolveError(code, detail, { place: `line ${this.line}` })
  }

  private refuse(expected: string): never {
    this.fail(`expected ${expected}, ${this.word === '' ? 'but the file ends' : `got ${quote(this.word)}`}`)
  }

  private take(): string {
    const taken = this.word
    const next = this.tokens.next()
    this.word = next.done ? '' : next.value.word
    if (!next.done) this.line = next.value.line
    return taken
  }

  private skip(word: string): boolean {
    return this.word === word && this.take() === word
  }

  private expect(word: string): void {
    if (!this.skip(word)) this.refuse(`"${word}"`)
  }

  private integer(what: string): number {
    if (!INTEGER.test(this.word)) this.refuse(what)
    if (!Number.isSafeInteger(Number(this.word)))
      this.fail(`${quote(this.word)} is past 2^53, where whole numbers stop being exact`, 'overflow')
    return Number(this.take()) + 0
  }

  private useVariable(number: number): void {
    if (number > this.mostVariables) this.fail(tooManyVariables(number, this.mostVariables), 'unsupported')
    this.file.variables = Math.max(this.file.variables, number)
  }

  private readTerms(): Monomial[] {
    const terms: Monomial[] = []
    for (let magnitude = 0; INTEGER.test(this.word);) {
      const coefficient = this.integer('a coefficient')
      const literals: number[] = []
      for (let found; (found = LITERAL.exec(this.word)); this.take()) {
        this.useVariable(Number(found[2]))
        literals.push(found[1] ? -found[2] : Number(found[2]))
      }
      if (literals.length === 0) this.refuse('a literal such as x1 or ~x1')
      checkExact((magnitude += Math.abs(coefficient)), `line ${this.line}`)
      terms.push({ coefficient, literals })
    }
    return terms
  }

  private readObjective(): void {
    const { objectives, top } = this.file
    if (top !== undefined) this.fail('a file with "soft:" has no other objective')
    if (objectives.length === MOST_OBJECTIVES)
      this.fail(`there may be ${MOST_OBJECTIVES} objectives`, 'unsupported')
    objectives.push({ goal: this.take() === 'min:' ? 'min' : 'max', terms: this.readTerms() })
    if (!this.skip(';')) this.refuse('a coefficient or ";"')
  }

  private readRow(): void {
    const { line, file } = this
    if (this.word === '[' && file.top === undefined)
      this.fail('a soft constraint needs "soft:" at the start of the file')
    const isSoft = this.skip('[')
    if (isSoft && this.word.startsWith('-')) this.refuse('a cost of 0 or more')
    const cost = isSoft ? this.integer('a cost') : undefined
    if (isSoft) this.expect(']')
    const terms = this.readTerms()
    if (!['>=', '<=', '='].includes(this.word)) this.refuse('a coefficient, ">=", "<=" or "="')
    const relation = this.take()
    const limit = this.integer('a whole number')
    this.expect(';')
    file.rows.push({
      line,
      terms,
      cost,
      ...(relation !== '<=' && { atLeast: limit }),
      ...(relation !== '>=' && { atMost: limit }),
    })
  }
}
