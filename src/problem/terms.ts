import type { Rows } from '../fronts/space.js'
import type { IndexedFunction } from '../model/factors.js'
import { type Indices, OPEN, tupleKey, type TupleKey } from '../model/tuples.js'
import type { Alternatives } from '../model/usage.js'
import type { WholeFunction } from '../model/costs/stated-cost.js'

/** In place of a row: the tuple is not allowed. */
export const FORBIDDEN = -1

/** Row 0 of a problem's values is the neutral value, which every hard term shares. */
export const NEUTRAL = 0

interface Placement<A> {
  readonly scope: readonly number[]
  readonly radices: readonly number[]
  readonly values: Rows<A>
  /** The term's possible values are rows `first` up to `last`. */
  readonly first: number
  readonly last: number
  readonly wide?: boolean
  /** @internal */
  readonly alternatives?: Alternatives
}

/** A compiled factor or constraint: a function from tuples to rows of its problem's values. */
export abstract class Term<A> {
  readonly scope: readonly number[]
  readonly radices: readonly number[]
  readonly values: Rows<A>
  readonly first: number
  readonly last: number
  /** Whether it has no table, and too many tuples for a mini-bucket to visit. */
  readonly wide: boolean
  /** @internal The same rule as inequalities, where it began as those. */
  readonly alternatives?: Alternatives
  abstract readonly canForbid: boolean

  constructor(placement: Placement<A>) {
    this.scope = placement.scope
    this.radices = placement.radices
    this.values = placement.values
    this.first = placement.first
    this.last = placement.last
    this.wide = placement.wide ?? false
    this.alternatives = placement.alternatives
  }

  /** @internal If it is a function of formulas, whose variables are its scope in their own order. */
  get whole(): WholeFunction<A> | undefined {
    return undefined
  }

  /** Whether it only allows or forbids. */
  get hard(): boolean {
    return this.first === NEUTRAL
  }

  /** The row for an assignment of its whole scope, or `FORBIDDEN`. The row is valid until the next call. */
  abstract at(assignment: Indices): number

  /** Appends values that between them cover every completion of a partial assignment; false if unknown. */
  abstract reach(assignment: Indices, out: Rows<A>): boolean

  protected abstract placed(placement: Placement<A>, moveRow: (row: number) => number): Term<A>

  /** The same function over renumbered variables, with its values copied to another problem's. */
  moveTo(scope: readonly number[], values: Rows<A>): Term<A> {
    const shift = this.hard ? 0 : values.length - this.first
    if (!this.hard) values.append(this.values, this.first, this.last)
    const placement = {
      scope,
      radices: this.radices,
      values,
      first: this.first + shift,
      last: this.last + shift,
      wide: this.wide,
      alternatives: this.alternatives,
    }
    return this.placed(placement, (row) => (row === FORBIDDEN ? row : row + shift))
  }

  /**
   * @internal The same tuples with other values: rows `first` up to `last` of another problem's. It must list its own.
   * @param rowOf For a row that it has, the new one or `FORBIDDEN`.
   */
  revalued<B>(values: Rows<B>, first: number, last: number, rowOf: (row: number) => number): Term<B> {
    const { scope, radices, wide } = this
    const placement = {
      scope,
      radices,
      values,
      first,
      last,
      wide,
      alternatives: this.hard ? this.alternatives : undefined,
    }
    return (this as Term<unknown> as Term<B>).placed(placement, (row) =>
      row === FORBIDDEN || this.hard ? row : rowOf(row),
    )
  }

  /** Adds to `floor` the least that the term can add to each lane. To one that takes a maximum, that is nothing. */
  addFloor(floor: Float64Array): void {
    const { lanes, stride, space } = this.values
    if (this.hard || this.first === this.last) return
    for (let k = 0; k < stride; k++) {
      if (k >= space.sumWidth && k < space.maximaEnd) continue
      let least = Infinity
      for (let row = this.first; row < this.last; row++) least = Math.min(least, lanes[row * stride + k])
      floor[k] += least
    }
  }
}

/** A variable with one value does not move a table's index, and would only add edges to the graph. */
function withoutFixedVariables<A>(placement: Placement<A>): Placement<A> {
  const { scope, radices } = placement
  if (!radices.includes(1)) return placement
  return {
    ...placement,
    alternatives: undefined,
    scope: scope.filter((_, i) => radices[i] > 1),
    radices: radices.filter((radix) => radix > 1),
  }
}

export class TableTerm<A> extends Term<A> {
  readonly canForbid: boolean

  constructor(
    placement: Placement<A>,
    /** The last variable changes fastest. */
    readonly table: Int32Array,
  ) {
    super(withoutFixedVariables(placement))
    this.canForbid = table.includes(FORBIDDEN)
  }

  at(assignment: Indices): number {
    const { scope, radices } = this
    let index = 0
    for (let i = 0; i < scope.length; i++) index = index * radices[i] + assignment[scope[i]]
    return this.table[index]
  }

  reach(assignment: Indices, out: Rows<A>): boolean {
    this.collect(assignment, out, 0, 0)
    return true
  }

