import type { Goal } from '../../../src/algebra/algebra.js'
import { type ErrorCode, PrefsolveError } from '../../../src/errors.js'
import { mostVariablesIn, tooManyVariables } from '../dimacs/clauses.js'
import { MOST_OBJECTIVES } from '../loading.js'
import { quote } from '../scanner.js'
import { Assumptions } from '../mip/assumptions.js'
import { CutFractions } from '../mip/cut-fractions.js'
import { scaled, type Scales, scalesIn } from './scales.js'
import { IS_NUMBER, KEYWORD, LITERAL, tokensOf } from './tokens.js'
import { numberOf, VariableNames } from './variables.js'
import { inWholeNumbers, type Monomial, type Row } from './rows.js'
import { checkExact } from '../../../src/numbers/exact.js'

export interface Statements {
  readonly names: VariableNames
  /** The number of variables that the header gives. */
  declared: number
  readonly objectives: { readonly goal: Goal; readonly terms: readonly Monomial[] }[]
  readonly rows: Row[]
  /** Present in a file with soft constraints: totals from here up are forbidden. */
  top?: number
}

const SIGN = /^[+-]$/
const LABEL = /^@|:$/
const AT_LEAST = /^(>=?|=>|≥|==?)$/
const AT_MOST = /^(<=?|=<|≤|==?)$/

export class StatementReader {
  readonly assumptions = new Assumptions()
  private readonly fractions: CutFractions
  private readonly scales: Scales
  private readonly tokens: ReturnType<typeof tokensOf>
  private readonly mostVariables: number
  private readonly file: Statements = { names: new VariableNames(), declared: 0, objectives: [], rows: [] }
  /** The next word; empty at the end. */
  private word = ''
  private line = 1

  constructor(private readonly text: string) {
    this.tokens = tokensOf(text)
    this.mostVariables = mostVariablesIn(text)
    this.fractions = new CutFractions(text, this.assumptions)
    this.scales = scalesIn(text)
  }

  read(): Statements {
    const { file, text } = this
    if (text.trim() === '') this.fail('the file is empty')
    const [, variables = 0, constraints] =
      /^\s*\*\s*#variable=\s*(\d+)\s+#constraint=\s*(\d+)/.exec(text) ?? []
    file.declared = Number(variables)
    this.checkCount(file.declared)
    this.take()
    if (this.skip('soft:')) {
      file.top = this.word === ';' ? Infinity : this.readTop()
      this.expect(';')
    }
    while (this.word !== '') {
      if (this.word === 'min:' || this.word === 'max:') this.readObjective()
      else this.readRow()
    }
    if (file.rows.length < Number(constraints))
      this.fail(`the header declares ${Number(constraints)} constraints, but there are ${file.rows.length}`)
    if (file.top !== undefined && this.scales.place)
      this.assumptions.add(
        this.scales.place,
        'the costs are as written, without the scale and offset in these comments',
      )
    return file
  }

  private get place(): string {
    return `line ${this.line}`
  }

