import { type Formula, termsOf } from '../../src/expressions/formula.js'
import { type Inequality, mostUsage, type Usage } from '../../src/model/usage.js'
import { forEachAmount } from '../../src/expressions/intervals.js'
import type { Box } from './boxes.js'

/** What a variable adds to a sum: so much for each step from its first value, or an amount for each value. */
export type Amounts = number | readonly number[]

/** A flat formula by variable. */
export interface FlatSum {
  readonly scope: readonly number[]
  readonly amounts: readonly Amounts[]
  readonly constant: number
}

export interface FlatRow extends FlatSum {
  readonly atLeast: number
  readonly atMost: number
}

export const rowOf = (amounts: Amounts, size: number): readonly number[] =>
  typeof amounts === 'number' ? Array.from({ length: size }, (_, at) => amounts * at + 0) : amounts

export function flatSumOf(formula: Formula, sizes: readonly number[]): FlatSum {
  const { operands, coefficients, constant: own } = termsOf(formula)
  const byVariable = new Map<number, number | number[]>()
  let constant = own
  operands.forEach((operand, i) => {
    const [x, coefficient] = [operand.sole, coefficients[i]]
    const known = byVariable.get(x)
    if (operand.op === 'variable' && known === undefined) {
      constant += coefficient * operand.low
      return byVariable.set(x, coefficient)
    }
    const row = rowOf(known ?? 0, sizes[x]) as number[]
    forEachAmount(operand, (position, amount) => (row[position] += coefficient * amount))
    byVariable.set(x, row)
  })
  return { scope: [...byVariable.keys()], amounts: [...byVariable.values()], constant }
}

/** For a flat formula of one variable, its amount at each position. */
export function amountsByPosition(formula: Formula, sizes: readonly number[]): number[] {
  const { amounts, constant } = flatSumOf(formula, sizes)
  return rowOf(amounts[0], sizes[formula.sole]).map((amount) => amount + constant)
}

/** The sum, or its negation, as a floor and usages that start from zero. */
export function usagesOf({ amounts, scope, constant }: FlatSum, sizes: readonly number[], sign = 1) {
  let floor = sign * constant
  const usage = amounts.map((own, i): Usage => {
    const to = sizes[scope[i]] - 1
    if (typeof own === 'number') {
      floor += Math.min(0, sign * own * to)
      return { slope: sign * own, from: 0, to }
    }
    const least = own.reduce((low, amount) => Math.min(low, sign * amount), Infinity)
    floor += least
    return own.map((amount) => sign * amount - least + 0)
  })
  return { floor, usage, most: usage.reduce((sum: number, each) => sum + mostUsage(each), 0) }
}

/** The limits of a row that can bind, each as an upper one. */
export const inequalitiesOf = (row: FlatRow, sizes: readonly number[]): Inequality[] =>
  [1, -1].flatMap((sign) => {
    const total = sign > 0 ? row.atMost : -row.atLeast
    if (total === Infinity) return []
    const { floor, usage, most } = usagesOf(row, sizes, sign)
    return total - floor < most ? { scope: row.scope, usage, limit: Math.max(-1, total - floor) } : []
  })

/** That not all the variables lie in their sets. */
export function rowOfBox({ scope, sets }: Box, sizes: readonly number[]): FlatRow {
  const amounts = scope.map((x) => new Array<number>(sizes[x]).fill(0))
  sets.forEach((set, i) => set.forEach((value) => (amounts[i][value] = 1)))
  return { scope, amounts, constant: 0, atLeast: -Infinity, atMost: scope.length - 1 }
}
