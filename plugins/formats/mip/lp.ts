import type { Goal } from '../../../src/algebra/algebra.js'
import { exactSum } from '../../../src/numbers/exact.js'
import { quote } from '../scanner.js'
import { addTerm, constant, moved } from './expressions.js'
import { LpTokens, type Section } from './lp-tokens.js'
import {
  asLimit,
  type Column,
  columnNamed,
  type Expression,
  failAt,
  INFINITY,
  type IntegerProgram,
  type LinearObjective,
  type Row,
} from './program.js'
import { creating } from '../../../src/model/own-types.js'

type Sides = Partial<Pick<Row, 'atLeast' | 'atMost'>>
type Comparison = Pick<Row, 'terms' | 'atLeast' | 'atMost'>

const SIGN = /^[+-]$/
const RELATION = /^[<>=]/
const ATTRIBUTE = /^(priority|weight|abstol|reltol)$/i

/** What `… relation value` says, or `value relation …` if it is turned. A strict sign is only shorthand. */
function sidesOf(relation: string, value: number, isTurned = false): Sides {
  if (relation === '=') return { atLeast: value, atMost: value }
  return relation.includes('<') === isTurned ? { atLeast: value } : { atMost: value }
}

/** Reads the CPLEX format, which Gurobi, GLPK and HiGHS share. */
export class LpReader {
  private readonly columns = new Map<string, Column>()
  private readonly binaries = new Set<Column>()
  private readonly rows: Row[] = []
  private readonly objectives: LinearObjective[] = []
  private readonly tokens: LpTokens

  constructor(text: string) {
    this.tokens = new LpTokens(text, (name) => this.columns.has(name))
  }

  read(): IntegerProgram {
    const { tokens, rows, objectives } = this
    if (!tokens.is('section')) tokens.refuse('"Minimize" or "Maximize", as the CPLEX LP format starts')
    while (tokens.current.section !== 'end') {
      const section = tokens.current.section ?? tokens.refuse('"End"')
      const title = tokens.take()
      while (!tokens.atSectionEnd) creating(tokens.place, () => this.readItem(section, title))
    }
    tokens.take()
    if (!tokens.is('none')) tokens.refuse('the end of the file after "End"')
    for (const column of this.binaries) {
      column.lower = Math.max(column.lower, 0)
      column.upper = Math.min(column.upper, 1)
    }
    return { columns: [...this.columns.values()], rows, objectives }
  }

  private readItem(section: Section, title: string): void {
    if (section === 'min' || section === 'max') return this.readObjective(section)
    if (section === 'rows') return this.readRow()
    if (section === 'bounds') return this.readBound()
    if (section === 'other') this.tokens.fail(`the section ${quote(title)} is not supported`, 'unsupported')
    const column = this.column()
    column[section === 'semis' ? 'isSemi' : 'isInteger'] = true
    if (section === 'binaries') this.binaries.add(column)
  }

  private column(): Column {
    const { tokens } = this
    const { place } = tokens
    if (!tokens.is('name')) tokens.refuse('a variable')
    return columnNamed(this.columns, tokens.take(), place)
  }

  private label(): string | undefined {
    return this.tokens.is('label') ? this.tokens.take() : undefined
  }

  private sign(): number {
    let sign = 1
    while (this.tokens.is('symbol', SIGN)) if (this.tokens.take() === '-') sign = -sign
    return sign
  }

  private number(): number {
    const { tokens } = this
    if (!tokens.is('number') || !Number.isFinite(Number(tokens.current.text))) tokens.refuse('a number')
    return Number(tokens.take())
  }

  private limit(sign = this.sign()): number {
    if (!this.tokens.is('name', INFINITY)) return asLimit(sign * this.number())
    this.tokens.take()
    return sign * Infinity
  }

  private relation(): string {
    return this.tokens.is('symbol', RELATION)
      ? this.tokens.take()
      : this.tokens.refuse('"+", "-", "<=", ">=" or "="')
  }

