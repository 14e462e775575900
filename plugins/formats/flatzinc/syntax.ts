// The items of a FlatZinc file, with each name replaced by what it stands for.

import { MAX_NESTING } from '../limits.js'
import { quote } from '../scanner.js'
import { IntSet } from './int-set.js'
import { failAt, Tokens } from './tokens.js'

/** A decision variable. An alias is the same object. */
export class Unknown {
  constructor(
    public name: string,
    public domain: IntSet,
    readonly isBoolean: boolean,
    readonly line: number,
  ) {}
}

/** A constraint or an annotation. One that is only a word has no arguments. */
export class Call {
  constructor(
    readonly name: string,
    readonly args: readonly Value[],
  ) {}
}

/** Only an annotation may hold one. */
export const FLOAT = Symbol('a float')

/** Booleans are 0 and 1. */
export type Term = number | Unknown
export type Value = Term | IntSet | Call | string | typeof FLOAT | readonly Value[]

export interface Item extends Call {
  readonly line: number
  readonly annotations: readonly Call[]
}

export interface Output {
  readonly name: string
  readonly isBoolean: boolean
  readonly terms: readonly Term[]
  /** Absent unless it is an array. */
  readonly indexSets?: readonly IntSet[]
}

export interface Program {
  readonly unknowns: readonly Unknown[]
  readonly outputs: readonly Output[]
  readonly constraints: readonly Item[]
  /** Its name is `satisfy`, `minimize` or `maximize`. */
  readonly solve: Item
}

export const isTerm = (value: Value | undefined): value is Term =>
  typeof value === 'number' || value instanceof Unknown

export const annotated = (annotations: readonly Call[], name: string): Call | undefined =>
  annotations.find((annotation) => annotation.name === name)

const NOTHING: readonly never[] = []
const [TRUTHS, INTEGERS] = [IntSet.between(0, 1), IntSet.between(-Infinity, Infinity)]

interface Type {
  readonly isVariable: boolean
  readonly base: 'bool' | 'int' | 'float' | 'set'
  readonly domain: IntSet
}

const REFUSALS = {
  float: 'is a float, and prefsolve takes only integers and Booleans; scale it to whole numbers',
  set: 'is a set; flatten the model with `minizinc --solver prefsolve`, whose library turns sets into Booleans',
}

class Parser {
  private readonly tokens: Tokens
  private readonly names = new Map<string, Value>([
    ['true', 1],
    ['false', 0],
  ])
  private readonly unknowns: Unknown[] = []
  private readonly outputs: Output[] = []
  private readonly constraints: Item[] = []
  private depth = 0
  /** In all the arrays so far. */
  private items = 0

  constructor(private readonly text: string) {
    this.tokens = new Tokens(text)
  }

  program(): Program {
    const { tokens, unknowns, outputs, constraints } = this
    while (tokens.word !== 'solve') {
      const { line } = tokens
      if (tokens.kind === 'end') tokens.expected('a "solve" item')
      if (tokens.takes('predicate')) while (tokens.word !== ';' && tokens.word !== '') tokens.advance()
      else if (tokens.takes('constraint')) {
        const name = tokens.name('the name of a predicate')
        tokens.expect('(')
        constraints.push({ name, args: this.list(')', false), line, annotations: this.annotations() })
      } else this.declare()
      tokens.expect(';')
    }
    const solve = this.solveItem()
    if (tokens.kind !== 'end') tokens.expected('the end of the file after the "solve" item')
    return { unknowns, outputs, constraints, solve }
  }

  private solveItem(): Item {
    const { tokens } = this
    const { line } = tokens
    tokens.advance()
    const annotations = this.annotations()
    if (!['satisfy', 'minimize', 'maximize'].includes(tokens.word))
      tokens.expected('satisfy, minimize or maximize')
    const name = tokens.advance()
    const args: Value[] = name === 'satisfy' ? [] : [this.value(false)]
    tokens.expect(';')
    return { name, args, line, annotations }
  }

  private annotations(): readonly Call[] {
    const { tokens } = this
    if (tokens.word !== '::') return NOTHING
    const annotations: Call[] = []
    while (tokens.takes('::')) {
      const value = this.value(true)
      if (value instanceof Call) annotations.push(value)
    }
    return annotations
  }

  private list(closing: string, isAnnotation: boolean): Value[] {
    const { tokens } = this
    if (++this.depth > MAX_NESTING) failAt(tokens.line, `lists nest more than ${MAX_NESTING} deep`)
    const values: Value[] = []
    while (!tokens.takes(closing)) {
      values.push(this.value(isAnnotation))
      if (!tokens.takes(',') && tokens.word !== closing) tokens.expected(`"," or "${closing}"`)
    }
    this.depth--
    return values
  }