  /** True once a hard term has shown its one value. */
  private collect(assignment: Indices, out: Rows<A>, position: number, index: number): boolean {
    const { scope, radices } = this
    for (; position < scope.length && assignment[scope[position]] !== OPEN; position++) {
      index = index * radices[position] + assignment[scope[position]]
    }
    if (position === scope.length) {
      if (this.table[index] === FORBIDDEN) return false
      out.push(this.values, this.table[index])
      return this.hard
    }
    for (let value = 0; value < radices[position]; value++) {
      if (this.collect(assignment, out, position + 1, index * radices[position] + value)) return true
    }
    return false
  }

  protected placed(placement: Placement<A>, moveRow: (row: number) => number): Term<A> {
    return new TableTerm(placement, this.hard ? this.table : this.table.map(moveRow))
  }
}

interface Listing {
  readonly tuples: readonly (readonly number[])[]
  readonly positions: ReadonlyMap<TupleKey, number>
}

/** Listed tuples and a default, for a scope too wide to tabulate. */
export class SparseTerm<A> extends Term<A> {
  readonly canForbid: boolean
  private readonly tuple: number[]

  constructor(
    placement: Placement<A>,
    readonly listing: Listing,
    /** One for each listed tuple. */
    readonly rows: readonly number[],
    readonly fallback: number,
  ) {
    super(placement)
    this.canForbid = fallback === FORBIDDEN || rows.includes(FORBIDDEN)
    this.tuple = this.scope.map(() => 0)
  }

  at(assignment: Indices): number {
    const { scope, tuple } = this
    for (let i = 0; i < scope.length; i++) tuple[i] = assignment[scope[i]]
    const position = this.listing.positions.get(tupleKey(tuple, this.radices))
    return position === undefined ? this.fallback : this.rows[position]
  }

  reach(assignment: Indices, out: Rows<A>): boolean {
    const { scope, radices, rows } = this
    let unlisted = scope.reduce((count, x, i) => (assignment[x] === OPEN ? count * radices[i] : count), 1)
    this.listing.tuples.forEach((tuple, position) => {
      if (!scope.every((x, i) => assignment[x] === OPEN || assignment[x] === tuple[i])) return
      unlisted--
      if (rows[position] !== FORBIDDEN) out.push(this.values, rows[position])
    })
    if (unlisted > 0 && this.fallback !== FORBIDDEN) out.push(this.values, this.fallback)
    return true
  }

  protected placed(placement: Placement<A>, moveRow: (row: number) => number): Term<A> {
    return new SparseTerm(placement, this.listing, this.rows.map(moveRow), moveRow(this.fallback))
  }
}

/** A user's function over a scope too wide to tabulate. Its rows are its declared range, if it has one. */
export class FunctionTerm<A> extends Term<A> {
  readonly canForbid = true
  private readonly scratch: number

  constructor(
    placement: Placement<A>,
    private readonly factor: IndexedFunction<A>,
  ) {
    super(placement)
    this.scratch = this.values.push(this.values, NEUTRAL)
  }

  override get whole(): WholeFunction<A> | undefined {
    return this.factor.whole
  }

  at(assignment: Indices): number {
    const value = this.factor.value(this.scope.map((x) => assignment[x]))
    if (value === null) return FORBIDDEN
    this.values.space.write(this.values, this.scratch, value)
    return this.scratch
  }

  reach(assignment: Indices, out: Rows<A>): boolean {
    const partial = this.scope.map((x) => assignment[x])
    if (!partial.includes(OPEN)) {
      if (this.at(assignment) !== FORBIDDEN) out.push(this.values, this.scratch)
      return true
    }
    const bound = this.factor.bound?.(partial) ?? this.factor.range
    for (const value of bound ?? []) out.pushValue(value)
    return bound !== undefined
  }

  protected placed(placement: Placement<A>): Term<A> {
    return new FunctionTerm(placement, this.factor)
  }
}

/** A table that allows the tuples whose entry is `NEUTRAL`. */
export const hardTable = <A>(
  scope: readonly number[],
  radices: readonly number[],
  values: Rows<A>,
  table: Int32Array,
  alternatives?: Alternatives,
) => new TableTerm({ scope, radices, values, first: NEUTRAL, last: NEUTRAL + 1, alternatives }, table)

/** A term that gives each value of a variable an amount in one lane. It adds rows to `values`, whose first is neutral. */
export function laneTerm<A>(variable: number, amounts: readonly number[], lane: number, values: Rows<A>) {
  const first = values.length
  const table = Int32Array.from(amounts, (amount) => {
    const row = values.push(values, NEUTRAL)
    values.lanes[row * values.stride + lane] = amount
    return row
  })
  return new TableTerm(
    { scope: [variable], radices: [table.length], values, first, last: values.length },
    table,
  )
}

/** A term of no variable. */
export const constantTerm = <A>(values: Rows<A>, row: number) =>
  new TableTerm({ scope: [], radices: [], values, first: row, last: row + 1 }, Int32Array.of(row))

export const hasFunction = <A>({ terms }: { readonly terms: readonly Term<A>[] }): boolean =>
  terms.some((term) => term instanceof FunctionTerm)
