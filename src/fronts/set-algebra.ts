import { drain, type Pace, type Steps } from '../run/pace.js'
import { NonDominatedFilter } from './non-dominated-filter.js'
import { bytesPerRow, type Rows, type Space } from './space.js'
import type { Witnesses } from './witnesses.js'

/** The part of each lane that matters, given what the rest of the problem can still add. */
export interface Window {
  /** A row above this cannot stay within the limits, and is dropped. */
  readonly ceiling: Float64Array
  /** Usage below this can no longer bind, and is raised to it so that it tells no rows apart. */
  readonly floor: Float64Array
}

/** A product being built needs its batch, the sort's arrays and the survivors' copy. */
const WORKING_COPIES = 4

/**
 * A*, the algebra of sets of values, on rows and in place: `multiply` is ub⊗*, and appending rows and then
 * calling `reduce` is ub*. With `size` infinite both are exact; with `size` 1 they are A's own ub⊗ and ub.
 * An engine written on this therefore gives exact fronts, bound sets and single bounds alike.
 */
export class SetAlgebra<A> {
  /** Set once a set has been capped, after which results only cover the truth. */
  approximated = false
  /** Called with the bytes that a product needs as it grows, so that an engine can stop at its memory limit. */
  onGrowth?: (bytes: number) => void
  private readonly dominanceFilter: NonDominatedFilter<A>
  private readonly product: Rows<A>
  private readonly ubConcat?: (a: A, b: A) => A

  /** @param witnesses When given, the first tag of each product joins those of its two sources. */
  constructor(
    readonly space: Space<A>,
    private readonly pace: Pace,
    readonly size = Infinity,
    private readonly witnesses?: Witnesses,
  ) {
    this.dominanceFilter = new NonDominatedFilter(space, pace)
    this.product = space.rows()
    this.ubConcat = size < Infinity && space.opaque ? space.algebra.ubConcat : undefined
  }

  /** Whether a product of sets of these sizes is long enough to need `multiplying`. */
  isLong(a: number, b: number): boolean {
    return a * b > this.pace.thresholds.productBatch / (this.space.opaque ? 32 : 1)
  }

  /** `set = set ⊗* other[from, to)`. */
  multiply(set: Rows<A>, other: Rows<A>, from = 0, to = other.length, window?: Window): void {
    if (this.isLong(set.length, to - from)) return drain(this.multiplying(set, other, from, to, window))
    const { product } = this
    if (to - from === 1 && set.length === 1 && !window) {
      this.concat(set, 0, set, 0, other, from)
      if (this.witnesses) set.tags[0] = this.witnesses.join(set.tags[0], other.tags[2 * from])
      this.pace.work++
      return
    }
    product.length = 0
    if (set.length < to - from)
      for (let i = 0; i < set.length; i++) this.shift(other, from, to, set, i, window)
    else for (let j = from; j < to; j++) this.shift(set, 0, set.length, other, j, window)
    this.dominanceFilter.filter(product)
    this.takeProduct(set)
  }

  /** `multiply` for sets that may be large. */
  *multiplying(set: Rows<A>, other: Rows<A>, from = 0, to = other.length, window?: Window): Steps {
    const { product } = this
    const bySet = set.length < to - from
    const shifts = bySet ? set.length : to - from
    product.length = 0
    for (let i = 0, filtered = 0; i < shifts; i++) {
      if (bySet) this.shift(other, from, to, set, i, window)
      else this.shift(set, 0, set.length, other, from + i, window)
      if (this.pace.due(0)) yield
      if (i < shifts - 1 && (i === 0 || product.length < 2 * filtered + this.pace.thresholds.productBatch))
        continue
      this.onGrowth?.(WORKING_COPIES * product.length * bytesPerRow(this.space))
      yield* this.dominanceFilter.filtering(product)
      filtered = product.length
    }
    this.takeProduct(set)
  }

  /** Drops covered rows from `from` on, and caps the rest at `size`. */
  reduce(set: Rows<A>, from = 0): void {
    this.dominanceFilter.filter(set, from)
    this.cap(set, from)
  }

  /** `reduce` for a set that may be large. */
  *reducing(set: Rows<A>, from = 0): Steps {
    yield* this.dominanceFilter.filtering(set, from)
    this.cap(set, from)
  }

  private concat(out: Rows<A>, at: number, a: Rows<A>, i: number, b: Rows<A>, j: number): void {
    if (!this.ubConcat) return this.space.concat(out, at, a, i, b, j)
    this.space.combine(out.lanes, at * out.stride, a.lanes, i * a.stride, b.lanes, j * b.stride)
    out.items[at] = this.ubConcat(a.items[i], b.items[j])
    this.pace.work += this.pace.workPerCall
    this.approximated = true
  }

  /** Appends `rows[from, to) ⊗ by[row]` to the product; a sorted range stays a sorted run. */
  private shift(rows: Rows<A>, from: number, to: number, by: Rows<A>, row: number, window?: Window): void {
    const { product } = this
    product.reserve(product.length + to - from)
    for (let i = from; i < to; i++) {
      const at = product.length
      this.concat(product, at, rows, i, by, row)
      if (window && !fit(product, at, window)) continue
      product.tags[2 * at] = rows.tags[2 * i]
      product.tags[2 * at + 1] = by.tags[2 * row]
      product.length++
    }
    this.pace.work += 2 * (to - from)
  }

  private takeProduct(set: Rows<A>): void {
    const { product, witnesses } = this
    this.cap(product, 0)
    if (witnesses) {
      const { tags } = product
      for (let i = 0; i < product.length; i++) tags[2 * i] = witnesses.join(tags[2 * i], tags[2 * i + 1])
    }
    set.swap(product)
  }

  /**
   * AddElement's last case: past `size` elements, some give way to their upper bound. It merges neighbours,
   * which in a sorted front lose the least. Without `ub` only comparable items merge, so more may be left.
   */
  private cap(set: Rows<A>, from: number): void {
    const { size, space } = this
    const count = set.length - from
    // Only lanes can have kept comparable items apart.
    if (count <= size || !(space.hasUb || space.width > 0)) return
    let length = from
    for (let group = 0, row = from; group < size; group++) {
      const first = length
      for (const end = from + Math.floor(((group + 1) * count) / size); row < end; row++) {
        let into = first
        while (into < length && !space.merge(set, into, set, row)) into++
        if (into === length) set.set(length++, set, row)
      }
    }
    if (length === set.length) return
    set.length = length
    this.approximated = true
    this.dominanceFilter.filter(set, from)
  }
}

/** Raises a row to the window's floor; false when it is above the ceiling. */
export function fit<A>({ lanes, stride }: Rows<A>, row: number, { ceiling, floor }: Window): boolean {
  for (let k = 0, at = row * stride; k < stride; k++, at++) {
    if (lanes[at] > ceiling[k]) return false
    if (lanes[at] < floor[k]) lanes[at] = floor[k]
  }
  return true
}
