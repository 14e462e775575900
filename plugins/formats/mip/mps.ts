import type { Goal } from '../../../src/algebra/algebra.js'
import type { ErrorCode } from '../../../src/errors.js'
import { DECIMAL, quote } from '../scanner.js'
import {
  BOUNDS,
  type Constraint,
  GOALS,
  limitsOf,
  ONE_LINERS,
  OTHER_SECTIONS,
  SECTIONS,
} from './mps-keywords.js'
import type { MpsRecord } from './mps-records.js'
import {
  asLimit,
  type Column,
  columnNamed,
  failAt,
  INFINITY,
  type IntegerProgram,
  type LinearObjective,
} from './program.js'

type Fields = readonly string[]

export class MpsReader {
  readonly warnings: string[] = []
  /** The line that is being read. */
  line = 1
  private section = ''
  private name?: string
  private goal: Goal = 'min'
  private chosen?: { readonly name: string; readonly place: string }
  private readonly rows = new Map<string, Constraint | LinearObjective>()
  private readonly columns = new Map<string, Column>()
  private column?: Column
  private isMarked = false
  /** For each column with bounds, whether one of them is a lower bound. */
  private readonly bounded = new Map<Column, boolean>()
  /** The names that each section's sets have had. The first counts. */
  private readonly sets = new Map<string, string[]>()

  read(records: Iterable<MpsRecord>): IntegerProgram {
    for (const record of records) {
      this.line = record.line
      if (this.section === 'ENDATA')
        this.fail(`expected the end of the file after ENDATA, got ${quote(record.fields[0])}`)
      if (this.isHeader(record)) this.begin(record.fields)
      else this.readData(record.fields)
    }
    if (this.section !== 'ENDATA') this.fail('expected ENDATA, but the file ends')
    return this.finish()
  }

  private get place(): string {
    return `line ${this.line}`
  }

  private fail(detail: string, code?: ErrorCode): never {
    failAt(this.place, detail, code)
  }

  private refuse(expected: string, fields: Fields): never {
    this.fail(`expected ${expected}, got ${quote(fields.join(' '))}`)
  }

  /** Some files indent everything, or nothing, so the words decide where they can. */
  private isHeader({ fields, isIndented }: MpsRecord): boolean {
    const word = fields[0].toUpperCase()
    if (!SECTIONS.includes(word) && !OTHER_SECTIONS.includes(word)) return false
    if (fields.length === 1) return true
    return ONE_LINERS.includes(word)
      ? this.columns.size === 0 && this.section !== 'COLUMNS'
      : !isIndented && OTHER_SECTIONS.includes(word) && !this.columns.has(fields[0])
  }

  private begin([word, ...rest]: Fields): void {
    this.section = word.toUpperCase()
    if (this.section === 'NAME') this.name = rest.join(' ')
    else if (rest.length > 0 && ONE_LINERS.includes(this.section)) this.readData(rest)
  }

  private readData(given: Fields): void {
    const isComment = (field: string, at: number) =>
      at >= 2 && field.startsWith('$') && !this.rows.has(field) && !this.columns.has(field)
    const fields = given.some(isComment) ? given.slice(0, given.findIndex(isComment)) : given
    switch (this.section) {
      case 'OBJSENSE':
      case 'OBJSENS':
        this.goal = GOALS.get(fields.join('').toUpperCase()) ?? this.refuse('MIN or MAX', fields)
        return
      case 'OBJNAME':
        this.chosen = { name: fields.join(' ').trim(), place: this.place }
        return
      case 'ROWS':
      case 'USERCUTS':
      case 'LAZYCONS':
        return this.readRow(fields)
      case 'COLUMNS':
        return this.readEntries(fields)
      case 'RHS':
      case 'RANGES':
        return this.readLimits(fields)
      case 'BOUNDS':
        return this.readBound(fields)
      case 'INDICATORS':
        return this.readIndicator(fields)
    }
    if (OTHER_SECTIONS.includes(this.section))
      this.fail(`the section ${this.section} is not supported`, 'unsupported')
    this.refuse('a section such as ROWS', fields)
  }

  private number(word: string): number {
    return DECIMAL.test(word) && Number.isFinite(Number(word))
      ? Number(word) + 0
      : this.refuse('a number', [word])
  }

  private limit(word: string): number {
    return INFINITY.test(word) ? (word.startsWith('-') ? -Infinity : Infinity) : asLimit(this.number(word))
  }

  private rowNamed(name: string): Constraint | LinearObjective {
    return this.rows.get(name) ?? this.fail(`there is no row ${quote(name)}`)
  }

  private knownColumn(name: string): Column {
    return this.columns.get(name) ?? this.fail(`there is no column ${quote(name)}`)
  }

  private readRow(fields: Fields): void {
    const [type, name, ...more] = [fields[0].toUpperCase(), ...fields.slice(1)]
    if (!/^[NLGE]$/.test(type) || !name || (more.length > 0 && (type !== 'N' || more.length !== 4)))
      this.refuse('N, L, G or E and the name of a row', fields)
    if (this.rows.has(name)) this.fail(`there is already a row ${quote(name)}`)
    const head = { name, place: this.place, terms: new Map() }
    const [priority, weight, ...tolerances] = more.map((word) => this.number(word))
    const objective = {
      goal: this.goal,
      constant: 0,
      priority,
      weight,
      tolerance: Math.max(0, ...tolerances),
    }
    this.rows.set(name, { ...head, ...(type === 'N' ? objective : { type, atLeast: 0, atMost: 0 }) })
  }

