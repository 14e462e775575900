import type { Variable, Variables } from '../../../src/model/model.js'
import {
  isRange,
  isUnbounded,
  originOf,
  type RangeVariable,
  sizeOf,
  withValues,
} from '../../../src/model/range.js'
import { exactSum, timesValue } from '../../../src/numbers/exact.js'
import { add, constant, moved, single, sumOf } from './expressions.js'
import type { Column, Expression, Row } from './program.js'
import { commonDenominator } from '../../../src/numbers/fraction.js'
import { type Amounts, rowOf } from '../../../solvers/constraints/flat-sums.js'

export type Head = Pick<Row, 'name' | 'place' | 'defines'>

const MOST_DIGITS = 1e12

/** The first value, if the others follow it as whole numbers. */
function startOf(variable: Variable): number | undefined {
  if (isRange(variable)) return originOf(variable)
  const [first] = variable.values
  const isRun = variable.values.every(
    (value, at) => Number.isSafeInteger(value) && value === Number(first) + at,
  )
  return isRun ? Number(first) : undefined
}

/**
 * Variables as columns, with one solution for each assignment. A run of whole numbers is a column of its own, and so is
 * a choice of two. Any other variable, and one that is used in another way than as a number, has a column for each value.
 */
export class Encoding {
  readonly columns: Column[] = []
  readonly rows: Row[] = []
  /** The position of its value, for each variable with a column of its own. */
  private readonly positions: (Expression | undefined)[]
  private readonly takers = new Map<number, readonly Expression[]>()

  private readonly variables: Variable[]

  constructor(variables: Variables) {
    this.variables = [...variables]
    this.positions = variables.map((variable, x) => {
      const [start, size] = [startOf(variable), sizeOf(variable)]
      if (start === undefined && size > 2) return undefined
      const name = start === undefined ? `${variable.name}.${variable.values[size - 1]}` : variable.name
      const lower = start ?? 0
      const [from, to] = isUnbounded(variable)
        ? [(variable as RangeVariable).from, (variable as RangeVariable).to]
        : [lower, lower + size - 1]
      return add(this.column({ name, place: `variables[${x}]` }, from, to), constant(-lower))
    })
    this.positions.forEach((position, x) => position ?? this.takersOf(x))
  }

  /** The variables whose values are not those of a column. */
  get recoded(): Variable[] {
    return this.variables.filter(
      (variable) => startOf(variable) === undefined || (isRange(variable) && (variable.step ?? 1) !== 1),
    )
  }

  /** A further variable, for a part of an expression. */
  addAuxiliary({ place }: Head, size: number): void {
    const name = `part${this.columns.length}`
    this.variables.push(withValues({ name, from: 0, to: size - 1 }))
    this.positions.push(this.column({ name, place }, 0, size - 1))
  }

  private column({ name = '', place }: Head, lower = 0, upper = 1): Expression {
    const column = { name, place, lower, upper, isInteger: true }
    this.columns.push(column)
    return single(column)
  }

  limit(head: Head, { terms, constant: offset }: Expression, atLeast: number, atMost: number): void {
    this.rows.push({ ...head, terms, atLeast: moved(atLeast, -offset), atMost: moved(atMost, -offset) })
  }

  /** For each value, what is 1 when the variable takes it, and otherwise 0. */
  takersOf(x: number): readonly Expression[] {
    const known = this.takers.get(x)
    if (known) return known
    const [{ name, values }, position, place] = [this.variables[x], this.positions[x], `variables[${x}]`]
    const isOwn = position && values.length <= 2 && Math.abs(position.constant) <= 1
    const takers = isOwn
      ? [add(constant(1), position, -1), position].slice(0, values.length)
      : values.map((value) => this.column({ name: `${name}.${value}`, place }))
    if (!isOwn) this.limit({ place }, sumOf(takers), 1, 1)
    if (!isOwn && position) {
      const [defines] = position.terms.keys()
      const taken = takers.reduce((sum, taker, at) => add(sum, taker, at), constant(0))
      this.limit({ place, defines }, add(taken, position, -1), 0, 0)
    }
    this.takers.set(x, takers)
    return takers
  }

  /** An amount for each value. */
  amountOf(x: number, amounts: readonly number[]): Expression {
    const [first, second = first] = amounts
    const step = exactSum(second, -first)
    const position = this.positions[x]
    // Far from 0, a slope with many decimals and the constant that makes up for it would lose digits.
    const reach = Math.abs(step * (position?.constant ?? 0))
    const isExact = reach === 0 || reach * commonDenominator([first, step]) < MOST_DIGITS
    if (
      position &&
      isExact &&
      amounts.every((amount, at) => amount === exactSum(first, timesValue(step, at)))
    )
      return add(constant(first), position, step)
    return this.takersOf(x).reduce((sum, taker, at) => add(sum, taker, amounts[at]), constant(0))
  }

  /** The value of a numeric variable. A range is not listed. */
  valueOf(x: number): Expression {
    const variable = this.variables[x]
    if (!isRange(variable)) return this.amountOf(x, variable.values as readonly number[])
    return add(constant(0), { terms: this.positions[x]!.terms, constant: 0 }, variable.step ?? 1)
  }

  /** So much for each step from its first value, or an amount for each. */
  termOf(x: number, amounts: Amounts): Expression {
    const variable = this.variables[x]
    const isSlope = typeof amounts === 'number' && isRange(variable)
    return isSlope
      ? add(constant(0), this.positions[x]!, amounts)
      : this.amountOf(x, rowOf(amounts, sizeOf(variable)))
  }

  /** What is 1 when all these are, and otherwise 0. */
  productOf(head: Head, parts: readonly Expression[]): Expression {
    if (parts.length <= 1) return parts[0] ?? constant(1)
    const product = this.column({ name: `tuple${this.columns.length}`, place: head.place })
    for (const part of parts) this.limit(head, add(sumOf([part]), product, -1), 0, Infinity)
    this.limit(head, add(sumOf(parts), product, -1), -Infinity, parts.length - 1)
    return product
  }
}