  private expression(firstSign?: number): Expression {
    const { tokens } = this
    const sum = constant(0)
    let isFirst = firstSign !== undefined || tokens.is('number') || tokens.is('name')
    for (let carried = firstSign ?? 1; isFirst || tokens.is('symbol', SIGN); isFirst = false, carried = 1) {
      const sign = carried * this.sign()
      const size = tokens.is('number') ? this.number() : undefined
      if (size === undefined || tokens.is('name')) addTerm(sum.terms, this.column(), sign * (size ?? 1))
      else sum.constant = exactSum(sum.constant, sign * size)
    }
    return sum
  }

  private readObjective(goal: Goal): void {
    const { tokens } = this
    const { place } = tokens
    const name = this.label()
    const given: Record<string, number | undefined> = {}
    while (tokens.is('name', ATTRIBUTE) && tokens.peek().text === '=') {
      const key = tokens.take().toLowerCase()
      tokens.take()
      given[key] = this.sign() * this.number()
    }
    const { priority, weight, abstol = 0, reltol = 0 } = given
    const sum = this.expression()
    this.objectives.push({ name, place, goal, priority, weight, tolerance: Math.max(abstol, reltol), ...sum })
    if (!tokens.atSectionEnd && !tokens.is('label')) tokens.refuse('"+", "-" or "Subject To"')
  }

  /** `subject relation limit`, `limit relation subject`, or both. The subject may follow a sign. */
  private comparison<S>(subject: (sign?: number) => S, isLabelled = false): [S, Sides] {
    const { tokens } = this
    const { place, current } = tokens
    const sign = tokens.is('symbol', SIGN) ? this.sign() : undefined
    const isLimit = tokens.is('number') || tokens.is('name', INFINITY)
    if (!isLimit || !RELATION.test(tokens.peek().text))
      return [subject(sign), sidesOf(this.relation(), this.limit())]
    const limit = this.limit(sign ?? 1)
    const before = sidesOf(this.relation(), limit, true)
    const middle = subject()
    const after = tokens.is('symbol', RELATION) ? sidesOf(this.relation(), this.limit()) : {}
    if (Object.keys(before).some((side) => side in after))
      failAt(place, 'the two comparisons must both be "<=", or both ">="')
    // Or `2 <= x` would run on into a next line that starts with a sign.
    if (!isLabelled && tokens.lastLine > current.line)
      failAt(place, 'a comparison that starts with its limit must have a label, or stay on one line')
    return [middle, { ...before, ...after }]
  }

  private linearComparison(isLabelled = false): Comparison {
    const [sum, { atLeast = -Infinity, atMost = Infinity }] = this.comparison(
      (sign) => this.expression(sign),
      isLabelled,
    )
    return { terms: sum.terms, atLeast: moved(atLeast, -sum.constant), atMost: moved(atMost, -sum.constant) }
  }

  private indicator({ terms, atLeast: value, atMost }: Comparison): Row['indicator'] {
    const [column] = terms.keys()
    if (terms.size !== 1 || terms.get(column) !== 1 || value !== atMost || (value !== 0 && value !== 1))
      this.tokens.fail('expected a variable, "=" and 0 or 1 before "->"')
    this.tokens.take()
    return { column, value }
  }

  private readRow(): void {
    const { tokens } = this
    const { place } = tokens
    const name = this.label()
    const first = this.linearComparison(name !== undefined)
    const indicator = tokens.is('symbol', /^->$/) ? this.indicator(first) : undefined
    this.rows.push({ name, place, indicator, ...(indicator ? this.linearComparison() : first) })
    // Or `x >= 2 y` would pass for the end of one constraint and the start of another.
    if (tokens.current.line === tokens.lastLine && !tokens.is('label') && !tokens.atSectionEnd)
      tokens.refuse('a new line after the number that ends a constraint')
  }

  private readBound(): void {
    const { tokens } = this
    if (tokens.is('name') && /^free$/i.test(tokens.peek().text)) {
      Object.assign(this.column(), { lower: -Infinity, upper: Infinity })
      return void tokens.take()
    }
    const [column, { atLeast, atMost }] = this.comparison((sign) =>
      sign === undefined ? this.column() : tokens.refuse('a number'),
    )
    column.lower = atLeast ?? column.lower
    column.upper = atMost ?? column.upper
  }
}
