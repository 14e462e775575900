import type { Expression } from '../../../src/expressions/expression.js'
import { IntSet } from './int-set.js'
import { type Call, isTerm, type Term, Unknown, type Value } from './syntax.js'
import { failAt } from './tokens.js'

export const expressionOf = (term: Term): Expression => (typeof term === 'number' ? term : term.name)

export const domainOf = (term: Term): IntSet =>
  typeof term === 'number' ? IntSet.between(term, term) : term.domain

const isNumber = (value: Value): value is number => typeof value === 'number'
const isTruth = (value: Value): value is Term =>
  value === 0 || value === 1 || (value instanceof Unknown && value.isBoolean)

/** The arguments of a call, each read by its position as what it must be. */
export class Arguments {
  constructor(
    private readonly call: Call,
    readonly line: number,
  ) {}

  fail(detail: string, code?: 'unsupported'): never {
    return failAt(this.line, `${this.call.name}: ${detail}`, code)
  }

  expectCount(count: number): this {
    const { length } = this.call.args
    return length === count
      ? this
      : this.fail(`expected ${count} ${count === 1 ? 'argument' : 'arguments'}, got ${length}`)
  }

  private one<T extends Value>(at: number, is: (value: Value) => value is T, what: string): T {
    const value = this.call.args[at]
    return is(value) ? value : this.fail(`expected ${what} as argument ${at + 1}`)
  }

  private many<T extends Value>(
    at: number,
    is: (value: Value) => value is T,
    what: string,
    length?: number,
  ): readonly T[] {
    const values = this.one(
      at,
      (value): value is T[] => Array.isArray(value) && value.every(is),
      `an array of ${what}`,
    )
    if (values.length === (length ?? values.length)) return values
    return this.fail(`expected ${length} items in argument ${at + 1}, got ${values.length}`)
  }

  term(at: number): Term {
    return this.one(at, isTerm, 'an integer')
  }

  terms(at: number, length?: number): readonly Term[] {
    return this.many(at, isTerm, 'integers', length)
  }

  /** Only these items are looked at, since a long array may serve many calls. */
  someTerms(at: number, from: number, to: number): readonly Term[] {
    const items = this.one(at, (value): value is Value[] => Array.isArray(value), 'an array').slice(from, to)
    return items.every(isTerm) ? items : this.fail(`expected an array of integers as argument ${at + 1}`)
  }

  int(at: number): Expression {
    return expressionOf(this.term(at))
  }

  ints(at: number, length?: number): Expression[] {
    return this.terms(at, length).map(expressionOf)
  }

  bool(at: number): Expression {
    return expressionOf(this.one(at, isTruth, 'a Boolean'))
  }

  bools(at: number): Expression[] {
    return this.many(at, isTruth, 'Booleans').map(expressionOf)
  }

  number(at: number): number {
    return this.one(at, isNumber, 'a fixed integer')
  }

  numbers(at: number, length?: number): readonly number[] {
    return this.many(at, isNumber, 'fixed integers', length)
  }

  set(at: number): IntSet {
    return this.one(at, (value) => value instanceof IntSet, 'a fixed set')
  }
}
