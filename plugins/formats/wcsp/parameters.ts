import type { Variable, Variables } from '../../../src/model/model.js'
import type { Bounds, ValueBounds } from '../globals/index.js'
import { unknownName } from '../names.js'
import { quote, type Scanner } from '../scanner.js'
import { entryOf, type Top } from './top.js'

/** Reads the parameters that follow a keyword. */
export class Parameters {
  readonly scope: Variables
  private readonly positions: ReadonlyMap<number, number>

  constructor(
    readonly scanner: Scanner,
    private readonly top: Top,
    indices: readonly number[],
    variables: Variables,
  ) {
    this.scope = indices.map((index) => variables[index])
    this.positions = new Map(indices.map((index, position) => [index, position]))
  }

  whole(what: string, least = -Infinity): number {
    const value = this.scanner.integer(what, least)
    if (Number.isSafeInteger(value)) return value
    return this.scanner.fail(`${what} is past 2^53, where whole numbers stop being exact`, 'overflow')
  }

  /** Infinite at or above the top. */
  cost(): number {
    return entryOf(this.scanner.integer('a cost', 0), this.top, this.scanner) ?? Infinity
  }

  choice<M>(kind: string, choices: ReadonlyMap<string, M>): M {
    const word = this.scanner.word(`a ${kind}`)
    return choices.get(word) ?? this.scanner.fail(unknownName(kind, word, choices), 'unsupported')
  }

  metric<M>(metrics: ReadonlyMap<string, M>): M {
    return this.choice('metric', metrics)
  }

  list<T>(what: string, item: () => T): T[] {
    return Array.from({ length: this.scanner.count(`the number of ${what}`) }, item)
  }

  valueOf({ values }: Variable): number {
    return this.scanner.integer('a value', 0, values.length - 1)
  }

  /** Where in the scope a variable is, which is given by its index in the whole problem. */
  position(): number {
    return (
      this.positions.get(this.scanner.integer('a variable')) ??
      this.scanner.refuseLastWord('a variable of the scope')
    )
  }

  /** A variable and one of its values. */
  literal(): { position: number; value: number } {
    const position = this.position()
    return { position, value: this.valueOf(this.scope[position]) }
  }

  values(): number[] {
    return this.list('values', () => this.whole('a value', 0))
  }

  bounds(): Bounds {
    return { atLeast: this.whole('a lower bound', 0), atMost: this.whole('an upper bound', 0) }
  }

  valueBounds(weighted = false): ValueBounds[] {
    return this.list('values', () => ({
      value: this.whole('a value', 0),
      ...this.bounds(),
      ...(weighted && { shortageCost: this.cost(), excessCost: this.cost() }),
    }))
  }

  /** toulbar2 may end the line with lists of what its propagation has done, which are usually empty. */
  skipEmptyLists(keyword: string): void {
    while (!this.scanner.atLineEnd()) {
      if (this.scanner.integer('the length of a list', 0) === 0) continue
      this.scanner.fail(
        `${quote(keyword)} with removed values or delta costs is not supported`,
        'unsupported',
      )
    }
  }
}
