import type { Goal, ValueAlgebra } from '../../src/algebra/algebra.js'
import { follow } from '../../src/algebra/amounts.js'
import { type Packing, sumWidthOf } from '../../src/algebra/packing.js'
import { show } from '../../src/show.js'
import { type Field, nameOf, type Tree, Unexplained } from './fields.js'
import { withField } from './lanes.js'
import type { Operation } from './operations.js'

const MOST_LANES_TRIED = 16
const MOST_TOTALS_PAIRED = 48

/** Whether less of a field is better or more is, with the other fields as they are in some total. */
export function goalOf<A>(
  algebra: ValueAlgebra<A>,
  tree: Tree,
  field: Field,
  operation: Operation,
  totals: readonly A[],
): Goal {
  const sizeOf = (item: unknown) =>
    operation === 'union' ? [...(item as Iterable<unknown>)].length : Number(item)
  const items = [field.empty, ...totals.map((total) => follow(total, field.path))]
  items.sort((a, b) => sizeOf(a) - sizeOf(b) || 0)
  const [least, most] = [items[0], items[items.length - 1]]
  if (sizeOf(least) === sizeOf(most)) return 'min'
  for (const total of totals.toReversed()) {
    const [low, high] = [least, most].map((item) => withField(tree, total, field, item) as A)
    if (algebra.better(low, high)) return 'min'
    if (algebra.better(high, low)) return 'max'
  }
  throw new Unexplained(`neither more nor less of ${nameOf(field)} is better by itself`)
}

/** Holds the algebra's order to some lanes, around given values. */
export class OrderCheck<A> {
  private readonly least: Float64Array
  private readonly most: Float64Array

  /** @param totals They span the lanes, and no value is tried beyond them. */
  constructor(
    private readonly algebra: ValueAlgebra<A>,
    private readonly packing: Packing<A>,
    private readonly totals: readonly A[],
  ) {
    const all = totals.map((total) => this.lanesOf(total))
    this.least = all.reduce((a, b) => a.map((lane, k) => Math.min(lane, b[k])))
    this.most = all.reduce((a, b) => a.map((lane, k) => Math.max(lane, b[k])))
  }

  private lanesOf(value: A): Float64Array {
    const lanes = new Float64Array(this.packing.width)
    this.packing.encode(value, lanes, 0)
    return lanes
  }

  private faultBetween(lower: A, higher: A): string | undefined {
    const { algebra } = this
    if (!algebra.covers(lower, higher) || !algebra.better(lower, higher))
      return `${show(lower)} is not better than ${show(higher)}, or does not cover it`
    if (algebra.acceptable?.(higher) && !algebra.acceptable(lower))
      return `${show(higher)} is acceptable, and ${show(lower)} is not`
    return undefined
  }

  /** A value must come back from its lanes, and a step in any one of them must tell. */
  faultAt(value: A): string | undefined {
    const { algebra, packing, least, most } = this
    const lanes = this.lanesOf(value)
    const decoded = packing.decode(lanes, 0)
    if (!lanes.every(Number.isSafeInteger) || !algebra.equals(decoded, value))
      return `${show(value)} is not equal to ${show(decoded)}, which has the same parts`
    const stride = Math.ceil(packing.width / MOST_LANES_TRIED)
    for (let k = 0; k < packing.width; k += k < sumWidthOf(packing) ? 1 : stride) {
      const stepped = (step: number) => packing.decode(lanes.with(k, lanes[k] + step), 0)
      const fault =
        (lanes[k] < most[k] && this.faultBetween(value, stepped(1))) ||
        (lanes[k] > least[k] && this.faultBetween(stepped(-1), value))
      if (fault) return fault
    }
    return undefined
  }

  /** Whether the order is no more than that of the lanes, between the totals. Throws if it is less. */
  isDominance(): boolean {
    const stride = Math.ceil(this.totals.length / MOST_TOTALS_PAIRED)
    const some = this.totals.filter((_, at, { length }) => (length - 1 - at) % stride === 0)
    const lanes = some.map((total) => this.lanesOf(total))
    const isBelow = (i: number, j: number) => lanes[i].every((lane, k) => lane <= lanes[j][k])
    let isPlain = true
    for (const [i, a] of some.entries()) {
      for (const [j, b] of some.entries()) {
        const fault = isBelow(i, j) && !isBelow(j, i) && this.faultBetween(a, b)
        if (fault) throw new Unexplained(fault)
        isPlain &&= isBelow(i, j) || !(this.algebra.better(a, b) || this.algebra.equals(a, b))
      }
    }
    return isPlain
  }
}