  private fail(detail: string, code: ErrorCode = 'invalid-input'): never {
    throw new PrefsolveError(code, detail, { place: this.place })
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

  private sign(): number {
    let sign = 1
    while (SIGN.test(this.word)) if (this.take() === '-') sign = -sign
    return sign
  }

  private number(what: string, scale = 1): number {
    if (!IS_NUMBER.test(this.word)) this.refuse(what)
    const value = scaled(Number(this.word), scale)
    if (!(Math.abs(value) <= Number.MAX_SAFE_INTEGER))
      this.fail(`${quote(this.word)} is past 2^53, where whole numbers stop being exact`, 'overflow')
    this.take()
    return value
  }

  private cost(what: string): number {
    if (!Number.isInteger(Number(this.word)) || this.word.startsWith('-'))
      this.refuse(`${what} (a whole number, 0 or more)`)
    return this.number(what)
  }

  /** No total that can be added up reaches a top past 2^53. */
  private readTop(): number {
    if (!(Number(this.word) > Number.MAX_SAFE_INTEGER)) return this.cost('the top cost')
    this.take()
    return Infinity
  }

  private checkCount(count: number): void {
    if (count > this.mostVariables) this.fail(tooManyVariables(count, this.mostVariables), 'unsupported')
  }

  private readLiterals(): number[] {
    const literals: number[] = []
    do {
      if (!LITERAL.test(this.word)) this.refuse('a literal such as x1 or ~x1')
      const isNegated = this.word.startsWith('~')
      const name = this.word.slice(Number(isNegated))
      this.checkCount(numberOf(name) ?? 0)
      literals.push((isNegated ? -1 : 1) * this.file.names.idOf(name))
      this.take()
    } while (LITERAL.test(this.word))
    return literals
  }

  private readTerms(scale: number, takesConstant = false): Monomial[] {
    const terms: Monomial[] = []
    for (let magnitude = 0; IS_NUMBER.test(this.word) || SIGN.test(this.word) || LITERAL.test(this.word);) {
      const sign = this.sign()
      const hasNumber = IS_NUMBER.test(this.word)
      const coefficient = sign * (hasNumber ? this.number('a coefficient', scale) : scale) + 0
      const isConstant = hasNumber && takesConstant && /^[;+-]/.test(this.word)
      if (isConstant) this.assumptions.add(this.place, 'a constant is added to the objective; SCIP drops it')
      else if (hasNumber) this.skip('*')
      terms.push({ coefficient, literals: isConstant ? [] : this.readLiterals() })
      checkExact((magnitude += Math.abs(coefficient)), this.place)
    }
    return terms
  }

  private restored(place: string, terms: readonly Monomial[], limits?: number[]): [Monomial[], number[]] {
    const written = terms.map(({ coefficient }) => coefficient)
    const [coefficients, meant] = this.fractions.restored(place, written, limits)
    return [terms.map(({ literals }, at) => ({ coefficient: coefficients[at], literals })), meant]
  }

  private readObjective(): void {
    const { place } = this
    const { objectives, top } = this.file
    const { scale, offset, place: comment } = this.scales
    if (top !== undefined) this.fail('a file with soft constraints has no other objective')
    if (objectives.length === MOST_OBJECTIVES)
      this.fail(`there may be ${MOST_OBJECTIVES} objectives`, 'unsupported')
    const goal = (this.take() === 'min:') === scale > 0 ? 'min' : 'max'
    const terms = this.readTerms(scale, true)
    if (!this.skip(';')) this.refuse('a coefficient or ";"')
    if (offset !== 0) terms.push({ coefficient: scaled(offset, scale), literals: [] })
    if (comment)
      this.assumptions.add(
        comment,
        `the value is ${scale} * (objective ${offset < 0 ? '-' : '+'} ${Math.abs(offset)}), as these comments tell SCIP; other solvers ignore them`,
      )
    objectives.push({ goal, terms: this.restored(place, terms)[0] })
  }

  private readSoftCost(): number | undefined {
    const { file } = this
    if (this.word !== '[') return undefined
    if (file.objectives.length > 0) this.fail('a file with an objective has no soft constraints')
    file.top ??= Infinity
    this.take()
    const cost = this.cost('a cost')
    this.expect(']')
    return cost
  }

  private readRow(): void {
    const { line, place } = this
    if (LABEL.test(this.word) && !KEYWORD.test(this.word)) this.take()
    const cost = this.readSoftCost()
    const scale = 1 / (this.scales.multipliers.get(line) ?? 1)
    const written = this.readTerms(scale)
    const [isAtLeast, isAtMost] = [AT_LEAST.test(this.word), AT_MOST.test(this.word)]
    if (!isAtLeast && !isAtMost) this.refuse('a coefficient, ">=", "<=" or "="')
    const isStrict = /^[<>]$/.test(this.take())
    const [terms, [limit]] = this.restored(place, written, [this.sign() * this.number('a number', scale) + 0])
    this.expect(';')
    if (isStrict) this.assumptions.add(place, '"<" and ">" are strict; SCIP reads them as "<=" and ">="')
    const row = {
      line,
      terms,
      cost,
      ...(isAtLeast && { atLeast: limit }),
      ...(isAtMost && { atMost: limit }),
    }
    this.file.rows.push(isStrict || cost !== undefined ? inWholeNumbers(row, isStrict) : row)
  }
}