  private value(isAnnotation: boolean): Value {
    const { tokens } = this
    if (tokens.kind === 'name') return this.named(isAnnotation)
    if (tokens.takes('[')) return this.list(']', isAnnotation)
    if (tokens.kind === 'string' && isAnnotation)
      return tokens
        .advance()
        .slice(1, -1)
        .replace(/\\(["\\])/g, '$1')
    if (tokens.kind === 'float') {
      tokens.advance()
      if (tokens.takes('..')) tokens.advance()
      return FLOAT
    }
    if (tokens.kind !== 'integer' && tokens.word !== '{' && tokens.word !== '-') tokens.expected('a value')
    let value = this.numbers()
    while (value instanceof IntSet && tokens.takes('union')) {
      const other = this.numbers()
      value =
        other instanceof IntSet
          ? IntSet.of([...value.runs, ...other.runs])
          : failAt(tokens.line, 'expected a set after "union"')
    }
    return value
  }

  private numbers(): number | IntSet | typeof FLOAT {
    const { tokens } = this
    if (!tokens.takes('{')) {
      const low = tokens.integer()
      if (tokens.takes('..')) return IntSet.between(low, tokens.integer())
      return Number.isFinite(low) ? low : tokens.expected('".."')
    }
    const members = this.list('}', false)
    if (members.includes(FLOAT)) return FLOAT
    if (!members.every((member) => typeof member === 'number'))
      failAt(tokens.line, 'expected a set of whole numbers')
    return IntSet.of(members.map((low) => ({ low, high: low })))
  }

  private named(isAnnotation: boolean): Value {
    const { tokens } = this
    const { line } = tokens
    const name = tokens.advance()
    if (isAnnotation && tokens.takes('(')) return new Call(name, this.list(')', true))
    const value =
      this.names.get(name) ??
      (isAnnotation ? new Call(name, NOTHING) : failAt(line, `${quote(name)} is not declared`))
    if (!tokens.takes('[')) return value
    const index = tokens.integer()
    tokens.expect(']')
    return (
      (Array.isArray(value) ? (value[index - 1] as Value) : undefined) ??
      failAt(line, `${quote(name)} has no item ${index}`)
    )
  }

  private type(): Type {
    const { tokens } = this
    const isVariable = tokens.takes('var')
    const isSet = tokens.takes('set')
    if (isSet) tokens.expect('of')
    const typed = (base: Type['base'], domain = INTEGERS): Type => ({
      isVariable,
      base: isSet ? 'set' : base,
      domain,
    })
    if (tokens.takes('bool')) return typed('bool', TRUTHS)
    if (tokens.takes('int')) return typed('int')
    if (tokens.takes('float')) return typed('float')
    if (tokens.kind === 'name')
      tokens.expected(isVariable ? 'a type' : 'a declaration, a constraint or "solve"')
    const { line } = tokens
    const domain = this.value(false)
    if (domain === FLOAT) return typed('float')
    return domain instanceof IntSet ? typed('int', domain) : failAt(line, 'expected a type')
  }

  private arrayLength(): number {
    const { tokens } = this
    for (const word of ['[', '1', '..']) tokens.expect(word)
    const length = Math.max(0, tokens.integer())
    if ((this.items += length) > this.text.length)
      failAt(tokens.line, `the file is too short for an array of ${length} items`)
    for (const word of [']', 'of']) tokens.expect(word)
    return length
  }

  private declare(): void {
    const { tokens, names } = this
    const { line } = tokens
    const length = tokens.takes('array') ? this.arrayLength() : undefined
    const type = this.type()
    tokens.expect(':')
    const name = tokens.name('a name')
    if (names.has(name)) failAt(line, `${quote(name)} is declared twice`)
    if (type.isVariable && (type.base === 'float' || type.base === 'set'))
      failAt(line, `the variable ${quote(name)} ${REFUSALS[type.base]}`, 'unsupported')
    const annotations = this.annotations()
    if (!type.isVariable && tokens.word !== '=') tokens.expected(`"=" and the value of ${quote(name)}`)
    const given = tokens.takes('=') ? this.value(false) : undefined
    const items = given as readonly Value[] | undefined
    if (length !== undefined && given !== undefined && (!Array.isArray(items) || items.length !== length))
      failAt(line, `expected an array of ${length} items for ${quote(name)}`)
    if (!type.isVariable) return void names.set(name, given!)
    const terms =
      length === undefined
        ? [this.termOf(name, type, given, line)]
        : Array.from({ length }, (_, at) =>
            this.termOf(items ? name : `${name}[${at + 1}]`, type, items?.[at], line),
          )
    names.set(name, length === undefined ? terms[0] : terms)
    const output = annotated(annotations, length === undefined ? 'output_var' : 'output_array')
    const indexSets = output && length !== undefined ? indexSetsOf(output, length, line) : undefined
    if (output) this.outputs.push({ name, isBoolean: type.base === 'bool', terms, indexSets })
  }

  /** The domain of an alias holds for what it stands for. */
  private termOf(name: string, { base, domain }: Type, given: Value | undefined, line: number): Term {
    if (given !== undefined && !isTerm(given))
      failAt(line, `expected a whole number, a Boolean or a variable for ${quote(name)}`)
    if (given instanceof Unknown) {
      if (domain !== INTEGERS && domain !== given.domain) given.domain = given.domain.intersection(domain)
      return given
    }
    if (given !== undefined && domain.has(given)) return given
    const unknown = new Unknown(name, given === undefined ? domain : IntSet.of([]), base === 'bool', line)
    this.unknowns.push(unknown)
    return unknown
  }
}

function indexSetsOf({ args: [sets] }: Call, length: number, line: number): readonly IntSet[] {
  const isRange = (set: Value): set is IntSet => set instanceof IntSet && set.runs.length <= 1
  return Array.isArray(sets) &&
    sets.length > 0 &&
    sets.every(isRange) &&
    sets.reduce((count, { size }) => count * size, 1) === length
    ? sets
    : failAt(line, `expected "output_array" to have index ranges for ${length} items`)
}

export const parseFlatZinc = (text: string): Program => new Parser(text).program()
