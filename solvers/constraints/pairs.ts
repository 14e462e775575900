// Two small variables that must be equal or differ, value by value. Rows see only their bounds.

import type { Box } from './boxes.js'
import { type FlatSum, rowOf } from './flat-sums.js'

/** Sets of all the values but one are shared, or the boxes would take room in the square of the domains. */
export class Pairs {
  private readonly complements = new Map<number, (readonly number[])[]>()

  constructor(private readonly sizes: readonly number[]) {}

  private allBut(size: number, values: readonly number[]): readonly number[] {
    const make = () => Array.from({ length: size }, (_, at) => at).filter((at) => !values.includes(at))
    if (values.length !== 1) return make()
    const known = this.complements.get(size) ?? this.complements.set(size, []).get(size)!
    return (known[values[0]] ??= make())
  }

  /** The boxes in which a sum of two variables is not `total`, or with `isEqual` false, is. */
  boxesOf({ scope, amounts, constant }: FlatSum, total: number, isEqual: boolean): Box[] {
    const sizes = scope.map((x) => this.sizes[x])
    const rows = amounts.map((own, side) => rowOf(own, sizes[side]))
    return (isEqual ? [0, 1] : [0]).flatMap((side) => {
      const [own, other] = [rows[side], rows[1 - side]].map(valuesByAmount)
      return [...own].flatMap(([amount, values]): Box[] => {
        const partners = other.get(total - constant - amount) ?? []
        if (partners.length === (isEqual ? 0 : sizes[1 - side]))
          return [{ scope: [scope[side]], sets: [values] }]
        const forbidden = isEqual ? this.allBut(sizes[1 - side], partners) : partners
        return forbidden.length > 0
          ? [{ scope: [scope[side], scope[1 - side]], sets: [values, forbidden] }]
          : []
      })
    })
  }
}

function valuesByAmount(row: readonly number[]): Map<number, number[]> {
  const values = new Map<number, number[]>()
  row.forEach((amount, value) => values.get(amount)?.push(value) ?? values.set(amount, [value]))
  return values
}
