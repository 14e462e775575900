// How a linear form reads the values of terms: as whole amounts, which it adds up in numbered slots.

import type { Rows } from '../../src/fronts/space.js'
import { type FlatSum, rowOf } from '../constraints/flat-sums.js'

/** What some values of one term add: by row from `first`, an amount for each of these slots. */
export interface Charges {
  readonly slots: readonly number[]
  readonly amounts: ArrayLike<number>
  readonly first: number
}

export const NO_CHARGES: Charges = { slots: [], amounts: [], first: 0 }

export const chargeAt = ({ slots, amounts, first }: Charges, row: number, at: number): number =>
  amounts[(row - first) * slots.length + at]

export interface Costing<A> {
  /** Whether it also reads the amounts that the algebra does not add. */
  readonly takesPlain?: boolean
  /** It is asked once about each term. */
  chargesOf(rows: Rows<A>, first: number, last: number): Charges
}

/** The sums that are being charged. */
export class Slots {
  private readonly constants: number[] = []
  /** By slot and then by variable, a cost for each value, or for each step. */
  private readonly costs: Map<number, number | number[]>[] = []

  constructor(private readonly sizes: readonly number[]) {}

  private costsOf(slot: number): Map<number, number | number[]> {
    return (this.costs[slot] ??= new Map())
  }

  addConstant(slot: number, amount: number): void {
    this.constants[slot] = (this.constants[slot] ?? 0) + amount
  }

  add(slot: number, x: number, value: number, cost: number): void {
    if (cost === 0) return
    const costs = this.costsOf(slot)
    const row = rowOf(costs.get(x) ?? 0, this.sizes[x]) as number[]
    costs.set(x, row)
    row[value] += cost
  }

  addSum(slot: number, { scope, amounts, constant }: FlatSum): void {
    const costs = this.costsOf(slot)
    this.addConstant(slot, constant)
    scope.forEach((x, i) => {
      const [known, own] = [costs.get(x) ?? 0, amounts[i]]
      if (typeof known === 'number' && typeof own === 'number') costs.set(x, known + own)
      else rowOf(own, this.sizes[x]).forEach((cost, value) => this.add(slot, x, value, cost))
    })
  }

  sumOf(slot: number): FlatSum {
    const costs = this.costsOf(slot)
    return { scope: [...costs.keys()], amounts: [...costs.values()], constant: this.constants[slot] ?? 0 }
  }
}
