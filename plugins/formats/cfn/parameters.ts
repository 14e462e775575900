import { quote } from '../scanner.js'
import type { Objective } from './objective.js'
import type { Tokens } from './tokens.js'
import { readReference, type Declarations } from './variables.js'

const WHOLE = /^[+-]?\d+(\.0*)?$/

/** Reads the parameters of one global or arithmetic function, in their fixed order. */
export class Parameters {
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

  metric<M>(metrics: ReadonlyMap<string, M>): M {
    const { tokens } = this
    tokens.tag('metric')
    const measure =
      metrics.get(tokens.current) ?? tokens.refuse(`a metric (${[...metrics.keys()].join(', ')})`)
    tokens.advance()
    return measure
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

  variable(): number {
    return this.declared.variable(readReference(this.tokens, 'a variable'))
  }

  value(variable: number): number {
    return this.declared.value(variable, readReference(this.tokens, 'a value'))
  }
}
