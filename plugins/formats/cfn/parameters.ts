import type { Variables } from '../../../src/model/model.js'
import type { Amount, Meaning } from '../globals/index.js'
import { quote } from '../scanner.js'
import type { Objective } from './objective.js'
import { failAt, type Tokens } from './tokens.js'
import { readReference, type Declarations } from './variables.js'

export interface Global {
  /** Whether a cost forbids is known only once every table is read, so `amount` comes later. */
  (scope: Variables, amount: Amount): Meaning
  /** A constant that belongs to the function, and leaves the rest of it no negative cost. */
  readonly offset?: number
}

export type Reader = (parameters: Parameters) => Global

const WHOLE = /^[+-]?\d+(\.0*)?$/

/** Reads the parameters of one global or arithmetic function, in their fixed order. */
export class Parameters {
  private positions?: ReadonlyMap<number, number>

  constructor(
    readonly tokens: Tokens,
    readonly objective: Objective,
    private readonly declared: Declarations,
    readonly scope: readonly number[],
  ) {}

  whole(name: string): number {
    const { tokens } = this
    tokens.tag(name)
    const value = WHOLE.test(tokens.current) ? Number(tokens.current) : NaN
    if (!Number.isSafeInteger(value)) tokens.refuse(`"${name}" (a whole number below 2^53)`)
    tokens.advance()
    return value + 0
  }

  /** A whole number from 0 up to, but without, a count. */
  index(name: string, count = Infinity): number {
    const { tokens } = this
    tokens.tag(name)
    const value = Number(tokens.current)
    if (value < 0 || value >= count)
      tokens.refuse(`"${name}" (0 ${count < Infinity ? `to ${count - 1}` : 'or more'})`)
    return this.whole(name)
  }

  /** The cost of a violation, which cannot be a gain. */
  penalty(name = 'cost'): number {
    const { tokens, objective } = this
    tokens.tag(name)
    if (objective.peekCost(tokens) < 0) {
      tokens.fail(
        `a violation that improves the total, by ${quote(tokens.current)}, is not supported`,
        'unsupported',
      )
    }
    return objective.readCost(tokens, `"${name}"`)
  }

  choice<M>(name: string, choices: ReadonlyMap<string, M>): M {
    const { tokens } = this
    tokens.tag(name)
    const chosen =
      choices.get(tokens.current) ?? tokens.refuse(`a ${name} (${[...choices.keys()].join(', ')})`)
    tokens.advance()
    return chosen
  }

  metric<M>(metrics: ReadonlyMap<string, M>): M {
    return this.choice('metric', metrics)
  }

  list<T>(name: string, item: (index: number) => T): T[] {
    const { tokens } = this
    const items: T[] = []
    tokens.tag(name)
    tokens.open(`"${name}"`)
    while (!tokens.atClose) items.push(item(items.length))
    tokens.advance()
    return items
  }

  optionalList<T>(name: string, item: () => T): T[] {
    return this.tokens.atOpen || this.tokens.current === name ? this.list(name, item) : []
  }

  /** A list of bracketed rows. */
  rows<T>(name: string, row: () => T): T[] {
    return this.list(name, () => {
      this.tokens.open(`a row of "${name}"`)
      const item = row()
      this.tokens.close(`a row of "${name}"`)
      return item
    })
  }

  /** Where in the scope a variable is, which is given by its name or its index in the whole problem. */
  position(what: string): number {
    const reference = readReference(this.tokens, 'a variable')
    this.positions ??= new Map(this.scope.map((variable, position) => [variable, position]))
    return (
      this.positions.get(this.declared.variable(reference)) ??
      failAt(reference.line, `${what} is not in the scope`)
    )
  }

  /** A variable and one of its values. */
  literal(): { position: number; value: number } {
    const position = this.position('a weighted variable')
    return { position, value: this.value(this.scope[position]) }
  }

  value(variable: number): number {
    return this.declared.value(variable, readReference(this.tokens, 'a value'))
  }
}