  private *pairs(
    fields: Fields,
    all: Fields,
  ): Generator<[name: string, row: Constraint | LinearObjective, word: string]> {
    if (fields.length === 0 || fields.length % 2 !== 0)
      this.refuse('a name, and pairs of a row and a number', all)
    for (let at = 0; at < fields.length; at += 2)
      yield [fields[at], this.rowNamed(fields[at]), fields[at + 1]]
  }

  private readEntries(fields: Fields): void {
    const [name, ...rest] = fields
    if (/^'?MARKER'?$/i.test(rest[0]) && !this.rows.has(rest[0])) {
      const [, marker] =
        /^'?INT(ORG|END)'?$/i.exec(rest[1]) ?? this.refuse("the marker 'INTORG' or 'INTEND'", fields)
      this.isMarked = marker.toUpperCase() === 'ORG'
      return
    }
    const column = name === '' && this.column ? this.column : columnNamed(this.columns, name, this.place)
    this.column = column
    column.isInteger ||= this.isMarked
    for (const [rowName, { terms }, word] of this.pairs(rest, fields)) {
      if (terms.has(column)) this.fail(`${quote(column.name)} is already in the row ${quote(rowName)}`)
      const coefficient = this.number(word)
      if (coefficient !== 0) terms.set(column, coefficient)
    }
  }

  /** A file may hold several sets of right-hand sides, ranges or bounds, for variants of one problem. */
  private isFirstSet(name: string): boolean {
    const names = this.sets.get(this.section) ?? []
    this.sets.set(this.section, names)
    const own = name || (names.at(-1) ?? '')
    if (names.at(-1) !== own && names.push(own) === 2)
      this.warnings.push(`${this.place}: only the first set of ${this.section}, ${quote(names[0])}, is read`)
    return own === names[0]
  }

  private readLimits(fields: Fields): void {
    const named = fields.length % 2
    if (!this.isFirstSet(named ? fields[0] : '')) return
    const key = this.section === 'RHS' ? 'right' : 'range'
    for (const [name, row, word] of this.pairs(fields.slice(named), fields)) {
      if (!('type' in row)) {
        if (key === 'range') this.fail(`${quote(name)} is an objective, and takes no range`)
        row.constant = 0 - this.number(word)
      } else if (row[key] === undefined) row[key] = this.limit(word)
      else this.fail(`${quote(name)} is already in ${this.section}`)
    }
  }

  private readBound(fields: Fields): void {
    const [type, ...rest] = [fields[0].toUpperCase(), ...fields.slice(1)]
    const bound =
      BOUNDS.get(type) ?? this.refuse(`a type of bound (${[...BOUNDS.keys()].join(', ')})`, [fields[0]])
    const takesNumber = bound.length > 0
    const isNamed =
      rest.length > 2 ||
      (rest.length === 2 && !takesNumber && (this.columns.has(rest[1]) || !this.columns.has(rest[0])))
    const [set, name, word, ...more] = isNamed ? rest : ['', ...rest]
    if (
      name === undefined ||
      more.length > 0 ||
      (takesNumber && (word === undefined || !(isNamed || this.columns.has(name))))
    )
      this.refuse(`a name, a column${takesNumber ? ' and a number' : ''} after ${type}`, fields)
    if (!this.isFirstSet(set)) return
    const column = this.knownColumn(name)
    const changes = bound(takesNumber ? this.limit(word) : 0)
    Object.assign(column, changes)
    this.bounded.set(column, this.bounded.get(column) || 'lower' in changes)
  }

  private readIndicator(fields: Fields): void {
    const [word, name, flag, value, ...more] = fields
    if (word.toUpperCase() !== 'IF' || !/^[01]$/.test(value) || more.length > 0)
      this.refuse('IF, a row, a column and 0 or 1', fields)
    const row = this.rowNamed(name)
    if (!('type' in row) || row.indicator) this.fail(`${quote(name)} cannot take this indicator`)
    row.indicator = { column: this.knownColumn(flag), value: Number(value) }
  }

  private warnOf(columns: readonly Column[], detail: string): void {
    const others = columns.length > 1 ? ` and ${columns.length - 1} more` : ''
    if (columns.length > 0)
      this.warnings.push(`${columns[0].place}: for ${quote(columns[0].name)}${others}, ${detail}`)
  }

  private finish(): IntegerProgram {
    const { chosen, goal, bounded } = this
    const columns = [...this.columns.values()]
    const binary = columns.filter((column) => column.isInteger && !bounded.has(column))
    const negative = columns.filter((column) => column.upper < 0 && !bounded.get(column))
    for (const column of binary) column.upper = 1
    for (const column of negative) column.lower = -Infinity
    this.warnOf(binary, 'an integer column without bounds is 0 or 1; the bound PL lifts that')
    this.warnOf(negative, 'a negative upper bound alone leaves no lower bound')
    const all = [...this.rows.values()]
    const objectives = all.flatMap((row) =>
      'type' in row || (chosen && row.name !== chosen.name) ? [] : [{ ...row, goal }],
    )
    if (chosen && objectives.length === 0) failAt(chosen.place, `there is no N row ${quote(chosen.name)}`)
    const rows = all.flatMap((row) => ('type' in row ? [{ ...row, ...limitsOf(row) }] : []))
    return { name: this.name, columns, rows, objectives }
  }
}
